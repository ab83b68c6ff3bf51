package harnconnector

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/metadata"
)

// sample returns the lines of stderr.log. The first two are one call, in the
// full and the flat shape.
func sample(tb testing.TB) []string {
	data, err := os.ReadFile(filepath.Join("testdata", "stderr.log"))
	require.NoError(tb, err)
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

// edited replaces pairs of old and new texts, each of which must be there.
func edited(tb testing.TB, line string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		require.Contains(tb, line, pairs[i])
		line = strings.ReplaceAll(line, pairs[i], pairs[i+1])
	}
	return line
}

func jsonOf(line string) string { return line[strings.IndexByte(line, '{'):] }

func logsOf(lines ...string) plog.Logs {
	logs := plog.NewLogs()
	records := logs.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords()
	for _, line := range lines {
		records.AppendEmpty().Body().SetStr(line)
	}
	return logs
}

type rig struct {
	tb        testing.TB
	connector connector.Logs
	sink      consumertest.TracesSink
	refusal   error
	telemetry *componenttest.Telemetry
	log       *observer.ObservedLogs
}

func start(tb testing.TB, changes ...func(*Config)) *rig {
	core, log := observer.New(zap.DebugLevel)
	r := &rig{tb: tb, telemetry: componenttest.NewTelemetry(), log: log}
	set := connectortest.NewNopSettings(metadata.Type)
	set.TelemetrySettings = r.telemetry.NewTelemetrySettings()
	set.Logger = zap.New(core)
	cfg := createDefaultConfig().(*Config)
	for _, change := range changes {
		change(cfg)
	}
	next, err := consumer.NewTraces(func(ctx context.Context, traces ptrace.Traces) error {
		if r.refusal != nil {
			return r.refusal
		}
		return r.sink.ConsumeTraces(ctx, traces)
	})
	require.NoError(tb, err)
	r.connector, err = NewFactory().CreateLogsToTraces(tb.Context(), set, cfg, next)
	require.NoError(tb, err)
	tb.Cleanup(func() {
		ctx := context.WithoutCancel(tb.Context())
		require.NoError(tb, r.connector.Shutdown(ctx))
		require.NoError(tb, r.telemetry.Shutdown(ctx))
	})
	return r
}

func (r *rig) send(lines ...string) *rig { return r.sendLogs(logsOf(lines...)) }

func (r *rig) sendLogs(logs plog.Logs) *rig {
	logs.MarkReadOnly()
	require.NoError(r.tb, r.connector.ConsumeLogs(r.tb.Context(), logs))
	return r
}

func (r *rig) spans() (calls, layers []ptrace.Span) {
	for _, traces := range r.sink.AllTraces() {
		for _, resource := range traces.ResourceSpans().All() {
			for _, span := range resource.ScopeSpans().At(0).Spans().All() {
				if _, isStep := span.Attributes().Get("agentic.step.kind"); isStep {
					layers = append(layers, span)
				} else {
					calls = append(calls, span)
				}
			}
		}
	}
	return calls, layers
}

func (r *rig) onlyCall() ptrace.Span {
	calls, _ := r.spans()
	require.Len(r.tb, calls, 1)
	return calls[0]
}

// counted returns a self-metric's points by reason.
func (r *rig) counted(name string) map[string]int64 {
	counts := map[string]int64{}
	if metric, err := r.telemetry.GetMetric("otelcol_connector_harn_" + name); err == nil {
		for _, point := range metric.Data.(metricdata.Sum[int64]).DataPoints {
			reason, _ := point.Attributes.Value("reason")
			counts[reason.AsString()] = point.Value
		}
	}
	return counts
}
