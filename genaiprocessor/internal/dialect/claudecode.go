package dialect

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const claudeCodeType = "span.type"

var claudeCode = Dialect{
	Name:  "claude_code",
	Title: "Claude Code",
	Tried: OwnRecording,
	Notes: "See [Coding agents](coding-agents.md). A tool's span includes the wait for permission, and its log record does not. " +
		"`user.email` is on every record, and passes unless users are pseudonymised.",
	Scopes:       []string{"com.anthropic.claude_code*"},
	NamePrefixes: []string{"claude_code."},
	Markers: []string{
		"llm_request.context", "query_source_safe", "tool_name_safe",
		"system_prompt_preview", "user_system_prompt", "response.model_output",
	},
	Operations: slices.Concat(
		claudeCodeSpan("interaction", Operation{Operation: semconv.OpInvokeAgent}),
		claudeCodeSpan("llm_request", Operation{Operation: semconv.OpChat}),
		claudeCodeSpan("tool", Operation{Operation: semconv.OpExecuteTool}),
		claudeCodeSpan("tool.execution", Operation{Step: semconv.StepToolExecution}),
		[]Operation{{When: named("claude_code.*"), Step: semconv.StepGeneric}},
	),
	Records: []Record{
		{Name: "*user_prompt", Kind: semconv.RecordPrompt},
		callRecord("*api_request", semconv.OpChat),
		failedCallRecord("*api_error", semconv.OpChat),
		callRecord("*tool_result", semconv.OpExecuteTool),
		{Name: "*assistant_response", Kind: semconv.RecordAnswer},
	},
	Mappings: []Mapping{
		{From: "prompt.id", To: semconv.TurnID},
		{From: "request_id", To: semconv.RequestID},
		{From: "model", To: semconv.RequestModel},
		{From: "input_tokens", To: semconv.UsageInput},
		{From: "output_tokens", To: semconv.UsageOutput},
		{From: "cache_read_tokens", To: semconv.UsageCacheRead},
		{From: "cache_creation_tokens", To: semconv.UsageCacheWrite},
		{From: "cost_usd", To: semconv.StatedCost},
		{From: "speed", To: semconv.RequestSpeed},
		{From: "stop_reason", To: semconv.ResponseFinishReasons},
		{From: "ttft_ms", To: semconv.ResponseTimeToFirstChunk, Unit: UnitMilliseconds},
		{From: "attempt", To: semconv.Attempt},
		{From: "tool_name", To: semconv.ToolName},
		{From: "tool_use_id", To: semconv.ToolCallID},
	},
	Content: slices.Concat([]Content{
		{Key: "user_prompt", Class: policy.Input, To: semconv.InputMessages, Part: PartText},
		{Key: "prompt", Class: policy.Input, To: semconv.InputMessages, Part: PartText},
		{Key: "response.model_output", Class: policy.Output, To: semconv.OutputMessages, Part: PartText},
		{Key: "response", Class: policy.Output, To: semconv.OutputMessages, Part: PartText, Yields: true},
		{Key: "response.thinking_output", Class: policy.Reasoning, To: semconv.OutputMessages, Part: PartReasoning},
		{Key: "tool_input", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
	},
		classed(policy.System, "system_prompt_preview", "user_system_prompt", "system_reminders"),
		classed(policy.ToolArguments, "file_path", "full_command", "bash_command", "tool_parameters"),
		classed(policy.Mixed, "new_context", "body"),
		classed(policy.Errors, "error"),
		classed(policy.Other, "hook_definitions", "body_ref"),
	),
	Metadata: []string{claudeCodeType, "query_source", "query_source_safe", "client_request_id", "event.timestamp"},
	Failures: []Condition{is("success", "false")},
	Events:   []Event{{Name: "tool.output", Opaque: true, Class: policy.ToolResults}},
	Quirk:    claudeCodeQuirks,
}

// claudeCodeSpan classifies one type of span, which its name gives as well.
func claudeCodeSpan(spanType string, row Operation) []Operation {
	byName, byType := row, row
	byName.When, byType.When = named("claude_code."+spanType), is(claudeCodeType, spanType)
	return []Operation{byName, byType}
}

var claudeCodeProviders = map[string]string{"bedrock": semconv.ProviderBedrock, "vertex": semconv.ProviderVertex}

func claudeCodeQuirks(s Span) {
	s.InputExcludesCache("input_tokens")
	if isTurnRecord(s) || s.Operation() == semconv.OpInvokeAgent && s.Name() == "claude_code.interaction" {
		s.Offer(semconv.AgentName, "claude-code")
	}
	if isTurnRecord(s) && s.Operation() == semconv.OpChat {
		s.Offer(semconv.ProviderName, cmp.Or(claudeCodeProviders[s.Text("anthropic.provider")], semconv.ProviderAnthropic))
	}
	// It gives the HTTP request's id. A gateway reports the message's, and two ids are two calls.
	if s.Target(semconv.ResponseID) == s.Text("request_id") {
		s.Replace(semconv.ResponseID, "")
	}
	if kind := cmp.Or(s.Text("error_type"), s.Text("status_code")); s.Failed() && kind != "undefined" && ident.Is(kind) {
		s.Offer(semconv.ErrorType, kind)
	}
}
