package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const openLITFirstToken = "gen_ai.server.time_to_first_token"

var openLIT = Dialect{
	Name:  "openlit",
	Title: "OpenLIT",
	Tried: OwnRecording,
	Notes: "OpenLIT estimates usage that a provider does not report, and such counts cannot be told from real ones. " +
		"Only its later Python releases include Anthropic's cached tokens in the input, and a span does not say which it is from, " +
		"so they are added only when they exceed the input.",
	Scopes:  []string{"openlit", "openlit.*", "@openlit/*"},
	Markers: []string{"gen_ai.application_name", "gen_ai.environment"},
	Operations: []Operation{
		{When: is(semconv.OperationName, "agent"), Operation: semconv.OpInvokeAgent},
		{When: is(semconv.OperationName, "workflow"), Root: true, Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: is(semconv.OperationName, "mcp_tool_call"), Operation: semconv.OpExecuteTool},
		{When: is(semconv.OperationName, "audio"), Operation: semconv.OpSpeech},
		{When: is(semconv.OperationName, "text_to_speech"), Operation: semconv.OpSpeech},
		{When: is(semconv.OperationName, "speech_to_text"), Operation: semconv.OpTranscription},
		{When: is("db.operation.name", "query"), Operation: semconv.OpRetrieval},
		{When: is("db.operation.name", "search"), Operation: semconv.OpRetrieval},
		{When: is("db.operation", "query"), Operation: semconv.OpRetrieval},
		{When: is("db.operation", "search"), Operation: semconv.OpRetrieval},
		{When: has("guard.name"), Step: semconv.StepGuardrail},
		// These can be client spans that repeat a model and its usage.
		{When: is(semconv.OperationName, "workflow"), Step: semconv.StepGeneric},
		{When: is(semconv.OperationName, "framework"), Step: semconv.StepGeneric},
		{When: is(semconv.OperationName, "execute_task"), Step: semconv.StepGeneric},
		{When: is(semconv.OperationName, "vectordb"), Step: semconv.StepGeneric},
		{When: is(semconv.OperationName, "memory*"), Step: semconv.StepGeneric},
		{When: is(semconv.OperationName, "browser*"), Step: semconv.StepGeneric},
	},
	Mappings: []Mapping{
		{From: "mcp.tool.name", To: semconv.ToolName, On: semconv.OpExecuteTool},
		{From: "guard.name", To: semconv.GuardrailName},
		{From: "guard.phase", To: semconv.GuardrailStage},
		{From: "guard.action", To: semconv.GuardrailDecision},
	},
	Content: slices.Concat([]Content{
		{Key: "gen_ai.content.prompt", Class: policy.Input, To: semconv.Input},
		{Key: "gen_ai.content.completion", Class: policy.Output, To: semconv.Output},
		{Key: "gen_ai.workflow.input", Class: policy.Input, To: semconv.Input},
		{Key: "gen_ai.workflow.output", Class: policy.Output, To: semconv.Output},
		{Key: "gen_ai.execution.input", Class: policy.Input, To: semconv.Input},
		{Key: "gen_ai.execution.output", Class: policy.Output, To: semconv.Output},
		{Key: "gen_ai.retrieval.query", Class: policy.Documents, To: semconv.RetrievalQueryText},
		{Key: "mcp.tool.arguments", Class: policy.ToolArguments, To: semconv.ToolCallArguments, Anywhere: true},
		{Key: "mcp.tool.result", Class: policy.ToolResults, To: semconv.ToolCallResult, Anywhere: true},
	},
		anywhere(classed(policy.ToolResults, "mcp.result")),
		anywhere(classed(policy.Mixed, "mcp.sampling.messages", "guard.explanation")),
		anywhere(classed(policy.Documents, "db.where_document")),
		classed(policy.Mixed, "gen_ai.content.*", "gen_ai.message.content", "gen_ai.agent.step_messages", "gen_ai.agent.context",
			"gen_ai.framework.pipeline.*"),
		classed(policy.System, "gen_ai.agent.goal", "gen_ai.agent.instructions"),
		classed(policy.Input, "gen_ai.agent.task", "gen_ai.agent.expected_output"),
		classed(policy.Output, "gen_ai.agent.actual_output", "gen_ai.agent.final_result", "gen_ai.agent.finish.output"),
		classed(policy.Reasoning, "gen_ai.content.reasoning"),
		classed(policy.ToolArguments, "gen_ai.tool.input_kwargs", "gen_ai.response.tool_calls", "gen_ai.agent.action.tool_input"),
		classed(policy.ToolResults, "gen_ai.agent.tool_results"),
		classed(policy.Documents, "gen_ai.memory.input", "gen_ai.memory.search.query", "gen_ai.framework.query.text",
			"db.query.text", "db.statement"),
		classed(policy.Errors, "gen_ai.tool.error", "gen_ai.framework.error.message"),
	),
	Metadata: []string{"gen_ai.application_name", "gen_ai.environment", "gen_ai.endpoint", "gen_ai.sdk.version", "guard.verdict"},
	Quirk:    openLITQuirks,
}

func openLITQuirks(s Span) {
	if s.Target(semconv.RequestMaxTokens) == "-1" { // It stands for no limit.
		s.Replace(semconv.RequestMaxTokens, "")
	}
	if scope, _ := s.Scope(); strings.HasPrefix(scope, "@openlit/") && strings.HasSuffix(scope, "anthropic") {
		s.InputExcludesCache(standardInput...)
	}
	// Without streaming, the time to first token is the whole duration.
	if first := s.Text(openLITFirstToken); s.Target(semconv.RequestStream) == "true" && first != "0" {
		s.Offer(semconv.ResponseTimeToFirstChunk, first)
	}
	switch s.Operation() {
	case semconv.OpChat: // The tools that the model asked for, joined by commas.
		s.Offer(semconv.RequestedToolNames, s.Target(semconv.ToolName))
		s.Offer(semconv.RequestedToolIDs, s.Target(semconv.ToolCallID))
	case semconv.OpSpeech: // The operation audio goes both ways.
		if model := s.Target(semconv.RequestModel); strings.Contains(model, "whisper") || strings.Contains(model, "transcribe") ||
			s.Target(semconv.ProviderName) == "assemblyai" {
			s.SetOperation(semconv.OpTranscription)
		}
	}
}
