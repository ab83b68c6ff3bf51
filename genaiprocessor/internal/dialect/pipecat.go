package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var pipecat = Dialect{
	Name:   "pipecat",
	Title:  "Pipecat",
	Yields: true,
	Notes: "Speech recognition and synthesis are steps, not model calls. " +
		"With a realtime model the call is `llm_response`, and older versions give it next to no duration.",
	Scopes: []string{"pipecat", "pipecat.turn"},
	Operations: []Operation{
		{When: named("llm_response"), Operation: semconv.OpChat},
		{When: named("llm"), Operation: semconv.OpChat},
		{When: named("llm_{request,setup,tool_call,tool_result}"), Step: semconv.StepWrapper},
		{When: named("conversation"), Operation: semconv.OpInvokeWorkflow},
		{When: named("turn"), Step: semconv.StepTurn},
		{When: named("{stt,tts}"), Step: semconv.StepGeneric},
	},
	Mappings: []Mapping{
		{From: "conversation.id", To: semconv.ConversationID},
		{From: "stream", To: semconv.RequestStream},
		{From: "metrics.ttfb", To: semconv.ResponseTimeToFirstChunk, On: semconv.OpChat},
	},
	Content: slices.Concat([]Content{
		{Key: "tools", Class: policy.ToolDefinitions, To: semconv.ToolDefinitions},
		{Key: "system", Class: policy.System, To: semconv.SystemInstructions},
		{Key: "input", Class: policy.Mixed, To: semconv.Input},
		{Key: "output", Class: policy.Output, To: semconv.Output},
	},
		// A realtime model's transcript is of either speaker.
		classed(policy.Mixed, "transcript", "context_messages"),
		classed(policy.Output, "text", "text_output"),
		classed(policy.System, "instructions", "system_instruction"),
		classed(policy.ToolDefinitions, "tools.definitions"),
	),
	Metadata: []string{"service.operation", "conversation.type", "turn.type", "tools.names"},
	Quirk: func(s Span) {
		if ServesClaude(s) {
			s.InputExcludesCache(standardInput...)
		}
	},
}
