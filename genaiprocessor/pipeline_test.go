package genaiprocessor

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector"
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
	p := startPipeline(t, closed, nil)
	for _, request := range requests {
		p.send(request)
	}
	return p.finish()
}

// wholePipeline is gen_ai for spans and logs, with log_span, tool_span and langfuse, wired as the shipped configs do.
type wholePipeline struct {
	*rig
	// components are in the order to stop in.
	components []component.Component
	spans      consumertest.TracesSink
	counts     consumertest.MetricsSink
	langfuse   *fakelangfuse.Server
}

func startPipeline(t *testing.T, yaml string, logSpanConfig attrs) *wholePipeline {
	p := &wholePipeline{langfuse: fakelangfuse.New(t)}
	connectors := toolspanconnector.NewFactory()
	connectorConfig := connectors.CreateDefaultConfig()
	require.NoError(t, confmap.NewFromStringMap(attrs{
		"semconv": "dual", "spend::prices": []any{attrs{"model": "gpt-4o*", "input": 2, "cache_read": 1, "output": 8}},
	}).Unmarshal(connectorConfig))
	connector, err := connectors.CreateTracesToMetrics(t.Context(), connectortest.NewNopSettings(connectors.Type()), connectorConfig, &p.counts)
	require.NoError(t, err)

	exporters := langfuseexporter.NewFactory()
	cfg := exporters.CreateDefaultConfig().(*langfuseexporter.Config)
	cfg.ClientConfig.Endpoint, cfg.PublicKey, cfg.SecretKey = p.langfuse.URL, fakelangfuse.PublicKey, fakelangfuse.SecretKey
	cfg.QueueConfig = configoptional.None[exporterhelper.QueueBatchConfig]()
	exporter, err := exporters.CreateTraces(t.Context(), exportertest.NewNopSettings(exporters.Type()), cfg)
	require.NoError(t, err)

	behind, err := consumer.NewTraces(func(ctx context.Context, traces ptrace.Traces) error {
		forExporter := ptrace.NewTraces()
		traces.CopyTo(forExporter)
		return errors.Join(p.spans.ConsumeTraces(ctx, traces), connector.ConsumeTraces(ctx, traces), exporter.ConsumeTraces(ctx, forExporter))
	})
	require.NoError(t, err)
	toProcessor, err := consumer.NewTraces(func(ctx context.Context, traces ptrace.Traces) error { return p.traces.ConsumeTraces(ctx, traces) })
	require.NoError(t, err)
	connectors = logspanconnector.NewFactory()
	connectorConfig = connectors.CreateDefaultConfig()
	require.NoError(t, confmap.NewFromStringMap(logSpanConfig).Unmarshal(connectorConfig))
	logSpan, err := connectors.CreateLogsToTraces(t.Context(), connectortest.NewNopSettings(connectors.Type()), connectorConfig, toProcessor)
	require.NoError(t, err)

	for _, c := range []component.Component{exporter, connector, logSpan} {
		require.NoError(t, c.Start(t.Context(), componenttest.NewNopHost()))
	}
	p.rig = startBefore(t, yaml, behind, logSpan)
	p.components = []component.Component{logSpan, p.traces, connector, exporter}
	return p
}

func (p *wholePipeline) finish() piped {
	malformed := p.counted("malformed_values")["value"]
	for _, c := range p.components {
		require.NoError(p.tb, c.Shutdown(p.tb.Context()))
	}
	got := piped{langfuse: p.langfuse, metrics: p.counts.AllMetrics(), malformed: malformed}
	for _, traces := range p.spans.AllTraces() {
		got.spans = append(got.spans, spansOf(traces)...)
	}
	return got
}

// observed is the count and the sum of a histogram.
type observed struct{ count, sum float64 }

// named gives the metrics of a name in the last export.
func (p piped) named(name string) (found []pmetric.Metric) {
	if len(p.metrics) == 0 {
		return nil
	}
	for _, resource := range p.metrics[len(p.metrics)-1].ResourceMetrics().All() {
		for _, scope := range resource.ScopeMetrics().All() {
			for _, metric := range scope.Metrics().All() {
				if metric.Name() == name {
					found = append(found, metric)
				}
			}
		}
	}
	return found
}

// histogram adds up the points that have a label's value, which is "" for one that they lack.
func (p piped) histogram(name, key, value string) (total observed) {
	for _, metric := range p.named(name) {
		for _, point := range metric.Histogram().DataPoints().All() {
			if genaispan.TextOf(point.Attributes(), key) == value {
				total.count += float64(point.Count())
				total.sum += point.Sum()
			}
		}
	}
	return total
}

// counter adds up a counter by the values of one label.
func (p piped) counter(name, key string) map[string]float64 {
	totals := map[string]float64{}
	for _, metric := range p.named(name) {
		for _, point := range metric.Sum().DataPoints().All() {
			totals[genaispan.TextOf(point.Attributes(), key)] += float64(point.IntValue()) + point.DoubleValue()
		}
	}
	return totals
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
