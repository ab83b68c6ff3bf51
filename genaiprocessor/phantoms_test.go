package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestOpenInferenceKindsThatAreNoCallOrRun(t *testing.T) {
	const prefix = "openinference.instrumentation."
	kind := func(name string, more attrs) attrs {
		more["openinference.span.kind"] = name
		return more
	}
	agent, model := kind("AGENT", attrs{}), kind("LLM", attrs{"llm.model_name": "m"})
	runDialect(t, "openinference", prefix+"langchain", []dialectCase{
		{name: "AgentExecutor", becomes: "invoke_agent AgentExecutor", source: agent},
		{name: "RunnableAssign", source: agent, want: attrs{"gen_ai.agent.name": nil}},
		{name: "ToolsAgentOutputParser", source: agent},
		{name: "agent", step: "turn", source: kind("AGENT", attrs{"metadata": `{"langgraph_node":"agent"}`})},
		{name: "agent", becomes: "invoke_agent agent", source: agent},
		{name: "OpenAI._prepare_chat_with_tools", scope: prefix + "llama_index", source: model},
		{name: "OpenAI.achat", scope: prefix + "llama_index", becomes: "chat m", source: model},
		{name: "backend.openai.chat.start-14", scope: prefix + "beeai", becomes: "chat m", source: model},
		{name: "backend.openai.chat.finish-14", scope: "@arizeai/openinference-instrumentation-beeai", source: model},
		{name: "agent.react.update-11", scope: prefix + "beeai", source: agent},
		{name: "support", scope: prefix + "openai_agents", becomes: "invoke_workflow support", source: agent},
		{name: "Writer._execute_core", scope: prefix + "crewai", becomes: "invoke_agent Writer", source: kind("AGENT", attrs{"graph.node.id": "Writer"})},
	})
}

func TestACrewIsAWorkflowAndItsTaskAStep(t *testing.T) {
	const operation = "gen_ai.operation.name"
	spec := spanSpec{scope: "opentelemetry.instrumentation.crewai.instrumentation", name: "crewai.workflow", attrs: attrs{operation: "invoke_agent"}}
	assertAttrs(t, run(t, closed, spec).Attributes(), attrs{operation: "invoke_workflow"})
	spec.name, spec.attrs["traceloop.span.kind"] = "research.task", "task"
	assertAttrs(t, run(t, closed, spec).Attributes(), attrs{operation: nil, "agentic.step.kind": "step"})
}

func TestAPauseIsNoFailure(t *testing.T) {
	const level = "langfuse.observation.level"
	for name, c := range map[string]struct {
		span  spanSpec
		fails bool
	}{
		"an exception":     {span: spanSpec{status: ptrace.StatusCodeError, events: raised("langgraph.errors.GraphInterrupt"), attrs: tool(nil)}},
		"an error type":    {span: spanSpec{status: ptrace.StatusCodeError, message: "CANARY_Q", attrs: tool(attrs{"error.type": "GraphInterrupt"})}},
		"a status message": {span: spanSpec{status: ptrace.StatusCodeError, message: "ParentCommand(Command(goto='CANARY_Q'))", attrs: tool(nil)}},
		"a level": {span: spanSpec{scope: "langfuse-sdk", attrs: tool(attrs{
			level: "ERROR", "langfuse.observation.status_message": "(Interrupt(value='CANARY_Q'),)",
		})}},
		"another package's": {span: spanSpec{status: ptrace.StatusCodeError, events: raised("org.apache.kafka.common.errors.InterruptException"), attrs: tool(nil)}, fails: true},
		"another type's message": {
			span:  spanSpec{status: ptrace.StatusCodeError, message: "ApprovalRequired: ask an admin", attrs: tool(attrs{"error.type": "PermissionDeniedError"})},
			fails: true,
		},
		"a keyboard's": {span: spanSpec{status: ptrace.StatusCodeError, events: raised("KeyboardInterrupt"), attrs: tool(nil)}, fails: true},
		"a mention":    {span: spanSpec{status: ptrace.StatusCodeError, message: "cannot handle GraphInterrupt", attrs: tool(nil)}, fails: true},
	} {
		got := run(t, closed, c.span)
		_, hasType := got.Attributes().Get("error.type")
		assert.Equal(t, []bool{c.fails, c.fails}, []bool{got.Status().Code() == ptrace.StatusCodeError, hasType}, name)
		assertAttrs(t, got.Attributes(), attrs{level: nil})
		assert.NotContains(t, spanWire(t, got), canary, name)
	}
}
