package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	liveKitMetrics  = "lk.llm_metrics"
	liveKitRealtime = "lk.realtime_model_metrics"
)

var liveKit = Dialect{
	Name:  "livekit",
	Title: "LiveKit Agents",
	Tried: OwnRecording,
	Notes: "With a realtime model the turn's span is the model call, so its duration includes speaking. " +
		"Speech recognition and synthesis are steps, not model calls. " +
		"Every log record of the `livekit.agents` logger is gated, because its debug lines quote transcripts.",
	Scopes:     []string{"livekit-agents", "livekit.agents"},
	Markers:    []string{"lk.*", "chat.item"},
	Ambient:    []string{"lk.job_id", "lk.agent_name"},
	Namespaces: []string{"lk.*"},
	Operations: []Operation{
		// A custom node that makes the call itself has an operation name.
		{When: named("llm_node"), Step: semconv.StepWrapper},
		{When: named("llm_request_run"), Step: semconv.StepWrapper, Override: true},
		{When: named("llm_fallback_adapter"), Step: semconv.StepWrapper, Override: true},
		{When: named("tts_*"), Step: semconv.StepGeneric, Override: true},
		{When: named("user_turn"), Step: semconv.StepGeneric, Override: true},
		{When: has(liveKitRealtime), Operation: semconv.OpChat, Override: true},
		{When: named("llm_request"), Operation: semconv.OpChat},
		{When: named("realtime_metrics"), Operation: semconv.OpChat},
		{When: named("agent_turn"), With: semconv.UsageInput, Operation: semconv.OpChat},
		{When: named("agent_turn"), Operation: semconv.OpInvokeAgent},
		{When: named("function_tool"), Operation: semconv.OpExecuteTool},
		{When: named("agent_session"), Operation: semconv.OpInvokeWorkflow},
		// Others, such as the end-of-turn detector, name a model too.
		{When: named("*"), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "lk.function_tool.name", To: semconv.ToolName},
		{From: "lk.function_tool.id", To: semconv.ToolCallID},
		{From: "lk.agent_name", To: semconv.AgentName, On: semconv.OpInvokeWorkflow},
		{From: "lk.agent_label", To: semconv.AgentName},
		{From: "lk.response.ttft", To: semconv.ResponseTimeToFirstChunk},
		{From: liveKitMetrics, Path: "ttft", To: semconv.ResponseTimeToFirstChunk},
		{From: liveKitMetrics, Path: "ttftMs", To: semconv.ResponseTimeToFirstChunk, Unit: UnitMilliseconds},
		{From: liveKitRealtime, Path: "ttft", To: semconv.ResponseTimeToFirstChunk},
		{From: "gen_ai.usage.input_cached_tokens", To: semconv.UsageCacheRead},
		{From: liveKitMetrics, Path: "prompt_cached_tokens", To: semconv.UsageCacheRead},
		{From: liveKitMetrics, Path: "promptCachedTokens", To: semconv.UsageCacheRead},
		{From: "gen_ai.usage.input_text_tokens", To: semconv.UsageTextInput},
		{From: "gen_ai.usage.input_audio_tokens", To: semconv.UsageAudioInput},
		{From: "gen_ai.usage.output_text_tokens", To: semconv.UsageTextOutput},
		{From: "gen_ai.usage.output_audio_tokens", To: semconv.UsageAudioOutput},
	},
		oneOf(semconv.ConversationID, "room_id", "lk.job_id"),
	),
	Content: slices.Concat(
		liveKitContent("lk.pii."),
		liveKitContent("lk."),
		classed(policy.Mixed, "lk.pii.*", "chat.item"),
	),
	Metadata: []string{
		liveKitMetrics, liveKitRealtime, "lk.tts_metrics", "lk.agent_name", "lk.speech_id", "lk.generation_id",
		"lk.parent_generation_id", "lk.participant_id", "lk.participant_kind", "lk.function_tools", "lk.provider_tools",
		"lk.tool_sets", "lk.provider_request_ids", "lk.tts.label", "lk.eou.language",
	},
	Failures: []Condition{is("lk.function_tool.is_error", "true")},
	Quirk: func(s Span) {
		if s.Operation() == semconv.OpChat {
			s.ReadUsage(s.JSON(liveKitMetrics))
		}
		// A call that gave no token reports -1.
		if strings.HasPrefix(s.Target(semconv.ResponseTimeToFirstChunk), "-") {
			s.Replace(semconv.ResponseTimeToFirstChunk, "")
		}
	},
}

// liveKitContent lists the keys that moved from lk. to lk.pii.
func liveKitContent(prefix string) []Content {
	return slices.Concat([]Content{
		{Key: prefix + "chat_ctx", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: prefix + "user_input", Class: policy.Input, To: semconv.Input},
		{Key: prefix + "instructions", Class: policy.System, To: semconv.SystemInstructions},
		{Key: prefix + "response.text", Class: policy.Output, To: semconv.OutputMessages, Part: PartText},
		{Key: prefix + "response.function_calls", Class: policy.ToolArguments, To: semconv.OutputMessages, Part: PartToolCalls},
		{Key: prefix + "function_tool.arguments", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: prefix + "function_tool.output", Class: policy.ToolResults, To: semconv.ToolCallResult},
	},
		classed(policy.Input, prefix+"user_transcript", prefix+"amd.transcript"),
		classed(policy.Output, prefix+"input_text"), // what the agent is about to say
		classed(policy.Other, prefix+"participant_identity", prefix+"room_name"),
	)
}
