package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const oa = "openarmature."

var openArmature = Dialect{
	Name:       "openarmature",
	Title:      "OpenArmature",
	Tried:      OwnRecording,
	Scopes:     []string{"openarmature"},
	Markers:    []string{oa + "*"},
	Ambient:    []string{oa + "correlation_id", oa + "user.*"},
	Namespaces: []string{oa + "*"},
	Operations: []Operation{
		{When: named(oa + "invocation"), Operation: semconv.OpInvokeWorkflow},
		{When: named(oa + "llm.complete"), Operation: semconv.OpChat},
		{When: named(oa + "tool.call"), Operation: semconv.OpExecuteTool},
		{When: named(oa + "embedding.complete"), Operation: semconv.OpEmbeddings},
		{When: named(oa + "rerank.complete"), Operation: semconv.OpRerank},
		{When: named(oa + "failure_isolated"), Step: semconv.StepErrorHandling},
		{When: named(oa + "checkpoint.*"), Step: semconv.StepCheckpoint},
		{When: has(oa + "llm.model"), Operation: semconv.OpChat},
		{When: has(oa + "tool.name"), Operation: semconv.OpExecuteTool},
		{When: has(oa + "node.name"), Step: semconv.StepGeneric},
	},
	Mappings: append([]Mapping{
		{From: oa + "session_id", To: semconv.ConversationID},
		{From: oa + "correlation_id", To: semconv.CorrelationID},
		{From: oa + "invocation_id", To: semconv.InvocationID},
		{From: oa + "graph.entry_node", To: semconv.AgentName},
		{From: oa + "llm.model", To: semconv.RequestModel},
		{From: oa + "llm.finish_reason", To: semconv.ResponseFinishReasons},
		{From: oa + "llm.usage.prompt_tokens", To: semconv.UsageInput},
		{From: oa + "llm.usage.completion_tokens", To: semconv.UsageOutput},
		{From: oa + "llm.usage.total_tokens", To: TotalTokens},
		{From: oa + "llm.cache_read.input_tokens", To: semconv.UsageCacheRead},
		{From: oa + "llm.cache_creation.input_tokens", To: semconv.UsageCacheWrite},
		{From: oa + "llm.attempt_index", To: semconv.Attempt, Unit: UnitIndex},
		{From: oa + "node.attempt_index", To: semconv.Attempt, Unit: UnitIndex},
		{From: oa + "llm.output.tool_calls.names", To: semconv.RequestedToolNames},
		{From: oa + "llm.output.tool_calls.ids", To: semconv.RequestedToolIDs},
		{From: oa + "prompt.name", To: semconv.PromptName},
		{From: oa + "prompt.version", To: semconv.PromptVersion},
		{From: oa + "tool.name", To: semconv.ToolName},
		{From: oa + "tool.call.id", To: semconv.ToolCallID},
		{From: oa + "embedding.dimensions", To: semconv.EmbeddingsDimensions},
		{From: oa + "rerank.top_k", To: semconv.RetrievalTopK},
		{From: oa + "error.category", To: semconv.ErrorType},
		{From: "error.category", To: semconv.ErrorType},
	}, callerIdentity(oa+"user.")...),
	Content: slices.Concat([]Content{
		{Key: oa + "llm.input.messages", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: oa + "llm.output.content", Class: policy.Output, To: semconv.OutputMessages, Part: PartText},
		{Key: oa + "llm.output.tool_calls", Class: policy.ToolArguments, To: semconv.OutputMessages, Part: PartToolCalls},
		{Key: oa + "tool.call.arguments", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: oa + "tool.call.result", Class: policy.ToolResults, To: semconv.ToolCallResult},
		{Key: oa + "embedding.input.strings", Class: policy.Documents, To: semconv.Input},
		{Key: oa + "rerank.query", Class: policy.Documents, To: semconv.RetrievalQueryText},
	},
		classed(policy.Documents, oa+"rerank.documents", oa+"rerank.results"),
		classed(policy.Errors, oa+"failure_isolation.message"),
		classed(policy.Other, oa+"llm.request.extras", oa+"embedding.request.extras", oa+"rerank.request.extras",
			oa+"suspension.metadata.*"),
	),
	Metadata: []string{
		oa + "graph.spec_version", oa + "implementation.name", oa + "implementation.version",
		oa + "node.name", oa + "node.namespace", oa + "node.branch_name", oa + "subgraph.name",
		oa + "fan_out.error_policy", oa + "fan_out.parent_node_name",
		oa + "parallel_branches.error_policy", oa + "parallel_branches.parent_node_name",
		oa + "prompt.label", oa + "prompt.template_hash", oa + "prompt.rendered_hash", oa + "prompt.group_name",
		oa + "failure_isolation.event_name", oa + "failure_isolation.node", oa + "checkpoint.save_node",
		oa + "checkpoint.migrate.from_version", oa + "checkpoint.migrate.to_version",
		oa + "suspension.signal_id", oa + "embedding.input_type",
	},
	Caller: []string{oa + "user.*", oa + "llm.retry_reason"},
}
