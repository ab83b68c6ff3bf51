package message

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// shape is what a part is, under any of the names that libraries give it.
type shape uint8

const (
	shapeUnknown shape = iota
	shapeText
	shapeReasoning
	shapeTranscription
	shapeCompaction
	shapeCall
	shapeResult
	shapeInvocation
	shapeServerCall
	shapeServerResult
	shapeMedia
	shapeSystemPrompt
	shapeUserPrompt
)

var shapesByType = words.NewVocabulary(map[shape]string{
	shapeText:          "text input_text output_text refusal text_content text_block",
	shapeReasoning:     "reasoning thinking redacted_thinking redacted_reasoning reasoning_content reasoning_text reasoning_summary reasoning_encrypted summary_text reasoning_block",
	shapeTranscription: "transcription",
	shapeCompaction:    "compaction",
	shapeCall:          "tool_call tool_use function function_call custom_tool_call invalid_tool_call tool_call_chunk",
	shapeResult: `tool_call_response tool_result tool_response tool_return tool_error retry_prompt function_result
		function_response tool_call_result function_call_output custom_tool_call_output`,
	shapeInvocation:   "tool_invocation dynamic_tool",
	shapeServerCall:   "server_tool_call server_tool_use mcp_tool_use mcp_approval_request executable_code",
	shapeServerResult: "server_tool_call_response code_execution_result builtin_tool_return mcp_list_tools",
	shapeMedia: `blob uri file media binary image audio video document image_url audio_url video_url document_url file_url
		input_image input_audio input_video input_file output_image output_audio image_file image_content audio_content`,
	shapeSystemPrompt: "system_prompt",
	shapeUserPrompt:   "user_prompt",
})

// shapesByKey is for parts without a type, whose key says what they are.
var shapesByKey = words.NewVocabulary(map[shape]string{
	shapeReasoning:    "reasoning reasoning_content thinking",
	shapeCall:         "function_call tool_use tool_request tool_call",
	shapeResult:       "function_response tool_result tool_response tool_call_result",
	shapeServerCall:   "executable_code",
	shapeServerResult: "code_execution_result",
	shapeMedia:        "inline_data file_data media image image_url audio video document",
})

func shapeOf(partType string, f *fields) shape {
	if s := shapesByType.Lookup(partType); s != shapeUnknown {
		return s
	}
	// Providers keep adding tools of their own, but name them alike.
	switch name := strings.ReplaceAll(partType, "-", "_"); {
	case strings.HasSuffix(name, "_tool_result"), strings.HasSuffix(name, "_call_output"):
		return shapeServerResult
	case strings.HasSuffix(name, "_call") && f.has(isPresent, "id", "call_id", "tool_call_id"):
		return shapeServerCall
	case strings.HasPrefix(partType, "tool-") && f.has(isString, "tool_call_id"):
		return shapeInvocation
	}
	return shapeUnknown
}
