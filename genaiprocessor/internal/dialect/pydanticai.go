package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const pydanticDetails = "gen_ai.usage.details."

var pydanticAI = Dialect{
	Name:  "pydantic_ai",
	Title: "Pydantic AI",
	Tried: OwnRecording,
	Notes: "An agent span's input messages are the whole run, the answer included. " +
		"Its totals stay under `gen_ai.aggregated_usage.*`, where backends do not add them to the model calls.",
	Scopes:    []string{"pydantic-ai"},
	Markers:   []string{"pydantic_ai.*", "model_request_parameters", "all_messages_events", "gen_ai.aggregated_usage.*"},
	SpanNames: []string{"agent run", "running tool", "running output function"},
	// It travels as baggage, which Logfire copies to every span.
	Ambient:    []string{"gen_ai.agent.call.id"},
	Namespaces: []string{"pydantic_ai.*"},
	Operations: []Operation{
		{When: named("agent run"), Operation: semconv.OpInvokeAgent},
		{When: named("* run"), With: "agent_name", Operation: semconv.OpInvokeAgent},
		{When: named("running tool"), Operation: semconv.OpExecuteTool},
		{When: named("running output function"), Operation: semconv.OpExecuteTool},
		{When: named("running tools"), Step: semconv.StepWrapper},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "agent_name", To: semconv.AgentName},
		{From: "model_name", To: semconv.RequestModel, On: semconv.OpInvokeAgent},
		{From: "operation.cost", To: semconv.StatedCost},
		{From: "gen_ai.agent.call.id", To: semconv.InvocationID},
		{From: pydanticDetails + "input_audio_tokens", To: semconv.UsageAudioInput},
		{From: pydanticDetails + "cache_audio_read_tokens", To: semconv.UsageAudioCacheRead},
		{From: pydanticDetails + "output_audio_tokens", To: semconv.UsageAudioOutput},
	},
		callerIdentityIn("metadata"),
		oneOf(semconv.UsageReasoning, pydanticDetails+"reasoning_tokens", pydanticDetails+"thoughts_tokens"),
		oneOf(semconv.UsageCacheRead, pydanticDetails+"cache_read_tokens", pydanticDetails+"cache_read_input_tokens",
			pydanticDetails+"cached_content_tokens", pydanticDetails+"cached_tokens"),
		oneOf(semconv.UsageCacheWrite, pydanticDetails+"cache_write_tokens", pydanticDetails+"cache_creation_input_tokens"),
	),
	Content: slices.Concat([]Content{
		{Key: "pydantic_ai.all_messages", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: "events", Class: policy.Mixed, To: semconv.InputMessages, EventList: true},
		{Key: "all_messages_events", Class: policy.Mixed, To: semconv.InputMessages, EventList: true},
		{Key: "final_result", Class: policy.Output, To: semconv.Output},
		{Key: "tool_arguments", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: "tool_response", Class: policy.ToolResults, To: semconv.ToolCallResult},
	},
		classed(policy.Mixed, "model_request_parameters"),
		classed(policy.Documents, "inputs", "embeddings"),
		classed(policy.Other, "metadata", "pydantic_ai.tool.deferral.metadata"),
	),
	CallerWithin: []string{"metadata"},
	Metadata:     []string{"pydantic_ai.tool.deferral.name"},
}
