package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	logfireRequest  = "request_data"
	logfireResponse = "response_data"
	logfireSpanType = "logfire.span_type"
)

var logfire = Dialect{
	Name:  "logfire",
	Title: "Logfire's OpenAI, Anthropic and MCP instrumentation",
	Tried: OwnRecording,
	Notes: "Logfire puts `logfire.*` keys on every span, so they make no span GenAI; on one that is, `logfire.msg` is content. " +
		"A streamed call is counted from the record that Logfire writes when the stream ends, which has no duration.",
	Scopes:     []string{"logfire.openai*", "logfire.anthropic", "logfire.mcp"},
	Namespaces: []string{"logfire.*"},
	Operations: []Operation{
		{When: is(logfireSpanType, "pending_span"), Step: semconv.StepWrapper, Override: true},
		{When: named("Chat Completion with *"), Operation: semconv.OpChat},
		{When: named("Responses API with *"), Operation: semconv.OpChat},
		{When: named("Message with *"), Operation: semconv.OpChat},
		{When: named("streaming response from *"), Operation: semconv.OpChat},
		{When: named("Completion with *"), Operation: semconv.OpTextCompletion},
		{When: named("Embedding Creation with *"), Operation: semconv.OpEmbeddings},
		{When: named("Image Generation with *"), Operation: semconv.OpImageGeneration},
		{When: named("Agent run: *"), Operation: semconv.OpInvokeAgent},
		{When: named("Function: *"), Operation: semconv.OpExecuteTool},
		{When: is("rpc.method", semconv.MCPMethodCallTool), Operation: semconv.OpExecuteTool},
		{When: named("MCP *"), Step: semconv.StepGeneric},
	},
	Mappings: append(requestParameters(logfireRequest),
		Mapping{From: "operation.cost", To: semconv.StatedCost},
		Mapping{From: "name", To: semconv.AgentName, On: semconv.OpInvokeAgent},
		Mapping{From: "name", To: semconv.ToolName, On: semconv.OpExecuteTool},
		Mapping{From: "request", Path: "params.name", To: semconv.ToolName, On: semconv.OpExecuteTool},
	),
	Content: slices.Concat([]Content{
		{Key: "events", Class: policy.Mixed, To: semconv.InputMessages, EventList: true},
		{Key: logfireRequest, Class: policy.Mixed, To: semconv.Input},
		{Key: logfireResponse, Class: policy.Mixed, To: semconv.Output},
		{Key: "input", Class: policy.Input, To: semconv.Input},
		{Key: "output", Class: policy.Output, To: semconv.Output},
	},
		classed(policy.Mixed, "request", "response", "raw_input"),
	),
	CallerWithin: []string{"logfire.metadata"},
	Metadata:     []string{logfireSpanType, "logfire.tags", "logfire.pending_parent_id"},
	Quirk: func(s Span) {
		if s.Operation() == semconv.OpExecuteTool {
			failOnMCPError(s, "response")
		}
		if !semconv.KindOf(s.Operation()).IsModelCall() {
			return
		}
		// This span ends when the stream opens. A later record has the answer.
		isOpening := s.Target(semconv.RequestStream) == "true" || !s.Has(logfireResponse) && !s.Has(semconv.OutputMessages) && !s.Has("events")
		if isOpening && s.Text(logfireSpanType) == "span" && !s.Failed() && s.Target(semconv.UsageInput) == "" {
			s.SetStep(semconv.StepWrapper)
			return
		}
		s.ReadUsage(s.JSON("gen_ai.usage.raw"))
		s.ReadUsage(s.JSON(logfireResponse).Get("usage"))
	},
}
