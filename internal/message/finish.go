package message

import (
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

var finishReasons = words.NewVocabulary(map[string]string{
	semconv.FinishStop:   "stop end_turn stop_sequence complete completed finish finished eos eos_token",
	semconv.FinishLength: "length max_tokens max_output_tokens model_length model_context_window_exceeded token_limit",
	semconv.FinishFilter: `content_filter content_filtered guardrail_intervened refusal safety recitation blocklist blocked
		prohibited_content spii image_safety image_prohibited_content image_recitation model_armor error_toxic`,
	semconv.FinishToolCall:   "tool_call tool_calls tool_use function_call",
	semconv.FinishError:      "error failed malformed_function_call unexpected_tool_call malformed_tool_use malformed_model_output",
	semconv.FinishCompaction: "compaction",
})

// FinishReason returns the conventions' word for a provider's finish reason.
// An unknown identifier is returned as it is, and anything else as "".
func FinishReason(raw string) string {
	if !ident.Is(raw) {
		return ""
	}
	if known := finishReasons.Lookup(enumMember(raw)); known != "" {
		return known
	}
	return raw
}

var finishKeys = []string{"finish_reason", "stop_reason", "done_reason"}

func takeFinishReason(f *fields) string { return FinishReason(f.identifier(finishKeys...)) }

// finishFromStatus derives a finish reason for OpenAI's Responses, which have none.
func finishFromStatus(f *fields, last *Message) string {
	switch f.identifier("status") {
	case "completed":
		if n := len(last.Parts); n > 0 && last.Parts[n-1].Type == PartToolCall {
			return semconv.FinishToolCall
		}
		return semconv.FinishStop
	case "incomplete":
		return FinishReason(f.take(isObject, "incomplete_details").Get("reason").String())
	case "failed":
		return semconv.FinishError
	}
	return ""
}
