package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const vercelOperation = "ai.operationId"

// Application Insights also uses "ai.", so only some keys there are markers.
var vercel = Dialect{
	Name:  "vercel_ai",
	Title: "Vercel AI SDK 4 to 7",
	Tried: OwnRecording,
	Notes: "Versions 4 and 5 leave Anthropic's cached tokens out of the input count; they are added from the provider's metadata. " +
		"Version 7 ignores `telemetry.metadata`, so a session or user given there does not arrive.",
	Scopes: []string{"ai"},
	Markers: []string{
		vercelOperation, "ai.model.id", "ai.model.provider", "ai.usage.*", "ai.toolCall.*", "ai.response.*",
		"ai.settings.*", "ai.telemetry.functionId",
	},
	Namespaces: []string{"ai.*"},
	Operations: slices.Concat(vercelOperations(vercelOperation), vercelOperations("")),
	Mappings: slices.Concat([]Mapping{
		{From: "ai.model.provider", To: semconv.ProviderName},
		{From: "ai.model.id", To: semconv.RequestModel},
		{From: "ai.response.model", To: semconv.ResponseModel},
		{From: "ai.response.id", To: semconv.ResponseID},
		{From: "ai.response.finishReason", To: semconv.ResponseFinishReasons},
		{From: "ai.finishReason", To: semconv.ResponseFinishReasons},
		{From: "ai.response.msToFirstChunk", To: semconv.ResponseTimeToFirstChunk, Unit: UnitMilliseconds},
		{From: "ai.stream.msToFirstChunk", To: semconv.ResponseTimeToFirstChunk, Unit: UnitMilliseconds},
		{From: "ai.usage.totalTokens", To: TotalTokens},
		{From: "ai.usage.inputTokenDetails.noCacheTokens", To: UncachedTokens},
		{From: "ai.usage.inputTokenDetails.cacheWriteTokens", To: semconv.UsageCacheWrite},
		{From: "ai.toolCall.name", To: semconv.ToolName},
		{From: "ai.toolCall.id", To: semconv.ToolCallID},
		{From: "ai.telemetry.functionId", To: semconv.AgentName},
		{From: "ai.settings.temperature", To: semconv.RequestTemperature},
		{From: "ai.settings.topP", To: semconv.RequestTopP},
		{From: "ai.settings.topK", To: semconv.RequestTopK},
		{From: "ai.settings.seed", To: semconv.RequestSeed},
		{From: "ai.settings.frequencyPenalty", To: semconv.RequestFrequencyPenalty},
		{From: "ai.settings.presencePenalty", To: semconv.RequestPresencePenalty},
		{From: "ai.settings.stopSequences", To: semconv.RequestStopSequences},
	},
		oneOf(semconv.RequestMaxTokens, "ai.settings.maxOutputTokens", "ai.settings.maxTokens"),
		oneOf(semconv.UsageInput, "ai.usage.inputTokens", "ai.usage.promptTokens", "ai.usage.tokens"),
		oneOf(semconv.UsageOutput, "ai.usage.outputTokens", "ai.usage.completionTokens"),
		oneOf(semconv.UsageCacheRead, "ai.usage.inputTokenDetails.cacheReadTokens", "ai.usage.cachedInputTokens"),
		oneOf(semconv.UsageReasoning, "ai.usage.outputTokenDetails.reasoningTokens", "ai.usage.reasoningTokens"),
		callerIdentity("ai.telemetry.metadata."),
		callerIdentity("ai.settings.context."),
		callerIdentity("ai.settings.runtimeContext."),
	),
	Content: slices.Concat([]Content{
		{Key: "ai.prompt.messages", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: "ai.prompt", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: "ai.prompt.tools", Class: policy.ToolDefinitions, To: semconv.ToolDefinitions},
		{Key: "ai.response.reasoning", Class: policy.Reasoning, To: semconv.OutputMessages, Part: PartReasoning},
		{Key: "ai.response.text", Class: policy.Output, To: semconv.OutputMessages, Part: PartText},
		{Key: "ai.result.text", Class: policy.Output, To: semconv.OutputMessages, Part: PartText},
		{Key: "ai.response.object", Class: policy.Output, To: semconv.OutputMessages, Part: PartText},
		{Key: "ai.result.object", Class: policy.Output, To: semconv.OutputMessages, Part: PartText},
		{Key: "ai.response.toolCalls", Class: policy.ToolArguments, To: semconv.OutputMessages, Part: PartToolCalls},
		{Key: "ai.result.toolCalls", Class: policy.ToolArguments, To: semconv.OutputMessages, Part: PartToolCalls},
		{Key: "ai.toolCall.args", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: "ai.toolCall.input", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: "ai.toolCall.result", Class: policy.ToolResults, To: semconv.ToolCallResult},
		{Key: "ai.toolCall.output", Class: policy.ToolResults, To: semconv.ToolCallResult},
	},
		classed(policy.Mixed, "ai.result.*", "ai.response.providerMetadata"),
		classed(policy.Documents, "ai.value", "ai.values", "ai.embedding", "ai.embeddings", "ai.documents", "ai.ranking"),
		classed(policy.ToolDefinitions, "ai.schema", "ai.schema.*", "ai.prompt.toolChoice"),
		classed(policy.Other, "ai.request.headers.*"),
	),
	Metadata: []string{
		vercelOperation, "operation.name", "resource.name", "ai.response.timestamp", "ai.prompt.format",
		"ai.settings.mode", "ai.settings.output", "ai.request.headers.user-agent",
	},
	Caller: []string{"ai.telemetry.metadata.*", "ai.settings.context.*", "ai.settings.runtimeContext.*"},
	Events: []Event{{Name: "ai.stream.firstChunk", FirstChunk: true}},
	Quirk:  vercelUsage,
}

// vercelOperations reads the operation from a key, or from the span's name.
func vercelOperations(key string) []Operation {
	return []Operation{
		{When: is(key, "ai.*.doGenerate"), Operation: semconv.OpChat},
		{When: is(key, "ai.*.doStream"), Operation: semconv.OpChat},
		{When: is(key, "ai.*.doEmbed"), Operation: semconv.OpEmbeddings},
		{When: is(key, "ai.*.doRerank"), Operation: semconv.OpRerank},
		{When: is(key, "ai.toolCall"), Operation: semconv.OpExecuteTool},
		// These run the tool loop, and version 7 calls them invoke_agent itself.
		{When: is(key, "ai.generateText"), Operation: semconv.OpInvokeAgent},
		{When: is(key, "ai.streamText"), Operation: semconv.OpInvokeAgent},
		{When: is(key, "ai.generateObject"), Operation: semconv.OpInvokeAgent},
		{When: is(key, "ai.streamObject"), Operation: semconv.OpInvokeAgent},
		{When: is(key, "ai.*"), Step: semconv.StepWrapper},
	}
}

// vercelUsage recovers cache and reasoning counts from the provider's metadata.
// Before version 6, the input count of Claude models leaves the cache out.
func vercelUsage(s Span) {
	if s.Operation() != semconv.OpChat {
		return
	}
	if strings.HasSuffix(s.Text(vercelOperation), ".doStream") {
		s.Offer(semconv.RequestStream, "true")
	}
	providers := s.JSON("ai.response.providerMetadata")
	for _, row := range []struct{ path, target string }{
		{"anthropic.cacheReadInputTokens", semconv.UsageCacheRead},
		{"anthropic.cacheCreationInputTokens", semconv.UsageCacheWrite},
		{"bedrock.usage.cacheReadInputTokens", semconv.UsageCacheRead},
		{"bedrock.usage.cacheWriteInputTokens", semconv.UsageCacheWrite},
		{"openai.cachedPromptTokens", semconv.UsageCacheRead},
		{"openai.reasoningTokens", semconv.UsageReasoning},
	} {
		if count := providers.Path(row.path); count.Is(jsontree.Number) {
			s.Offer(row.target, count.Text)
		}
	}
	s.OfferName(semconv.OpenAIResponseServiceTier, providers.Path("openai.serviceTier").String())
	s.ReadUsage(providers.Path("google.usageMetadata"))
	if raw := providers.Path("anthropic.usage"); raw != nil {
		s.ReadUsage(raw)
	} else if ServesClaude(s) && beforeVercel6(s) {
		s.InputExcludesCache(semconv.UsageInput, semconv.LegacyUsagePrompt, "ai.usage.inputTokens", "ai.usage.promptTokens")
	}
}

// beforeVercel6 goes by the user agent, which version 4 does not record, and
// by a key that only version 4 has.
func beforeVercel6(s Span) bool {
	agent := s.Text("ai.request.headers.user-agent")
	return strings.Contains(agent, "ai/5.") || s.Has("ai.prompt.format")
}
