// Package catalog defines the connector's metrics and reads them off spans.
package catalog

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
)

// row is one metric.
type row struct {
	aggregate.Definition
	// kinds are the operations that it observes, and dualKinds those that it
	// observes as well in dual mode.
	kinds, dualKinds []semconv.OperationKind
	// mark, in place of kinds, selects the spans that add it.
	mark    genaispan.Marks
	labels  []label
	measure func(*observer, *ledger.Entry)
}

var (
	inference  = []semconv.OperationKind{semconv.KindInference}
	embeddings = []semconv.OperationKind{semconv.KindEmbeddings}
	tools      = []semconv.OperationKind{semconv.KindTool}
	agents     = []semconv.OperationKind{semconv.KindAgent}
	steps      = []semconv.OperationKind{semconv.KindUnknown}
)

var table = []row{
	{
		Definition: seconds(semconv.MetricInferenceDuration, "Duration of an inference call."),
		kinds:      inference, labels: with(inferenceLabels, errorType), measure: duration,
	},
	{
		Definition: seconds(semconv.MetricInferenceFirstChunk, "Time until the first chunk of a streamed response."),
		kinds:      inference, labels: modelLabels, measure: firstChunk,
	},
	{
		Definition: tokens(semconv.MetricInferenceInputTokens, "Input tokens per inference call."),
		kinds:      inference, labels: with(inferenceLabels, errorType), measure: inputPerCall,
	},
	{
		Definition: tokens(semconv.MetricInferenceOutputTokens, "Output tokens per inference call."),
		kinds:      inference, labels: with(inferenceLabels, errorType), measure: outputPerCall,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageInput, "Input tokens, including cached ones."),
		kinds:      inferenceAndAgents, labels: with(inferenceLabels, modality), measure: inputByModality,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageOutput, "Output tokens, including reasoning."),
		kinds:      inferenceAndAgents, labels: with(inferenceLabels, modality), measure: outputByModality,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageCacheRead, "Input tokens read from the provider's cache."),
		kinds:      inferenceAndAgents, labels: with(inferenceLabels, modality), measure: cacheReadByModality,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageCacheWrite, "Input tokens written to the provider's cache."),
		kinds:      inferenceAndAgents, labels: with(inferenceLabels, modality), measure: cacheWrite,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageReasoning, "Output tokens spent on reasoning."),
		kinds:      inferenceAndAgents, labels: inferenceLabels, measure: reasoning,
	},
	{
		Definition: seconds(semconv.MetricEmbeddingsDuration, "Duration of an embeddings call."),
		kinds:      embeddings, labels: with(modelLabels, errorType), measure: duration,
	},
	{
		Definition: tokens(semconv.MetricEmbeddingsInputTokens, "Input tokens per embeddings call."),
		kinds:      embeddings, labels: with(modelLabels, errorType), measure: inputPerCall,
	},
	{
		Definition: seconds(semconv.MetricToolDuration, "Duration of a tool call."),
		kinds:      tools, labels: []label{toolName, toolType, agentName, errorType}, measure: duration,
	},
	{
		Definition: seconds(semconv.MetricOperationDuration, "Duration of a GenAI operation."),
		kinds:      []semconv.OperationKind{semconv.KindOtherModel, semconv.KindAuxiliary},
		dualKinds:  []semconv.OperationKind{semconv.KindInference, semconv.KindEmbeddings},
		labels:     with(inferenceLabels, errorType), measure: clientDuration,
	},
	{
		Definition: withOverflowKey(semconv.LegacyTokenType, tokens(semconv.LegacyMetricTokenUsage, "Input and output tokens per call.")),
		dualKinds:  []semconv.OperationKind{semconv.KindInference, semconv.KindEmbeddings, semconv.KindOtherModel, semconv.KindAgent},
		labels:     with(inferenceLabels, tokenType), measure: tokensByType,
	},
	{
		Definition: seconds(semconv.LegacyMetricFirstChunk, "Time until the first chunk of a streamed response."),
		dualKinds:  inference, labels: modelLabels, measure: firstChunk,
	},
	{
		Definition: histogram(semconv.MetricAgentDuration, "s", runBounds, "Duration of a run of an agent or a workflow."),
		kinds:      agents, labels: []label{operation, agentName, requestModel, errorType}, measure: runDuration,
	},
	{
		Definition: seconds(semconv.MetricRemoteAgentDuration, "Duration of a call to a remote agent."),
		kinds:      agents, labels: []label{operation, provider, requestModel, serverAddress, serverPort, agentName, errorType}, measure: remoteRunDuration,
	},
	{
		Definition: histogram(semconv.MetricAgentInferenceCalls, "{inference_call}", countBounds, "Inference calls per run."),
		kinds:      agents, labels: []label{operation, agentName}, measure: inferenceCallsPerRun,
	},
	{
		Definition: histogram(semconv.MetricAgentToolCalls, "{tool_call}", countBounds, "Tool calls per run."),
		kinds:      agents, labels: []label{operation, agentName}, measure: toolCallsPerRun,
	},
	{
		Definition: seconds(semconv.MetricRetrievalDuration, "Duration of a retrieval."),
		kinds:      []semconv.OperationKind{semconv.KindRetrieval}, labels: []label{operation, errorType}, measure: retrievalDuration,
	},
	{
		Definition: histogram(semconv.MetricMCPClientDuration, "s", mcpBounds, "Duration of an MCP request, as its sender saw it."),
		mark:       genaispan.MarkMCP, labels: with(mcpLabels, serverAddress, serverPort), measure: mcpClientDuration,
	},
	{
		Definition: histogram(semconv.MetricMCPServerDuration, "s", mcpBounds, "Duration of an MCP request, as its receiver saw it."),
		mark:       genaispan.MarkMCP, labels: mcpLabels, measure: mcpServerDuration,
	},
	{
		Definition: withOverflowKey(semconv.LegacyTokenType, tokens(semconv.MetricRunTokens, "Tokens per run, without those of its sub-agents.")),
		kinds:      agents, labels: []label{agentName, tokenType}, measure: tokensPerRun,
	},
	{
		Definition: histogram(semconv.MetricRunTurns, "{turn}", countBounds, "Turns per run."),
		kinds:      agents, labels: []label{agentName}, measure: turnsPerRun,
	},
	{
		Definition: withOverflowKey(semconv.RunOutcome, counter(semconv.MetricRunOutcomes, "{run}", "Runs, by how they ended.")),
		kinds:      agents, labels: []label{agentName, outcome, subagent, errorType}, measure: runOutcome,
	},
	{
		Definition: counter(semconv.MetricCompactions, "{compaction}", "Compactions of a context."),
		kinds:      steps, labels: []label{agentName}, measure: compaction,
	},
	{
		Definition: histogram(semconv.MetricContextUtilization, "1", shareBounds, "Share of the context window in use."),
		mark:       genaispan.MarkUtilization, labels: []label{agentName}, measure: utilization,
	},
	{
		Definition: counter(semconv.MetricRetries, "{retry}", "Calls and steps that tried again."),
		mark:       genaispan.MarkRetry, labels: []label{operation, stepKind, provider, requestModel, toolName, agentName}, measure: once,
	},
	{
		Definition: counter(semconv.MetricFallbacks, "{fallback}", "Calls in which a provider stood in for one that failed."),
		mark:       genaispan.MarkFallback, labels: []label{provider, requestModel}, measure: once,
	},
	{
		Definition: withOverflowKey(semconv.GuardrailDecision, counter(semconv.MetricGuardrailDecisions, "{decision}", "Decisions of guardrails.")),
		mark:       genaispan.MarkDecisions, labels: []label{{key: semconv.GuardrailDecision}, {key: semconv.GuardrailName}, {key: semconv.GuardrailStage}},
		measure: decisions(semconv.GuardrailDecision, semconv.GuardrailName, semconv.GuardrailStage),
	},
	{
		Definition: withOverflowKey(semconv.EgressDecision, counter(semconv.MetricEgressDecisions, "{decision}", "Decisions on outbound connections.")),
		mark:       genaispan.MarkDecisions, labels: []label{{key: semconv.EgressDecision}}, measure: decisions(semconv.EgressDecision),
	},
	{
		Definition: counter(semconv.MetricUsageMissing, "{call}", "Successful inference and embeddings calls that reported no usage."),
		kinds:      slices.Concat(inference, embeddings), labels: []label{operation, provider, requestModel, responseModel}, measure: missingUsage,
	},
}

// Names gives the names of the metrics of both modes.
func Names() []string {
	names := make([]string, len(allRows))
	for i := range allRows {
		names[i] = allRows[i].Name
	}
	return names
}

var allRows = slices.Concat(table, spendTable, openRunTable)

// Agents add usage only where their instrumentation has no model spans.
var inferenceAndAgents = []semconv.OperationKind{semconv.KindInference, semconv.KindAgent}

const tokenUnit = "{token}"

var (
	secondBounds = []float64{0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.64, 1.28, 2.56, 5.12, 10.24, 20.48, 40.96, 81.92}
	tokenBounds  = []float64{1, 4, 16, 64, 256, 1024, 4096, 16384, 65536, 262144, 1048576, 4194304, 16777216, 67108864}
	runBounds    = []float64{0.1, 0.2, 0.4, 0.8, 1.6, 3.2, 6.4, 12.8, 25.6, 51.2, 102.4, 204.8, 409.6, 900, 1800, 3600, 7200, 14400, 43200, 86400}
	mcpBounds    = []float64{0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120, 300}
	countBounds  = []float64{1, 2, 4, 8, 16, 32, 64, 128}
	shareBounds  = []float64{0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1}
)

func histogram(name, unit string, bounds []float64, description string) aggregate.Definition {
	return aggregate.Definition{Name: name, Unit: unit, Description: description, Bounds: bounds}
}

func counter(name, unit, description string) aggregate.Definition {
	return aggregate.Definition{Name: name, Unit: unit, Description: description}
}

func seconds(name, description string) aggregate.Definition {
	return histogram(name, "s", secondBounds, description)
}

func tokens(name, description string) aggregate.Definition {
	return histogram(name, tokenUnit, tokenBounds, description)
}

func tokenCounter(name, description string) aggregate.Definition {
	return counter(name, tokenUnit, description)
}

// withOverflowKey names the label that a metric's overflow series keep.
func withOverflowKey(key string, definition aggregate.Definition) aggregate.Definition {
	definition.OverflowKey = key
	return definition
}
