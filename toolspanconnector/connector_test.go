package toolspanconnector

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

func TestCallWithoutUsage(t *testing.T) {
	r := start(t, nil)
	r.send(oneSpan(t, 1, attributes{semconv.OperationName: semconv.OpChat, semconv.UsageInput: -1}))
	got := r.finish()
	assert.Empty(t, histogramPoints(got, semconv.LegacyMetricTokenUsage))
	assert.EqualValues(t, 1, histogramPoints(got, semconv.MetricOperationDuration)[0].Count())
	assert.EqualValues(t, 1, histogramPoints(got, semconv.MetricInferenceInputTokens)[0].BucketCounts().At(0))
}

func TestOwnUsageIsTokensButNoCall(t *testing.T) {
	r := start(t, nil)
	r.send(oneSpan(t, 1, attributes{semconv.OperationName: semconv.OpInvokeAgent, semconv.OwnUsage: true, semconv.UsageInput: 70}))
	got := r.finish()
	assert.EqualValues(t, 70, histogramPoints(got, semconv.LegacyMetricTokenUsage)[0].Sum())
	assert.Empty(t, histogramPoints(got, semconv.MetricOperationDuration))
}

func TestBadToolSpan(t *testing.T) {
	traces := ptrace.NewTraces()
	name := "\xff" + strings.Repeat("é", 1000)
	addSpan(t, traces, "", 1, attributes{semconv.OperationName: semconv.OpExecuteTool, semconv.ToolName: name}).SetEndTimestamp(0)
	r := start(t, nil)
	r.send(traces)
	got := r.finish()

	point := histogramPoints(got, semconv.MetricToolDuration)[0]
	assert.EqualValues(t, 1, point.Count())
	assert.Zero(t, point.Sum())
	assert.Equal(t, attributes{semconv.ToolName: "\uFFFD" + strings.Repeat("é", 126)}, point.Attributes().AsRaw())
	assert.Equal(t, semconv.UnknownService, genaispan.TextOf(got.ResourceMetrics().At(0).Resource().Attributes(), semconv.ServiceName))
}

func TestOverflowKeepsTotalsExact(t *testing.T) {
	traces := ptrace.NewTraces()
	for i := range uint64(100) {
		addSpan(t, traces, fmt.Sprint("service-", i), i+1, chat(7))
	}
	r := start(t, func(cfg *Config) {
		off := MetricConfig{Enabled: new(false)} // These keep their service.
		cfg.MaxSeries, cfg.Metrics = 4, map[string]MetricConfig{semconv.MetricSpendTokens: off, semconv.MetricUnpricedTokens: off}
	})
	r.send(traces)
	got := r.finish()

	durations := histogramPoints(got, semconv.MetricOperationDuration)
	require.Len(t, durations, 5)
	assert.Equal(t, attributes{semconv.MetricOverflow: true}, durations[4].Attributes().AsRaw())
	assert.EqualValues(t, 96, durations[4].Count())
	assert.Equal(t, 5, got.ResourceMetrics().Len())

	byType := map[string]float64{}
	for _, point := range histogramPoints(got, semconv.LegacyMetricTokenUsage) {
		byType[genaispan.TextOf(point.Attributes(), semconv.LegacyTokenType)] += point.Sum()
	}
	assert.Equal(t, map[string]float64{"input": 700, "output": 100}, byType)
	assert.Positive(t, r.selfMetric("overflow_observations"))
}

func (r *rig) selfMetric(name string) int64 {
	metric, err := r.telemetry.GetMetric("otelcol_connector_tool_span_" + name)
	require.NoError(r.tb, err)
	return metric.Data.(metricdata.Sum[int64]).DataPoints[0].Value
}

func TestRepeatsAddNothingAndAreReported(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.Ledger.MaxSpans = 16 })
	r.send(oneSpan(t, 1, chat(7)))
	r.send(oneSpan(t, 1, chat(7)))
	gateway := ptrace.NewTraces()
	addSpan(t, gateway, "gateway", 1, chat(7)).SetSpanID([8]byte{2})
	r.send(gateway)
	for trace := range uint64(3) {
		r.send(oneSpan(t, trace+2, chat(0)))
	}

	points := histogramPoints(r.finish(), semconv.MetricInferenceInputTokens)
	require.Len(t, points, 1)
	assert.EqualValues(t, 7, points[0].Sum())
	for _, name := range []string{"resent_spans", "duplicate_spans", "evicted_traces"} {
		assert.EqualValues(t, 1, r.selfMetric(name), name)
	}
}

func TestServicesWithOnePrometheusJobDifferInInstance(t *testing.T) {
	traces := ptrace.NewTraces()
	addSpan(t, traces, "a/b", 1, chat(7))
	addSpan(t, traces, "b", 2, chat(7))
	traces.ResourceSpans().At(1).Resource().Attributes().PutStr(semconv.ServiceNamespace, "a")
	r := start(t, nil)
	r.send(traces)

	instances := map[string]bool{}
	for _, resource := range r.finish().ResourceMetrics().All() {
		instances[genaispan.TextOf(resource.Resource().Attributes(), semconv.ServiceInstanceID)] = true
	}
	assert.Len(t, instances, 2)
}

func TestForgottenOpenRunsAreCountedApart(t *testing.T) {
	r := start(t, func(c *Config) { c.Ledger.MaxSpans = 40 })
	send := func(first uint64, parent pcommon.SpanID) {
		for trace := range uint64(100) {
			traces := ptrace.NewTraces()
			addSpan(t, traces, "shop", first+trace, chat(7)).SetParentSpanID(parent)
			r.send(traces)
		}
	}
	send(1, pcommon.SpanID{})
	assert.Positive(t, r.selfMetric("evicted_traces"))
	assert.Zero(t, r.selfMetric("forgotten_open_runs"))
	send(101, pcommon.SpanID{9, 9})
	assert.Positive(t, r.selfMetric("forgotten_open_runs"))
}

func TestInstancesOfAServiceShareOneResource(t *testing.T) {
	traces := ptrace.NewTraces()
	for i := range uint64(2) {
		addSpan(t, traces, "shop", i+1, chat(7))
		resource := traces.ResourceSpans().At(int(i)).Resource().Attributes()
		resource.PutStr(semconv.ServiceNamespace, "retail")
		resource.PutStr(semconv.ServiceInstanceID, fmt.Sprint("pod-", i))
		resource.PutStr("host.name", fmt.Sprint("node-", i))
	}
	r := start(t, nil)
	r.send(traces)
	got := r.finish()

	require.Equal(t, 1, got.ResourceMetrics().Len())
	assert.Equal(t,
		attributes{semconv.ServiceName: "shop", semconv.ServiceNamespace: "retail", semconv.ServiceInstanceID: "collector-1"},
		got.ResourceMetrics().At(0).Resource().Attributes().AsRaw())
	assert.EqualValues(t, 14, histogramPoints(got, semconv.MetricInferenceInputTokens)[0].Sum())
}

func TestOrdinarySpansExportNothing(t *testing.T) {
	r := start(t, nil)
	r.send(oneSpan(t, 1, attributes{"url.path": "/"}))
	require.NoError(t, r.connector.Shutdown(t.Context()))
	assert.Empty(t, r.sink.AllMetrics())
}

func TestShutdownReportsARefusedFlush(t *testing.T) {
	refusal := errors.New("refused")
	c, err := NewFactory().CreateTracesToMetrics(t.Context(), connectortest.NewNopSettings(metadata.Type), createDefaultConfig(), consumertest.NewErr(refusal))
	require.NoError(t, err)
	require.NoError(t, c.ConsumeTraces(t.Context(), oneSpan(t, 1, chat(1))))
	assert.ErrorIs(t, c.Shutdown(t.Context()), refusal)
}
