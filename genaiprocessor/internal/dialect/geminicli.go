package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var geminiCLI = Dialect{
	Name:   "gemini_cli",
	Title:  "Gemini CLI",
	Tried:  OwnRecording,
	Yields: true,
	Notes: "See [Coding agents](coding-agents.md). Its spans and its inference events leave thinking and the cache out, " +
		"so only `gemini_cli.api_response` has a call's whole usage.",
	Scopes:       []string{"gemini-cli"},
	NamePrefixes: []string{"gemini_cli."},
	Operations: []Operation{
		{When: is(semconv.OperationName, "llm_call"), Operation: semconv.OpGenerateContent},
		{When: is(semconv.OperationName, "tool_call"), Operation: semconv.OpExecuteTool},
	},
	Records: []Record{
		{Name: "gemini_cli.user_prompt", Kind: semconv.RecordPrompt},
		{Name: "gemini_cli.api_request", Kind: semconv.RecordRequest},
		callRecord("gemini_cli.api_response", semconv.OpGenerateContent),
		failedCallRecord("gemini_cli.api_error", semconv.OpGenerateContent),
		callRecord("gemini_cli.tool_call", semconv.OpExecuteTool),
		{Name: semconv.EventInferenceDetails, Kind: semconv.RecordRepeat},
	},
	RecordsSayMore: true,
	Mappings: []Mapping{
		{From: "model", To: semconv.RequestModel},
		{From: "prompt_id", To: semconv.TurnID},
		{From: "installation.id", To: semconv.UserID},
		{From: "input_token_count", To: semconv.UsageInput},
		{From: "output_token_count", To: semconv.UsageOutput},
		{From: "cached_content_token_count", To: semconv.UsageCacheRead},
		{From: "thoughts_token_count", To: semconv.UsageReasoning},
		{From: "total_token_count", To: TotalTokens},
		{From: "finish_reasons", To: semconv.ResponseFinishReasons},
		{From: "function_name", To: semconv.ToolName},
		{From: "gen_ai.tool.call_id", To: semconv.ToolCallID},
	},
	Content: slices.Concat([]Content{
		{Key: "prompt", Class: policy.Input, To: semconv.InputMessages, Part: PartText},
		{Key: "request_text", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: "response_text", Class: policy.Mixed, To: semconv.OutputMessages},
		{Key: "function_args", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
	},
		// The router model's view of the prompt, on a log record and on a metric.
		classed(policy.Reasoning, "reasoning", "routing.reasoning"),
		classed(policy.Errors, "error"),
	),
	Metadata: []string{"event.timestamp"},
	Failures: []Condition{is("success", "false")},
	Quirk:    geminiCLIQuirks,
}

func geminiCLIQuirks(s Span) {
	if isTurnRecord(s) {
		s.Offer(semconv.AgentName, "gemini-cli")
	}
	if s.Text(semconv.OperationName) == "schedule_tool_calls" {
		s.Offer(semconv.Housekeeping, "true")
	}
	switch s.Operation() {
	case semconv.OpGenerateContent:
		if strings.Contains(s.Text("auth_type"), "vertex") {
			s.Offer(semconv.ProviderName, semconv.ProviderVertex)
		}
		s.Offer(semconv.ProviderName, semconv.ProviderGemini)
	case semconv.OpExecuteTool:
		// A tool's span is OK whatever became of the tool.
		if result := s.JSON(semconv.OutputMessages); result.Get("status").String() == "error" {
			s.Fail()
			s.OfferName(semconv.ErrorType, result.Path("response.errorType").String())
		}
	}
}
