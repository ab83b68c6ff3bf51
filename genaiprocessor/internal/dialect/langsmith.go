package dialect

import (
	"slices"
	"strconv"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	langSmithKind          = "langsmith.span.kind"
	langSmithName          = "langsmith.trace.name"
	langSmithMetadata      = "langsmith.metadata."
	langSmithInputDetails  = "gen_ai.usage.input_token_details"
	langSmithOutputDetails = "gen_ai.usage.output_token_details"
)

var langSmith = Dialect{
	Name:  "langsmith",
	Title: "LangSmith",
	Tried: OwnRecording,
	Notes: "The run's kind decides the operation, since LangSmith calls a retriever `embeddings` and a prompt template `chat`. " +
		"Without `ls_provider` in the run's metadata, the provider is LangSmith's guess from the model's name. " +
		"Usage on a chain repeats that of its calls and is not counted.",
	Scopes:     []string{"langsmith"},
	Markers:    []string{langSmithKind, langSmithName},
	Namespaces: []string{"langsmith.*"},
	Operations: []Operation{
		{When: is(langSmithKind, "llm"), Operation: semconv.OpChat},
		{When: is(langSmithKind, "embedding"), Operation: semconv.OpEmbeddings},
		{When: is(langSmithKind, "tool"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(langSmithKind, "retriever"), Operation: semconv.OpRetrieval, Override: true},
		{When: is(langSmithKind, "prompt"), Step: semconv.StepGeneric, Override: true},
		{When: is(langSmithKind, "chain"), Root: true, Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: has(langSmithKind), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: langSmithMetadata + "ls_provider", To: semconv.ProviderName, On: semconv.OpChat, Override: true},
		{From: langSmithMetadata + "ls_provider", To: semconv.ProviderName, On: semconv.OpEmbeddings, Override: true},
		{From: langSmithMetadata + "ls_model_name", To: semconv.RequestModel, On: semconv.OpChat, Override: true},
		{From: langSmithMetadata + "ls_model_name", To: semconv.RequestModel, On: semconv.OpEmbeddings, Override: true},
		{From: langSmithMetadata + "ls_temperature", To: semconv.RequestTemperature, On: semconv.OpChat},
		{From: langSmithMetadata + "ls_max_tokens", To: semconv.RequestMaxTokens, On: semconv.OpChat},
		{From: langSmithMetadata + "tool_call_id", To: semconv.ToolCallID, On: semconv.OpExecuteTool},
		{From: langSmithName, To: semconv.ToolName, On: semconv.OpExecuteTool},
		{From: langSmithName, To: semconv.AgentName, On: semconv.OpInvokeWorkflow},
		{From: langSmithInputDetails, Path: "cache_read", To: semconv.UsageCacheRead},
		{From: langSmithInputDetails, Path: "cache_creation", To: semconv.UsageCacheWrite},
		{From: langSmithInputDetails, Path: "ephemeral_1h_input_tokens", To: semconv.UsageHourWrite},
		{From: langSmithInputDetails, Path: "audio", To: semconv.UsageAudioInput},
		{From: langSmithOutputDetails, Path: "reasoning", To: semconv.UsageReasoning},
		{From: langSmithOutputDetails, Path: "audio", To: semconv.UsageAudioOutput},
	},
		callerIdentity(langSmithMetadata),
	),
	Content: slices.Concat(
		classed(policy.Mixed, "gen_ai.request.extra_body"),
		classed(policy.ToolDefinitions, "gen_ai.serialized.doc", "gen_ai.serialized.signature"),
		classed(policy.Other, "langsmith.request.headers", "gen_ai.request.extra_query"),
	),
	// A session is LangSmith's word for a project.
	Metadata: []string{langSmithKind, "langsmith.trace.session_id", "langsmith.trace.session_name", "gen_ai.serialized.name"},
	Caller:   []string{langSmithMetadata + "*", "langsmith.span.tags"},
	Quirk:    langSmithQuirks,
}

func langSmithQuirks(s Span) {
	// The JavaScript SDK records a run's exception, and still ends its span as OK.
	if s.Raised() {
		s.Fail()
	}
	// It also splits Anthropic's cache writes by how long they last.
	details, written := s.JSON(langSmithInputDetails), int64(0)
	for _, key := range []string{"ephemeral_5m_input_tokens", "ephemeral_1h_input_tokens"} {
		if count := details.Get(key); count != nil {
			tokens, _ := strconv.ParseInt(count.Text, 10, 32)
			written += max(tokens, 0)
		}
	}
	if written > 0 {
		s.Offer(semconv.UsageCacheWrite, strconv.FormatInt(written, 10))
	}
}
