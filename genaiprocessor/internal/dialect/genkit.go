package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	genkitType     = "genkit:type"
	genkitName     = "genkit:name"
	genkitInput    = "genkit:input"
	genkitOutput   = "genkit:output"
	genkitMetadata = "genkit:metadata:"
	genkitSubtype  = genkitMetadata + "subtype"
)

var genkit = Dialect{
	Name:  "genkit",
	Title: "Genkit",
	Tried: OwnRecording,
	Notes: "Token counts exist only inside `genkit:output`, so they are lost if the application removes it, and embeddings have none. " +
		"Every record of Genkit's logger is gated, the application's own lines too. Only the JavaScript SDK was recorded.",
	Scopes:     []string{"genkit-tracer", "genkit-logger"},
	Markers:    []string{genkitType, genkitName, "genkit:path"},
	Namespaces: []string{"genkit:*"},
	Operations: []Operation{
		{When: is(genkitSubtype, "model"), Operation: semconv.OpChat},
		{When: is(genkitSubtype, "embedder"), Operation: semconv.OpEmbeddings},
		{When: is(genkitSubtype, "reranker"), Operation: semconv.OpRerank},
		{When: is(genkitSubtype, "retriever"), Operation: semconv.OpRetrieval},
		{When: is(genkitSubtype, "tool"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(genkitSubtype, "tool.*"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(genkitSubtype, "agent"), Operation: semconv.OpInvokeAgent, Named: true},
		{When: is(genkitSubtype, "flow"), Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: is(genkitType, "flow"), Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: is(genkitSubtype, "evaluator"), Step: semconv.StepEvaluation},
		{When: is(genkitType, "evaluator"), Step: semconv.StepEvaluation},
		// generate calls itself for each turn of the tool loop. Outside a flow, the first is the run.
		{When: is(genkitType, "util"), With: "genkit:isRoot", Operation: semconv.OpInvokeAgent},
		{When: is(genkitType, "util"), Step: semconv.StepTurn},
		{When: has(genkitName), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: genkitMetadata + "promptName", To: semconv.PromptName},
		{From: genkitInput, Path: "config.temperature", To: semconv.RequestTemperature, On: semconv.OpChat},
		{From: genkitInput, Path: "config.topP", To: semconv.RequestTopP, On: semconv.OpChat},
		{From: genkitInput, Path: "config.topK", To: semconv.RequestTopK, On: semconv.OpChat},
		{From: genkitInput, Path: "config.maxOutputTokens", To: semconv.RequestMaxTokens, On: semconv.OpChat},
		{From: genkitInput, Path: "config.stopSequences", To: semconv.RequestStopSequences, On: semconv.OpChat},
		// Plugins echo the provider's response under raw, custom or both.
		{From: genkitOutput, Path: "raw.id", To: semconv.ResponseID, On: semconv.OpChat},
		{From: genkitOutput, Path: "custom.id", To: semconv.ResponseID, On: semconv.OpChat},
		{From: genkitOutput, Path: "custom.responseId", To: semconv.ResponseID, On: semconv.OpChat},
		{From: genkitOutput, Path: "raw.model", To: semconv.ResponseModel, On: semconv.OpChat},
		{From: genkitOutput, Path: "custom.model", To: semconv.ResponseModel, On: semconv.OpChat},
		{From: genkitOutput, Path: "custom.modelVersion", To: semconv.ResponseModel, On: semconv.OpChat},
	},
		oneOf(semconv.ConversationID, genkitMetadata+"agent:sessionId", "genkit:sessionId"),
		callerIdentity(genkitMetadata),
		callerIdentityIn(genkitMetadata+"context"),
	),
	Content: slices.Concat([]Content{
		{Key: genkitInput, Class: policy.Mixed, To: semconv.Input},
		{Key: genkitOutput, Class: policy.Mixed, To: semconv.Output},
	},
		classed(policy.Mixed, "genkit:init", genkitMetadata+"interrupt", genkitMetadata+"resumed"),
		classed(policy.Other, genkitMetadata+"context", genkitMetadata+"textFeedback"),
		// These are on the log records that the Google Cloud and Firebase plugins write.
		classed(policy.Mixed, "content"),
		classed(policy.Errors, "message", "stack"),
	),
	CallerWithin: []string{genkitMetadata + "context"},
	Metadata: []string{
		genkitType, genkitName, genkitSubtype, "genkit:path", "genkit:key", "genkit:state", "genkit:rootState",
		"genkit:lastKnownParentSpanId", "qualifiedPath", "featureName",
	},
	Caller:   []string{genkitMetadata + "*", "genkit:threadName"},
	Failures: []Condition{is("genkit:state", "error")},
	Quirk:    genkitModel,
}

// genkitModel reads the model from the action's name, and usage from its output.
func genkitModel(s Span) {
	if !semconv.KindOf(s.Operation()).IsModelCall() {
		return
	}
	model := s.Text(genkitName)
	if plugin, rest, ok := strings.Cut(model, "/"); ok {
		s.Offer(semconv.ProviderName, plugin)
		model = rest
	}
	s.Offer(semconv.RequestModel, model)
	if s.Operation() != semconv.OpChat {
		return
	}
	// The provider's own figures come first: Genkit's lack OpenAI's cache and
	// reasoning counts, and leave Anthropic's cache out of the input.
	output := s.JSON(genkitOutput)
	s.ReadUsage(output.Path("raw.usage"))
	s.ReadUsage(output.Path("custom.usage"))
	usage := output.Get("usage")
	if custom := usage.Get("custom"); custom.Is(jsontree.Object) {
		usage = new(jsontree.Map(slices.Concat(usage.Items, custom.Items)...))
	}
	s.ReadUsage(usage)
}
