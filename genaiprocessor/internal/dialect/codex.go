package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	codexTurn      = "session_task.turn"
	codexTurnUsage = "codex.turn.token_usage."
)

var codex = Dialect{
	Name:  "codex",
	Title: "OpenAI Codex CLI",
	Notes: "Of the four places where Codex reports usage, only the span that handles a completed response counts. " +
		"That span names no model and lasts only as long as the last stream event, so its tokens have no model label " +
		"and its duration is not the call's. " +
		"Usage that is only in log records, such as a warm-up request's, is not counted.",
	Scopes:       []string{"codex_cli_rs", "codex_exec", "codex_tui", "codex_vscode", "codex_otel*", "codex_core*", "codex_app_server*", "codex-app-server"},
	NamePrefixes: []string{"codex.", codexTurn},
	Markers:      []string{"codex.turn.*", "codex.usage.*", "codex.request.*"},
	Namespaces:   []string{"codex.*"},
	Operations: []Operation{
		{When: named(codexTurn), Operation: semconv.OpInvokeAgent},
		{When: has(codexTurnUsage + "input_tokens"), Operation: semconv.OpInvokeAgent},
		// Response and tool spans are renamed after their event or their tool.
		{When: has(semconv.UsageInput), Operation: semconv.OpChat},
		{When: has("call_id"), With: "tool_name", Operation: semconv.OpExecuteTool},
		{When: named("*"), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "model", To: semconv.RequestModel},
		{From: "conversation.id", To: semconv.ConversationID},
		{From: "user.account_id", To: semconv.UserID},
		{From: "tool_name", To: semconv.ToolName},
		{From: "call_id", To: semconv.ToolCallID},
	},
		oneOf(semconv.RequestReasoningLevel, "codex.request.reasoning_effort", "codex.turn.reasoning_effort"),
		oneOf(semconv.UsageInput, codexTurnUsage+"input_tokens", "input_token_count"),
		oneOf(semconv.UsageOutput, codexTurnUsage+"output_tokens", "output_token_count"),
		oneOf(semconv.UsageCacheRead, codexTurnUsage+"cached_input_tokens", "cached_token_count"),
		oneOf(semconv.UsageCacheWrite, codexTurnUsage+"cache_write_input_tokens", "cache_write_token_count"),
		oneOf(semconv.UsageReasoning, codexTurnUsage+"reasoning_output_tokens", "codex.usage.reasoning_output_tokens", "reasoning_token_count"),
		// tool_token_count is the total, whatever its name says.
		oneOf(TotalTokens, codexTurnUsage+"total_tokens", "codex.usage.total_tokens", "tool_token_count"),
	),
	Content: slices.Concat([]Content{
		{Key: "prompt", Class: policy.Input, To: semconv.InputMessages, Part: PartText},
		{Key: "arguments", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: "output", Class: policy.ToolResults, To: semconv.ToolCallResult},
	},
		classed(policy.Errors, "error", "auth.error"),
		classed(policy.Other, "cwd"),
	),
	Metadata:        []string{"event.kind", "event.timestamp", "turn.id"},
	Failures:        []Condition{is("success", "false"), is("aborted", "true")},
	FailedToolEvent: []Condition{is(semconv.EventName, "codex.tool_result"), is("success", "false")},
	Quirk: func(s Span) {
		if s.Operation() != semconv.OpInvokeAgent {
			return
		}
		s.Offer(semconv.AgentName, "codex")
		// A turn's thread is its conversation. A number is the operating system's.
		if thread := s.Text("thread.id"); strings.Trim(thread, "0123456789") != "" {
			s.Offer(semconv.ConversationID, thread)
		}
	},
}
