package dialect

import (
	"regexp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	liteLLMCallType = "llm.request.type"
	liteLLMUsage    = "metadata.usage_object"
)

var liteLLM = Dialect{
	Name:  "litellm",
	Title: "LiteLLM",
	Tried: OwnRecording,
	Notes: "`raw_gen_ai_request` repeats the call and is a step; its `llm.<provider>.*` keys mix all classes of content. " +
		"`metadata.*` is content, except for the ids of user, team and organisation. " +
		"A span name that the caller set through `generation_name` is not gated.",
	Scopes:       []string{"litellm", "litellm.*"},
	NamePrefixes: []string{"litellm_request", "raw_gen_ai_request"},
	Markers: slices.Concat([]string{
		"litellm.call_id", "litellm.provider.model", "litellm.guardrail.*", "metadata.user_api_key_*", liteLLMUsage,
		"hidden_params", "guardrail_response",
	}, liteLLMRawKeys()),
	Namespaces: []string{"litellm.*"},
	Operations: []Operation{
		{When: named("raw_gen_ai_request"), Step: semconv.StepWrapper, Override: true},
		{When: has("guardrail_name"), Step: semconv.StepGuardrail},
		// Most call types have an asynchronous twin that starts with an a.
		{When: is(liteLLMCallType, "*text_completion"), Operation: semconv.OpTextCompletion},
		{When: is(liteLLMCallType, "*completion"), Operation: semconv.OpChat},
		{When: is(liteLLMCallType, "*anthropic_messages"), Operation: semconv.OpChat},
		{When: is(liteLLMCallType, "responses"), Operation: semconv.OpChat},
		{When: is(liteLLMCallType, "aresponses"), Operation: semconv.OpChat},
		{When: is(liteLLMCallType, "*generate_content*"), Operation: semconv.OpGenerateContent},
		{When: is(liteLLMCallType, "*embedding*"), Operation: semconv.OpEmbeddings},
		{When: is(liteLLMCallType, "*rerank"), Operation: semconv.OpRerank},
		{When: is(liteLLMCallType, "*image_*"), Operation: semconv.OpImageGeneration},
		{When: is(liteLLMCallType, "*speech"), Operation: semconv.OpSpeech},
		{When: is(liteLLMCallType, "*transcription"), Operation: semconv.OpTranscription},
		{When: is(liteLLMCallType, "*realtime"), Operation: semconv.OpRealtimeInference},
		{When: is(liteLLMCallType, "call_mcp_tool"), Operation: semconv.OpExecuteTool},
		{When: is(liteLLMCallType, "*moderation"), Step: semconv.StepGuardrail},
		// A stored response comes back with the usage of the call that made it.
		{When: is(liteLLMCallType, "*get_responses"), Operation: semconv.OpFetchResponse},
		{When: has(liteLLMCallType), With: semconv.UsageInput, Operation: semconv.OpChat},
		{When: has(liteLLMCallType), With: semconv.LegacyUsagePrompt, Operation: semconv.OpChat},
		{When: has(liteLLMCallType), Step: semconv.StepGeneric},
		{When: has("litellm.guardrail.name"), Step: semconv.StepGuardrail},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "llm.is_streaming", To: semconv.RequestStream},
		{From: "metadata.mcp_tool_call_metadata", Path: "name", To: semconv.ToolName, On: semconv.OpExecuteTool},
	},
		oneOf(semconv.UserID, "llm.user", "litellm.end_user.id", "metadata.user_api_key_end_user_id"),
		// The proxy's master key has this name for a user.
		[]Mapping{{From: "metadata.user_api_key_user_id", To: semconv.UserID, Values: map[string]string{"default_user_id": ""}}},
		oneOf(semconv.StatedCost, "litellm.cost.total", "llm.cost.total"),
		oneOf(semconv.GuardrailName, "guardrail_name", "litellm.guardrail.name"),
		oneOf(semconv.GuardrailStage, "guardrail_mode", "litellm.guardrail.mode"),
		oneOf(semconv.GuardrailDecision, "guardrail_status", "litellm.guardrail.status"),
	),
	Content: slices.Concat(
		classed(policy.Mixed, "llm.*", "guardrail_response", "litellm.guardrail.response", "metadata.*", "litellm.metadata.*"),
		classed(policy.Other, "hidden_params", "litellm.team.metadata"),
	),
	CallerWithin: []string{"metadata.*", "metadata.requester_metadata", "metadata.spend_logs_metadata", "litellm.metadata.*", "litellm.team.metadata"},
	Metadata: []string{
		liteLLMCallType, "litellm.call_id", "litellm.provider.model", "litellm.team.id", "llm.cost.*", "llm.token_count.*",
		"metadata.user_api_key_team_id", "metadata.user_api_key_org_id", "metadata.team_id",
	},
	Caller: []string{"litellm.team.alias", "metadata.user_api_key_team_alias", "metadata.team_alias"},
	Quirk:  liteLLMQuirks,
}

// liteLLMRawKeys lists where a raw request or response has its text. The
// whole of llm.<provider>.* would also match other libraries' keys.
func liteLLMRawKeys() (keys []string) {
	for _, provider := range []string{"openai", "azure", "anthropic", "bedrock", "vertex_ai", "gemini", "None"} {
		for _, field := range []string{"messages", "input", "contents", "choices", "content", "candidates"} {
			keys = append(keys, "llm."+provider+"."+field)
		}
	}
	return keys
}

// liteLLMResponseID matches the ids that LiteLLM makes up in OpenAI's style.
var liteLLMResponseID = regexp.MustCompile(`^chatcmpl-[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)

func liteLLMQuirks(s Span) {
	if semconv.KindOf(s.Operation()).IsModelCall() {
		s.ReadUsage(s.JSON(liteLLMUsage))
		// The proxy copies the model to all its spans, such as that of authentication.
		if !s.Has(semconv.OperationName) && !s.Has(liteLLMCallType) && s.Target(semconv.ProviderName)+s.Target(semconv.UsageInput) == "" {
			s.SetStep(semconv.StepGeneric)
		}
	}
	// These providers have ids of another form, which an SDK's span would report.
	provider := s.Target(semconv.ProviderName)
	translated := ServesClaude(s) || provider == semconv.ProviderGemini || provider == semconv.ProviderVertex
	if id := s.Target(semconv.ResponseID); id == s.Text("litellm.call_id") || translated && liteLLMResponseID.MatchString(id) {
		s.Replace(semconv.ResponseID, "")
	}
}
