package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	mastraType = "mastra.span.type"
	// mastraOldCacheRead is from before 1.0, when the provider's input count was passed on.
	mastraOldCacheRead = "gen_ai.usage.cached_input_tokens"
)

// Since 1.0, Mastra gives model, tool and agent spans the conventions' operations
// itself. It calls only one of a generation and its inferences a chat: which, depends on the version.
var mastra = Dialect{
	Name:  "mastra",
	Title: "Mastra",
	Tried: OwnRecording,
	Notes: "With `@mastra/otel-exporter` 0.3 and 1.3 (which `@mastra/otel-bridge` 1.5 uses), one model span covers a whole tool loop " +
		"and counts as one call; with 1.5 each call has a span, and the answer is on the step above it. " +
		"Version 0.3 loses the tokens that Anthropic wrote to cache. " +
		"The memory's resource id becomes `user.id` unless the metadata has a `userId`.",
	Scopes:     []string{"@mastra/*"},
	Markers:    []string{mastraType},
	Namespaces: []string{"mastra.*"},
	Operations: []Operation{
		{When: is(semconv.OperationName, "tool.execute"), Operation: semconv.OpExecuteTool},
		{When: is(semconv.OperationName, "agent.run"), Operation: semconv.OpInvokeAgent},
		{When: is(semconv.OperationName, "workflow.run"), Operation: semconv.OpInvokeWorkflow},
		{When: is(semconv.OperationName, "tool_selection"), Operation: semconv.OpChat},
		{When: is(mastraType, "model_step"), Step: semconv.StepTurn},
		{When: is(mastraType, "model_generation"), Step: semconv.StepWrapper},
		{When: is(mastraType, "model_inference"), Step: semconv.StepWrapper},
		{When: is(mastraType, "scorer_*"), Step: semconv.StepEvaluation},
		{When: has(mastraType), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "mastra.completion_start_time", To: semconv.ResponseTimeToFirstChunk, Unit: UnitTimestamp},
		{From: mastraOldCacheRead, To: semconv.UsageCacheRead},
		{From: "agent.id", To: semconv.AgentName, On: semconv.OpInvokeAgent},
		{From: "workflow.id", To: semconv.AgentName, On: semconv.OpInvokeWorkflow},
	},
		callerIdentity("mastra.metadata."),
		callerIdentity(""), // Before 1.0, metadata has no prefix.
		oneOf(semconv.UserID, "mastra.metadata.resourceId", "resourceId"),
	),
	Content: slices.Concat([]Content{
		// Before 1.0, model spans have both pairs and every other span the second.
		{Key: semconv.LegacyPrompt, Class: policy.Mixed, To: semconv.Input},
		{Key: semconv.LegacyCompletion, Class: policy.Mixed, To: semconv.Output},
		{Key: "input", Class: policy.Mixed, To: semconv.Input},
		{Key: "output", Class: policy.Mixed, To: semconv.Output},
		{Key: "body", Class: policy.Mixed},
	},
		mastraContent("agent_run", "workflow_run", "workflow_step", "workflow_conditional", "workflow_conditional_eval",
			"workflow_parallel", "workflow_loop", "workflow_wait_event", "model_generation", "model_step", "model_inference",
			"model_chunk", "processor_run", "scorer_run", "scorer_step", "memory_operation", "rag_embedding", "generic"),
		classed(policy.ToolArguments, "mastra.client_tool_call.input", "mastra.mcp_server_request.input", "mastra.workspace_action.input"),
		classed(policy.ToolResults, "mastra.client_tool_call.output", "mastra.mcp_server_request.output", "mastra.workspace_action.output"),
		classed(policy.Documents, "mastra.rag_ingestion.*", "mastra.rag_vector_operation.*", "mastra.rag_action.*"),
		classed(policy.Errors, "mastra.log.error", "mastra.log.cause", "mastra.log.details"),
		classed(policy.ToolDefinitions, "mastra.log.description"),
		// A failed tool's log record holds the whole agent span.
		classed(policy.Mixed, "mastra.log.tracing"),
	),
	Metadata: []string{
		mastraType, "mastra.traceId", "mastra.spanId", "mastra.trace_id", "mastra.span_id", "mastra.parent_span_id",
		"mastra.start_time", "mastra.end_time", "mastra.workflow_run.status", "mastra.workflow_step.status",
		"mastra.workflow_step.step_id", "mastra.workflow_loop.loop_type", "mastra.rag_embedding.mode",
		"mastra.mcp_tool_call.server_name", "mastra.mcp_tool_call.server_version",
	},
	Caller: []string{
		"mastra.metadata.*", "mastra.tags", "mastra.log.agent", "mastra.log.tool", "mastra.log.runId", "mastra.log.errorId",
		"mastra.log.provider", "mastra.log.modelId",
	},
	Quirk: mastraQuirks,
}

func mastraQuirks(s Span) {
	// Its word for an error without an id hides the exception's type.
	if s.Target(semconv.ErrorType) == "unknown" {
		s.Replace(semconv.ErrorType, "")
	}
	if s.Has(mastraOldCacheRead) && ServesClaude(s) {
		s.InputExcludesCache(standardInput...)
	}
}

// mastraContent lists what spans of the given types took and gave.
func mastraContent(spanTypes ...string) (rows []Content) {
	for _, spanType := range spanTypes {
		rows = append(rows,
			Content{Key: "mastra." + spanType + ".input", Class: policy.Mixed, To: semconv.Input},
			Content{Key: "mastra." + spanType + ".output", Class: policy.Mixed, To: semconv.Output})
	}
	return rows
}
