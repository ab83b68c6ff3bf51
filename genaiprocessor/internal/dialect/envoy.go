package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// envoyAIGateway adds to OpenInference or the conventions, whose keys it uses.
var envoyAIGateway = Dialect{
	Name:  "envoy_ai_gateway",
	Title: "Envoy AI Gateway",
	Notes: "Requests that only count tokens are steps, and add no usage. " +
		"A call counts once with its client's span if the client passes its trace context on, or both spans have the response's id.",
	Scopes: []string{"envoyproxy/ai-gateway"},
	Operations: []Operation{
		{When: named("CountTokens"), Step: semconv.StepGeneric, Override: true},
		{When: named("Tokenize"), Step: semconv.StepGeneric, Override: true},
		{When: named("ResponsesInputTokens"), Step: semconv.StepGeneric, Override: true},
		{When: is(semconv.OperationName, "tokenize"), Step: semconv.StepGeneric, Override: true},
		{When: named("Completion"), Operation: semconv.OpTextCompletion},
		{When: named("CreateEmbeddings"), Operation: semconv.OpEmbeddings},
		{When: named("Rerank"), Operation: semconv.OpRerank},
		{When: named("Image{Generation,sResponse}"), Operation: semconv.OpImageGeneration},
		{When: named("*Speech"), Operation: semconv.OpSpeech},
		{When: named("*Transcription"), Operation: semconv.OpTranscription},
		{When: named("*Translation"), Operation: semconv.OpTranslation},
		{When: named("CallTool"), Operation: semconv.OpExecuteTool},
	},
	Mappings: []Mapping{{From: "mcp.tool.name", To: semconv.ToolName}},
	Content: slices.Concat(
		anywhere(classed(policy.ToolArguments, "mcp.complete.argument.value")),
		anywhere(classed(policy.ToolResults, "mcp.notifications.progress.message")),
	),
}
