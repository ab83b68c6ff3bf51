package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const sentryOperation = "sentry.op"

var sentry = Dialect{
	Name:         "sentry",
	Title:        "Sentry's AI integrations",
	Tried:        OwnRecording,
	Yields:       true,
	Notes:        "Sentry puts `sentry.*` keys on every span, so they make no span GenAI.",
	Markers:      []string{"sentry.sdk_meta.gen_ai.*", "gen_ai.request.available_tools", "gen_ai.response.text"},
	SharedScopes: []string{"@sentry/node", "@sentry/opentelemetry"},
	Operations: []Operation{
		{When: is(sentryOperation, "gen_ai.invoke_agent"), Operation: semconv.OpInvokeAgent},
		{When: is(sentryOperation, "gen_ai.execute_tool"), Operation: semconv.OpExecuteTool},
		{When: is(sentryOperation, "gen_ai.{chat,responses,request}"), Operation: semconv.OpChat},
		{When: is(sentryOperation, "gen_ai.embeddings"), Operation: semconv.OpEmbeddings},
		{When: is(sentryOperation, "gen_ai.handoff"), Step: semconv.StepHandoff},
	},
	Mappings: []Mapping{
		{From: "gen_ai.response.streaming", To: semconv.RequestStream},
		{From: "gen_ai.response.time_to_first_token", To: semconv.ResponseTimeToFirstChunk},
	},
	Content: slices.Concat([]Content{
		{Key: "gen_ai.request.messages", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: "gen_ai.request.available_tools", Class: policy.ToolDefinitions, To: semconv.ToolDefinitions},
		{Key: "gen_ai.response.text", Class: policy.Output, To: semconv.OutputMessages, Part: PartTexts},
		{Key: "gen_ai.response.tool_calls", Class: policy.ToolArguments, To: semconv.OutputMessages, Part: PartToolCalls},
	},
		classed(policy.Documents, "gen_ai.embeddings.input"),
	),
	Metadata: []string{sentryOperation, "sentry.origin"},
}
