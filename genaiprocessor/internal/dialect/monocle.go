package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	monocleType = "span.type"
	// monocleEvents starts the keys that come from a span's events.
	monocleEvents = "monocle."
	monocleInput  = monocleEvents + "prompt_tokens"
)

var monocle = Dialect{
	Name:   "monocle",
	Title:  "Monocle",
	Tried:  OwnRecording,
	Yields: true,
	Notes: "Content and usage move from the events `data.input`, `data.output` and `metadata` to the span, under `monocle.*`. " +
		"Spans have no response id, and an answer's tool calls are text.",
	Scopes:  []string{"monocle_apptrace"},
	Markers: []string{"monocle_apptrace.version"},
	Operations: []Operation{
		{When: is(monocleType, "inference.modelapi"), Step: semconv.StepWrapper},
		{When: is(monocleType, "inference*"), Operation: semconv.OpChat},
		{When: is(monocleType, "embedding"), Operation: semconv.OpEmbeddings},
		{When: is(monocleType, "retrieval"), Operation: semconv.OpRetrieval},
		{When: is(monocleType, "agentic.invocation"), Operation: semconv.OpInvokeAgent},
		{When: is(monocleType, "agentic.{tool,mcp}.invocation"), Operation: semconv.OpExecuteTool},
		{When: is(monocleType, "agentic.delegation"), Step: semconv.StepHandoff},
		{When: is(monocleType, "workflow"), Operation: semconv.OpInvokeWorkflow},
		{When: has(monocleType), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "entity.1.name", To: semconv.AgentName, On: semconv.OpInvokeAgent},
		{From: "entity.1.name", To: semconv.AgentName, On: semconv.OpInvokeWorkflow},
		{From: "entity.1.name", To: semconv.ToolName, On: semconv.OpExecuteTool},
		{From: "entity.2.name", To: semconv.RequestModel, On: semconv.OpChat},
		{From: "entity.1.name", To: semconv.RequestModel, On: semconv.OpEmbeddings},
		{From: "scope.agentic.session", To: semconv.ConversationID},
		{From: monocleEvents + "total_tokens", To: TotalTokens},
		{From: monocleEvents + "finish_reason", To: semconv.ResponseFinishReasons},
	},
		oneOf(semconv.UsageInput, monocleInput, monocleEvents+"input_tokens"),
		oneOf(semconv.UsageOutput, monocleEvents+"completion_tokens", monocleEvents+"output_tokens"),
		oneOf(semconv.UsageCacheRead, monocleEvents+"cache_read_input_tokens", monocleEvents+"cache_read_tokens", monocleEvents+"cached_tokens"),
		oneOf(semconv.UsageCacheWrite, monocleEvents+"cache_creation_input_tokens", monocleEvents+"cache_creation_tokens"),
		oneOf(semconv.UsageReasoning, monocleEvents+"reasoning_tokens", monocleEvents+"thoughts_tokens"),
	),
	Content: slices.Concat([]Content{
		{Key: monocleEvents + "input", Class: policy.Mixed, To: semconv.Input, ByRole: true},
		{Key: monocleEvents + "response", Class: policy.Mixed, To: semconv.Output, ByRole: true},
	},
		classed(policy.Mixed, "entity.1.description", "entity.2.description"),
	),
	Metadata: []string{monocleType, "span.subtype", "entity.1.type", "entity.2.type", "monocle_apptrace.version"},
	Events: []Event{
		{Name: "data.input", Under: monocleEvents}, {Name: "data.output", Under: monocleEvents}, {Name: "metadata", Under: monocleEvents},
	},
	Quirk: func(s Span) {
		provider, isInference := strings.CutPrefix(s.Text("entity.1.type"), "inference.")
		if isInference && provider != "generic" {
			s.Offer(semconv.ProviderName, provider)
		}
		// Frameworks add the cache to the input. Anthropic's SDK does not.
		if strings.HasPrefix(s.Name(), "anthropic.") {
			s.InputExcludesCache(monocleInput, monocleEvents+"input_tokens")
		}
	},
}
