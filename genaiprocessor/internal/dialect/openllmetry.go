package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const traceloopKind = "traceloop.span.kind"

var openLLMetry = Dialect{
	Name:  "openllmetry",
	Title: "OpenLLMetry (Traceloop)",
	Tried: OwnRecording,
	Notes: "With Anthropic, the JavaScript LangChain instrumentation reports no cache counts, and leaves cached tokens out of the input unless the call streams. " +
		"It names a tool after its class; the real name is recovered only when the tool succeeds.",
	Scopes:       []string{"traceloop.tracer", "@traceloop/*"},
	NamePrefixes: []string{"crewai.workflow"},
	Markers:      []string{traceloopKind, "traceloop.entity.name", "llm.request.type", "llm.request.functions.*", "llm.headers", "gen_ai.is_streaming"},
	Namespaces:   []string{"traceloop.*", "llm.request.*", "llm.response.*", "llm.usage.*"},
	Operations: []Operation{
		{When: is("llm.request.type", "chat"), Operation: semconv.OpChat},
		{When: is("llm.request.type", "completion"), Operation: semconv.OpTextCompletion},
		{When: is("llm.request.type", "embedding"), Operation: semconv.OpEmbeddings},
		{When: is("llm.request.type", "rerank"), Operation: semconv.OpRerank},
		{When: is(traceloopKind, "workflow"), Operation: semconv.OpInvokeWorkflow},
		{When: is(traceloopKind, "agent"), Operation: semconv.OpInvokeAgent},
		{When: is(traceloopKind, "tool"), Operation: semconv.OpExecuteTool},
		{When: is(traceloopKind, "handoff"), Step: semconv.StepHandoff},
		{When: has(traceloopKind), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "traceloop.entity.name", To: semconv.ToolName, On: semconv.OpExecuteTool},
		{From: "traceloop.entity.name", To: semconv.AgentName, On: semconv.OpInvokeAgent},
		{From: "traceloop.entity.name", To: semconv.AgentName, On: semconv.OpInvokeWorkflow},
		{From: "traceloop.workflow.name", To: semconv.AgentName, On: semconv.OpInvokeWorkflow},
		{From: "traceloop.entity.version", To: semconv.AgentVersion, On: semconv.OpInvokeAgent},
		{From: "traceloop.correlation.id", To: semconv.CorrelationID},
		{From: "traceloop.prompt.key", To: semconv.PromptName},
		{From: "traceloop.prompt.version", To: semconv.PromptVersion},
		{From: "llm.usage.prompt_tokens", To: semconv.UsageInput},
		{From: "llm.usage.completion_tokens", To: semconv.UsageOutput},
		{From: "llm.usage.total_tokens", To: TotalTokens},
		{From: "llm.usage.reasoning_tokens", To: semconv.UsageReasoning},
		{From: "llm.response.finish_reason", To: semconv.ResponseFinishReasons},
		{From: "llm.response.stop_reason", To: semconv.ResponseFinishReasons},
		{From: "llm.vendor", To: semconv.ProviderName},
		{From: "llm.request.model", To: semconv.RequestModel},
		{From: "llm.response.model", To: semconv.ResponseModel},
		{From: "llm.is_streaming", To: semconv.RequestStream},
		{From: "llm.top_k", To: semconv.RequestTopK},
		{From: "llm.frequency_penalty", To: semconv.RequestFrequencyPenalty},
		{From: "llm.presence_penalty", To: semconv.RequestPresencePenalty},
		{From: "llm.chat.stop_sequences", To: semconv.RequestStopSequences},
		{From: "llm.request.reasoning_effort", To: semconv.RequestReasoningLevel},
		{From: "gen_ai.openai.system_fingerprint", To: semconv.OpenAISystemFingerprint},
	},
		callerIdentity("traceloop.association.properties."),
		langChainAgent("traceloop.association.properties.lc_agent_name", ""),
		oneOf(semconv.UserID, "llm.user"),
	),
	Content: slices.Concat([]Content{
		{Key: "llm.request.functions.*", Class: policy.ToolDefinitions, To: semconv.ToolDefinitions},
		{Key: "traceloop.prompt.template_variables.*", Class: policy.Input, To: semconv.PromptVariables},
		{Key: "traceloop.entity.input", Class: policy.Input, To: semconv.Input},
		{Key: "traceloop.entity.output", Class: policy.Output, To: semconv.Output},
		{Key: "gen_ai.task.input", Class: policy.Input, To: semconv.Input, Anywhere: true},
		{Key: "gen_ai.task.output", Class: policy.Output, To: semconv.Output, Anywhere: true},
	},
		classed(policy.System, "traceloop.prompt.template"),
		classed(policy.ToolDefinitions, "gen_ai.request.structured_output_schema"),
		classed(policy.Other, "llm.headers", "gen_ai.headers"),
		anywhere(classed(policy.ToolArguments, "mcp.request.argument", "mcp.request.argument.*")),
		anywhere(classed(policy.ToolResults, "mcp.response.value")),
		anywhere(classed(policy.Documents, "db.chroma.query.where*", "db.chroma.get.where*", "db.chroma.delete.where*",
			"pinecone.query.filter", "pinecone.query.queries", "db.milvus.search.filter", "db.milvus.query.filter")),
	),
	Metadata: []string{
		traceloopKind, "llm.request.type", "traceloop.workflow.name", "traceloop.entity.path",
		"traceloop.prompt.version_name", "traceloop.prompt.version_hash", "gen_ai.request.thinking_type",
	},
	Caller: []string{"traceloop.association.properties.*", "gen_ai.task.name", "gen_ai.task.status", "gen_ai.openai.api_base"},
	Events: []Event{
		{Name: "llm.content.completion.chunk", FirstChunk: true, Opaque: true, Class: policy.Output},
		{Name: "db.query.result", Opaque: true, Class: policy.Documents},
		{Name: "db.query.embeddings", Opaque: true, Class: policy.Documents},
		{Name: "db.search.result", Opaque: true, Class: policy.Documents},
		{Name: "db.search.embeddings", Opaque: true, Class: policy.Documents},
		{Name: "db.pinecone.query.result", Opaque: true, Class: policy.Documents},
	},
	Quirk: openLLMetryQuirks,
}

func openLLMetryQuirks(s Span) {
	switch scope, _ := s.Scope(); {
	case scope == "@traceloop/instrumentation-langchain":
		// It names a tool after its class. The message that the tool returns knows better.
		if s.Operation() != semconv.OpExecuteTool {
			return
		}
		message := s.JSON("traceloop.entity.output")
		name, id := message.Path("kwargs.name").String(), message.Path("kwargs.tool_call_id").String()
		if message.Get("lc") != nil && name != "" && id != "" {
			s.Replace(semconv.ToolName, name)
			s.Offer(semconv.ToolCallID, id)
		}
	case s.Operation() == semconv.OpInvokeAgent && s.Text(traceloopKind) == "task":
		s.SetStep(semconv.StepGeneric) // CrewAI's agent has a span of its own below the task's.
	case s.Name() == "crewai.workflow":
		s.SetOperation(semconv.OpInvokeWorkflow)
	case strings.HasPrefix(scope, "@traceloop/") && ServesClaude(s):
		// The JavaScript packages pass on the Anthropic API's input count. Python adds the cache to it.
		s.InputExcludesCache(semconv.UsageInput, semconv.LegacyUsagePrompt, "llm.usage.prompt_tokens")
	}
}
