package semconv

// Metrics of the target.
const (
	MetricInferenceDuration     = "gen_ai.client.inference.duration"
	MetricInferenceFirstChunk   = "gen_ai.client.inference.time_to_first_chunk"
	MetricInferenceInputTokens  = "gen_ai.client.inference.operation.input_tokens"
	MetricInferenceOutputTokens = "gen_ai.client.inference.operation.output_tokens"
	MetricUsageInput            = "gen_ai.client.inference.usage.input_tokens"
	MetricUsageOutput           = "gen_ai.client.inference.usage.output_tokens"
	MetricUsageCacheRead        = "gen_ai.client.inference.usage.cache_read.input_tokens"
	MetricUsageCacheWrite       = "gen_ai.client.inference.usage.cache_write.input_tokens"
	MetricUsageReasoning        = "gen_ai.client.inference.usage.reasoning.output_tokens"
	MetricEmbeddingsDuration    = "gen_ai.client.embeddings.duration"
	MetricEmbeddingsInputTokens = "gen_ai.client.embeddings.operation.input_tokens"
	MetricOperationDuration     = "gen_ai.client.operation.duration"
	MetricToolDuration          = "gen_ai.execute_tool.duration"
	MetricAgentDuration         = "gen_ai.invoke_agent.duration"
	MetricAgentInferenceCalls   = "gen_ai.invoke_agent.inference_calls"
	MetricAgentToolCalls        = "gen_ai.invoke_agent.tool_calls"
	MetricRemoteAgentDuration   = "gen_ai.client.invoke_agent.duration"
	MetricRetrievalDuration     = "gen_ai.retrieval.duration"
	MetricMCPClientDuration     = "mcp.client.operation.duration"
	MetricMCPServerDuration     = "mcp.server.operation.duration"
)

// Metrics of ours.
const (
	MetricRunTokens          = "agentic.run.tokens"
	MetricRunTurns           = "agentic.run.turns"
	MetricRunOutcomes        = "agentic.run.outcomes"
	MetricCompactions        = "agentic.context.compactions"
	MetricContextUtilization = "agentic.context.utilization"
	MetricRetries            = "agentic.retries"
	MetricFallbacks          = "agentic.provider.fallbacks"
	MetricGuardrailDecisions = "agentic.guardrail.decisions"
	MetricEgressDecisions    = "agentic.egress.decisions"
	MetricUsageMissing       = "agentic.usage.missing"

	MetricSpendTokens    = "agentic.spend.tokens"
	MetricSpendCost      = "agentic.spend.cost"
	MetricUnpricedTokens = "agentic.spend.unpriced_tokens"

	MetricRunLoops         = "agentic.run.loops"
	MetricRunsOverLimit    = "agentic.run.over_limit"
	MetricOpenRuns         = "agentic.run.open"
	MetricLargestRunTokens = "agentic.run.open.largest.tokens"
	MetricLargestRunAge    = "agentic.run.open.largest.age"
)

// CostSource is set on a cost that is not by the user's prices, but the sender's own figure.
const (
	CostSource       = "agentic.spend.source"
	CostSourceStated = "stated"
)

// RunLimit names the limit that a run has passed.
const (
	RunLimit       = "agentic.run.limit"
	RunLimitTokens = "tokens"
	RunLimitCost   = "cost"
)

// The log records of what is found in a run, and what it had used by then.
const (
	EventRunLoop      = "agentic.run.loop"
	EventRunOverLimit = "agentic.run.over_limit"

	RunTokensSoFar = "agentic.run.tokens"
	RunCostSoFar   = "agentic.run.cost"
)

// Attributes of the core conventions that only the MCP metrics have.
const (
	JSONRPCProtocolVersion = "jsonrpc.protocol.version"
	NetworkTransport       = "network.transport"
	NetworkProtocolName    = "network.protocol.name"
	NetworkProtocolVersion = "network.protocol.version"
)

// Metrics that were retired after v1.41.
const (
	LegacyMetricTokenUsage = "gen_ai.client.token.usage"
	LegacyMetricFirstChunk = "gen_ai.client.operation.time_to_first_chunk"
)

// MetricOverflow marks the series that takes observations past a series limit.
const MetricOverflow = "otel.metric.overflow"

// Values of LegacyTokenType.
const (
	TokenTypeInput  = "input"
	TokenTypeOutput = "output"
	// MetricSpendTokens has these two apart from its input.
	TokenTypeCacheRead  = "cache_read"
	TokenTypeCacheWrite = "cache_write"
)

// Values of TokenModality.
const (
	TokenModalityText    = "text"
	TokenModalityImage   = "image"
	TokenModalityAudio   = "audio"
	TokenModalityUnknown = "unknown"
)
