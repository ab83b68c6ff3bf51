// Package catalog defines the connector's metrics and reads them off spans.
package catalog

import (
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
	labels           func(*aggregate.Identity, *ledger.Entry)
	measure          func(*observer, *ledger.Entry)
}

var (
	inference  = []semconv.OperationKind{semconv.KindInference}
	embeddings = []semconv.OperationKind{semconv.KindEmbeddings}
	tools      = []semconv.OperationKind{semconv.KindTool}
)

var table = []row{
	{
		Definition: seconds(semconv.MetricInferenceDuration, "Duration of an inference call."),
		kinds:      inference, labels: inferenceOutcomeLabels, measure: duration,
	},
	{
		Definition: seconds(semconv.MetricInferenceFirstChunk, "Time until the first chunk of a streamed response."),
		kinds:      inference, labels: modelLabels, measure: firstChunk,
	},
	{
		Definition: tokens(semconv.MetricInferenceInputTokens, "Input tokens per inference call."),
		kinds:      inference, labels: inferenceOutcomeLabels, measure: inputPerCall,
	},
	{
		Definition: tokens(semconv.MetricInferenceOutputTokens, "Output tokens per inference call."),
		kinds:      inference, labels: inferenceOutcomeLabels, measure: outputPerCall,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageInput, "Input tokens, including cached ones."),
		kinds:      inferenceAndAgents, labels: inferenceLabels, measure: inputByModality,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageOutput, "Output tokens, including reasoning."),
		kinds:      inferenceAndAgents, labels: inferenceLabels, measure: outputByModality,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageCacheRead, "Input tokens read from the provider's cache."),
		kinds:      inferenceAndAgents, labels: inferenceLabels, measure: cacheReadByModality,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageCacheWrite, "Input tokens written to the provider's cache."),
		kinds:      inferenceAndAgents, labels: inferenceLabels, measure: cacheWrite,
	},
	{
		Definition: tokenCounter(semconv.MetricUsageReasoning, "Output tokens spent on reasoning."),
		kinds:      inferenceAndAgents, labels: inferenceLabels, measure: reasoning,
	},
	{
		Definition: seconds(semconv.MetricEmbeddingsDuration, "Duration of an embeddings call."),
		kinds:      embeddings, labels: modelOutcomeLabels, measure: duration,
	},
	{
		Definition: tokens(semconv.MetricEmbeddingsInputTokens, "Input tokens per embeddings call."),
		kinds:      embeddings, labels: modelOutcomeLabels, measure: inputPerCall,
	},
	{
		Definition: seconds(semconv.MetricToolDuration, "Duration of a tool call."),
		kinds:      tools, labels: toolLabels, measure: duration,
	},
	{
		Definition: seconds(semconv.MetricOperationDuration, "Duration of a GenAI operation."),
		kinds:      []semconv.OperationKind{semconv.KindOtherModel},
		dualKinds:  []semconv.OperationKind{semconv.KindInference, semconv.KindEmbeddings},
		labels:     inferenceOutcomeLabels, measure: duration,
	},
	{
		Definition: aggregate.Definition{
			Name: semconv.LegacyMetricTokenUsage, Unit: tokenUnit, Description: "Input and output tokens per call.",
			Bounds: tokenBounds, OverflowKey: semconv.LegacyTokenType,
		},
		dualKinds: []semconv.OperationKind{semconv.KindInference, semconv.KindEmbeddings, semconv.KindOtherModel, semconv.KindAgent},
		labels:    inferenceLabels, measure: tokensByType,
	},
	{
		Definition: seconds(semconv.LegacyMetricFirstChunk, "Time until the first chunk of a streamed response."),
		dualKinds:  inference, labels: modelLabels, measure: firstChunk,
	},
}

// Agents add usage only where their instrumentation has no model spans.
var inferenceAndAgents = []semconv.OperationKind{semconv.KindInference, semconv.KindAgent}

const tokenUnit = "{token}"

var (
	secondBounds = []float64{0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.64, 1.28, 2.56, 5.12, 10.24, 20.48, 40.96, 81.92}
	tokenBounds  = []float64{1, 4, 16, 64, 256, 1024, 4096, 16384, 65536, 262144, 1048576, 4194304, 16777216, 67108864}
)

func seconds(name, description string) aggregate.Definition {
	return aggregate.Definition{Name: name, Unit: "s", Description: description, Bounds: secondBounds}
}

func tokens(name, description string) aggregate.Definition {
	return aggregate.Definition{Name: name, Unit: tokenUnit, Description: description, Bounds: tokenBounds}
}

func tokenCounter(name, description string) aggregate.Definition {
	return aggregate.Definition{Name: name, Unit: tokenUnit, Description: description}
}
