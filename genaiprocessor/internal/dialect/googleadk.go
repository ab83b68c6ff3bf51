package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	adkPrefix       = "gcp.vertex.agent."
	adkRequest      = adkPrefix + "llm_request"
	adkResponse     = adkPrefix + "llm_response"
	adkToolResponse = adkPrefix + "tool_response"
	adkMergedTools  = "(merged tools)"
	adkAppSpan      = "invocation [*]"
	adkAgentSpan    = "agent_run [*]"
)

var googleADK = Dialect{
	Name:  "google_adk",
	Title: "Google Agent Development Kit",
	Tried: OwnRecording,
	Notes: "ADK runs tools inside the model span, so a call's duration includes theirs. " +
		"It names Gemini as the provider of any model; for other models the provider is removed. " +
		"In 1.x, cache and reasoning counts are known only while ADK records responses, which is its default.",
	Scopes:     []string{"gcp.vertex.agent"},
	Markers:    []string{adkPrefix + "*"},
	Namespaces: []string{adkPrefix + "*"},
	Operations: []Operation{
		{When: is(semconv.ToolName, adkMergedTools), Step: semconv.StepWrapper, Override: true},
		{When: named("invocation"), Operation: semconv.OpInvokeWorkflow},
		{When: named(adkAppSpan), Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: named(adkAgentSpan), Operation: semconv.OpInvokeAgent, Named: true},
		{When: named("call_llm"), Operation: semconv.OpChat},
	},
	Mappings: []Mapping{
		{From: adkPrefix + "session_id", To: semconv.ConversationID},
		{From: adkPrefix + "invocation_id", To: semconv.InvocationID},
		{From: semconv.ToolType, To: semconv.ToolType, Override: true, Values: map[string]string{"FunctionTool": "function"}},
	},
	Content: slices.Concat([]Content{
		{Key: adkRequest, Class: policy.Mixed, To: semconv.InputMessages},
		{Key: adkResponse, Class: policy.Mixed, To: semconv.OutputMessages},
		{Key: adkPrefix + "tool_call_args", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: adkToolResponse, Class: policy.ToolResults, To: semconv.ToolCallResult},
	},
		classed(policy.Mixed, adkPrefix+"data"),
	),
	Metadata: []string{adkPrefix + "event_id"},
	Quirk: func(s Span) {
		switch kind := semconv.KindOf(s.Operation()); {
		case s.Target(semconv.ToolName) == adkMergedTools:
			s.Replace(semconv.ToolName, "")
			s.Replace(semconv.ToolCallID, "")
		case kind == semconv.KindTool:
			failOnMCPError(s, adkToolResponse)
		case kind == semconv.KindInference:
			s.ReadUsage(s.JSON(adkResponse).Get("usage_metadata"))
			if s.Target(semconv.ProviderName) == semconv.ProviderGemini && !mayBeGemini(s.Target(semconv.RequestModel)) {
				s.Replace(semconv.ProviderName, "")
			}
		}
	},
}

// mayBeGemini reports whether the Gemini API can have served a model.
func mayBeGemini(model string) bool {
	return model == "" || strings.Contains(model, "gemini") || strings.Contains(model, "gemma") || strings.HasPrefix(model, "tunedModels/")
}
