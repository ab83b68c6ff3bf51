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
	Tried: OwnRecording,
	Notes: "See [Coding agents](coding-agents.md). Of the spans with usage, only the one that handles a completed response counts. " +
		"It takes its model and its start from the span of the request.",
	Scopes:       []string{"codex_cli_rs", "codex_exec", "codex_tui", "codex_vscode", "codex_otel*", "codex_core*", "codex_app_server*", "codex-app-server"},
	NamePrefixes: []string{"codex.", codexTurn},
	Markers:      []string{"codex.turn.*", "codex.usage.*", "codex.request.*"},
	Namespaces:   []string{"codex.*"},
	Operations: []Operation{
		{When: named(codexTurn), Operation: semconv.OpInvokeAgent},
		{When: has(codexTurnUsage + "input_tokens"), Operation: semconv.OpInvokeAgent},
		// Response and tool spans are renamed after their event or their tool.
		{When: has(semconv.UsageInput), Operation: semconv.OpChat},
		{When: has("call_id"), With: "aborted", Operation: semconv.OpExecuteTool},
		{When: named("*"), Step: semconv.StepGeneric},
	},
	Records: []Record{
		{Name: "codex.user_prompt", Kind: semconv.RecordPrompt},
		{Name: "codex.{api,websocket}_request", Kind: semconv.RecordRequest, Milliseconds: "duration_ms"},
		{Name: "codex.sse_event", With: "input_token_count", Kind: semconv.RecordCall, Operation: semconv.OpChat},
		callRecord("codex.tool_result", semconv.OpExecuteTool),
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
		codexSpanQuirks(s)
		codexRecordQuirks(s)
		if s.Operation() == semconv.OpChat {
			s.Offer(semconv.ProviderName, semconv.ProviderOpenAI)
		}
		if s.Operation() == semconv.OpInvokeAgent || isTurnRecord(s) {
			s.Offer(semconv.AgentName, "codex")
		}
	},
}

func codexSpanQuirks(s Span) {
	switch name := s.Name(); {
	case s.Operation() == semconv.OpInvokeAgent:
		// A turn's thread is its conversation. A number is the operating system's.
		if thread := s.Text("thread.id"); strings.Trim(thread, "0123456789") != "" {
			s.Offer(semconv.ConversationID, thread)
		}
	case s.Operation() == semconv.OpChat:
		s.EndsCall()
	case s.Target(semconv.StepKind) != semconv.StepGeneric:
	// Spans within a tool's have its name and its call's id too.
	case s.Has("call_id") && name == s.Text("tool_name"):
		s.SetOperation(semconv.OpExecuteTool)
	default:
		s.Offer(semconv.Housekeeping, "true")
		if name == "try_run_sampling_request" || strings.HasPrefix(name, "model_client.stream") {
			s.BeginsCall()
		}
	}
}

// codexRecordQuirks makes a call of a request or a stream that failed, since no usage follows it.
func codexRecordQuirks(s Span) {
	isRequest := s.Target(semconv.RecordKind) == semconv.RecordRequest
	if endpoint := s.Text("endpoint"); isRequest && endpoint != "" && !strings.HasSuffix(endpoint, "/responses") && !strings.HasSuffix(endpoint, "/completions") {
		s.Replace(semconv.RecordKind, "")
		s.Replace(semconv.RecordDuration, "")
		return
	}
	endsStream := s.Text(semconv.EventName) == "codex.sse_event" && s.Text("event.kind") == "response.completed"
	if (isRequest || endsStream) && (s.Failed() || s.Text(semconv.ErrorMessage) != "" || s.Text(semconv.HTTPResponseStatusCode) >= "400") {
		s.Fail()
		s.Replace(semconv.RecordKind, semconv.RecordCall)
		s.SetOperation(semconv.OpChat)
	}
}
