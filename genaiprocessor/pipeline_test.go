package genaiprocessor

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector"
)

// piped is what the processor, the connector and the exporter made of a trace.
type piped struct {
	// spans are in the order of their specs.
	spans     []ptrace.Span
	malformed int64
	metrics   []pmetric.Metrics
	langfuse  *fakelangfuse.Server
}

// throughPipeline sends the spans in one request, and then each in its own,
// and checks both results. Children come first in specs, as SDKs send them.
func throughPipeline(t *testing.T, specs []spanSpec, check func(*testing.T, piped)) {
	specs = slices.Clone(specs)
	apart := make([]ptrace.Traces, len(specs))
	for i := range specs {
		specs[i].id = byte(i + 1)
		apart[i] = tracesOf(t, specs[i])
	}
	t.Run("together", func(t *testing.T) { check(t, pipe(t, tracesOf(t, specs...))) })
	t.Run("apart", func(t *testing.T) { check(t, pipe(t, apart...)) })
}

func pipe(t *testing.T, requests ...ptrace.Traces) piped {
	got := piped{langfuse: fakelangfuse.New(t)}
	processor, host := start(t, closed), componenttest.NewNopHost()

	var sink consumertest.MetricsSink
	connectors := toolspanconnector.NewFactory()
	connectorConfig := connectors.CreateDefaultConfig()
	require.NoError(t, confmap.NewFromStringMap(attrs{"semconv": "dual"}).Unmarshal(connectorConfig))
	connector, err := connectors.CreateTracesToMetrics(t.Context(), connectortest.NewNopSettings(connectors.Type()), connectorConfig, &sink)
	require.NoError(t, err)
	require.NoError(t, connector.Start(t.Context(), host))
	t.Cleanup(func() { require.NoError(t, connector.Shutdown(context.Background())) })

	exporters := langfuseexporter.NewFactory()
	cfg := exporters.CreateDefaultConfig().(*langfuseexporter.Config)
	cfg.ClientConfig.Endpoint, cfg.PublicKey, cfg.SecretKey = got.langfuse.URL, fakelangfuse.PublicKey, fakelangfuse.SecretKey
	cfg.QueueConfig = configoptional.None[exporterhelper.QueueBatchConfig]()
	exporter, err := exporters.CreateTraces(t.Context(), exportertest.NewNopSettings(exporters.Type()), cfg)
	require.NoError(t, err)
	require.NoError(t, exporter.Start(t.Context(), host))
	t.Cleanup(func() { require.NoError(t, exporter.Shutdown(context.Background())) })

	for _, request := range requests {
		processed := processor.send(request)
		got.spans = append(got.spans, spansOf(processed)...)
		require.NoError(t, connector.ConsumeTraces(t.Context(), processed))
		forExporter := ptrace.NewTraces()
		processed.CopyTo(forExporter)
		require.NoError(t, exporter.ConsumeTraces(t.Context(), forExporter))
	}
	require.NoError(t, connector.Shutdown(t.Context()))
	got.metrics, got.malformed = sink.AllMetrics(), processor.counted("malformed_values")["value"]
	return got
}

// observed is the count and the sum of a histogram.
type observed struct{ count, sum float64 }

// histogram adds up the points that have a label's value, or all if key is "".
func (p piped) histogram(name, key, value string) (total observed) {
	if len(p.metrics) == 0 {
		return total
	}
	for _, resource := range p.metrics[len(p.metrics)-1].ResourceMetrics().All() {
		for _, scope := range resource.ScopeMetrics().All() {
			for _, metric := range scope.Metrics().All() {
				if metric.Name() != name {
					continue
				}
				for _, point := range metric.Histogram().DataPoints().All() {
					if label, ok := point.Attributes().Get(key); key == "" || ok && label.Str() == value {
						total.count += float64(point.Count())
						total.sum += point.Sum()
					}
				}
			}
		}
	}
	return total
}

func (p piped) tokens(tokenType string) observed {
	return p.histogram("gen_ai.client.token.usage", "gen_ai.token.type", tokenType)
}

func (p piped) durations(operation string) observed {
	return p.histogram("gen_ai.client.operation.duration", "gen_ai.operation.name", operation)
}

// billed is what Langfuse would price, without the empty buckets.
func (p piped) billed() fakelangfuse.Usage {
	usage := fakelangfuse.Usage{}
	for bucket, count := range p.langfuse.Observations().Usage() {
		if count != 0 && bucket != "total" {
			usage[bucket] = count
		}
	}
	return usage
}
