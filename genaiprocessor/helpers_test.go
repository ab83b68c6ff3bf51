package genaiprocessor

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/plogtest"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"go.uber.org/zap/zaptest/observer"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/metadatatest"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// canary stands for content: it must never be in what a closed gate lets out.
const canary = "CANARY"

const hashKey = "a-key-that-is-only-for-tests"

type attrs = map[string]any

// Configs that many tests use, as YAML.
const (
	closed = `{semconv: dual}`
	open   = `{semconv: dual, content: {mode: full}}`
	latest = `{semconv: latest, content: {mode: full}}`

	dialectsOnly = `{content: {reach: dialects}}`
)

func parseConfig(yaml string) (*Config, error) {
	retrieved, err := confmap.NewRetrievedFromYAML([]byte(yaml))
	if err != nil {
		return nil, err
	}
	conf, err := retrieved.AsConf()
	if err != nil {
		return nil, err
	}
	cfg := createDefaultConfig().(*Config)
	if err := conf.Unmarshal(cfg); err != nil {
		return nil, err
	}
	return cfg, confmap.Validate(cfg)
}

// rig is a started processor for all signals.
type rig struct {
	tb        testing.TB
	telemetry *componenttest.Telemetry
	messages  *observer.ObservedLogs
	traces    processor.Traces
	logs      processor.Logs
	metrics   processor.Metrics
}

func start(tb testing.TB, yaml string) *rig {
	return startBefore(tb, yaml, consumertest.NewNop(), consumertest.NewNop())
}

func startBefore(tb testing.TB, yaml string, nextTraces consumer.Traces, nextLogs consumer.Logs) *rig {
	cfg, err := parseConfig(yaml)
	require.NoError(tb, err)
	core, messages := observer.New(zapcore.DebugLevel)
	r := &rig{tb: tb, telemetry: componenttest.NewTelemetry(), messages: messages}
	set := metadatatest.NewSettings(r.telemetry)
	set.Logger = zap.New(core)
	r.traces, err = NewFactory().CreateTraces(tb.Context(), set, cfg, nextTraces)
	require.NoError(tb, err)
	r.logs, err = NewFactory().CreateLogs(tb.Context(), set, cfg, nextLogs)
	require.NoError(tb, err)
	r.metrics, err = NewFactory().CreateMetrics(tb.Context(), set, cfg, consumertest.NewNop())
	require.NoError(tb, err)
	for _, c := range []component.Component{r.traces, r.logs, r.metrics} {
		require.NoError(tb, c.Start(tb.Context(), componenttest.NewNopHost()))
		tb.Cleanup(func() { require.NoError(tb, c.Shutdown(context.WithoutCancel(tb.Context()))) })
	}
	return r
}

// send processes a copy of the traces, and returns that.
func (r *rig) send(traces ptrace.Traces) ptrace.Traces {
	out := ptrace.NewTraces()
	traces.CopyTo(out)
	require.NoError(r.tb, r.traces.ConsumeTraces(r.tb.Context(), out))
	return out
}

func (r *rig) sendLogs(logs plog.Logs) plog.Logs {
	out := plog.NewLogs()
	logs.CopyTo(out)
	require.NoError(r.tb, r.logs.ConsumeLogs(r.tb.Context(), out))
	return out
}

func (r *rig) sendMetrics(metrics pmetric.Metrics) pmetric.Metrics {
	out := pmetric.NewMetrics()
	metrics.CopyTo(out)
	require.NoError(r.tb, r.metrics.ConsumeMetrics(r.tb.Context(), out))
	return out
}

// counted returns a self-metric by the value of its one label.
func (r *rig) counted(name string) map[string]int64 {
	counts := map[string]int64{}
	if m, err := r.telemetry.GetMetric("otelcol_processor_gen_ai_" + name); err == nil {
		for _, point := range m.Data.(metricdata.Sum[int64]).DataPoints {
			label, _ := point.Attributes.Get(0)
			counts[label.Value.AsString()] += point.Value
		}
	}
	return counts
}

// spanSpec describes a span. Attributes are added in the order of their keys.
type spanSpec struct {
	scope, name string
	resource    attrs
	kind        ptrace.SpanKind
	// trace defaults to 1, and id to the span's position, counted from 1.
	trace, id, parent byte
	status            ptrace.StatusCode
	message           string
	attrs             attrs
	events            []eventSpec
	link              attrs
}

type eventSpec struct {
	name  string
	after time.Duration
	attrs attrs
}

var spanStart = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

func fill(tb testing.TB, dst pcommon.Map, raw attrs) {
	for _, key := range slices.Sorted(maps.Keys(raw)) {
		require.NoError(tb, dst.PutEmpty(key).FromRaw(raw[key]))
	}
}

func tracesOf(tb testing.TB, specs ...spanSpec) ptrace.Traces {
	traces := ptrace.NewTraces()
	for i, spec := range specs {
		resource := traces.ResourceSpans().AppendEmpty()
		fill(tb, resource.Resource().Attributes(), spec.resource)
		scope := resource.ScopeSpans().AppendEmpty()
		scope.Scope().SetName(spec.scope)
		span := scope.Spans().AppendEmpty()
		span.SetName(spec.name)
		span.SetKind(spec.kind)
		span.SetTraceID(pcommon.TraceID{cmp.Or(spec.trace, 1)})
		span.SetSpanID(pcommon.SpanID{cmp.Or(spec.id, byte(i+1))})
		span.SetParentSpanID(pcommon.SpanID{spec.parent})
		span.SetStartTimestamp(pcommon.NewTimestampFromTime(spanStart))
		span.SetEndTimestamp(pcommon.NewTimestampFromTime(spanStart.Add(2 * time.Second)))
		span.Status().SetCode(spec.status)
		span.Status().SetMessage(spec.message)
		fill(tb, span.Attributes(), spec.attrs)
		for _, e := range spec.events {
			event := span.Events().AppendEmpty()
			event.SetName(e.name)
			event.SetTimestamp(pcommon.NewTimestampFromTime(spanStart.Add(e.after)))
			fill(tb, event.Attributes(), e.attrs)
		}
		if spec.link != nil {
			fill(tb, span.Links().AppendEmpty().Attributes(), spec.link)
		}
	}
	return traces
}

// logSpec describes a log record.
type logSpec struct {
	scope, event    string
	resource, attrs attrs
	body            any
	// trace and span are none by default.
	trace, span byte
	// after is its time, from spanStart.
	after time.Duration
}

func logsOf(tb testing.TB, spec logSpec) plog.Logs {
	logs := plog.NewLogs()
	resource := logs.ResourceLogs().AppendEmpty()
	fill(tb, resource.Resource().Attributes(), spec.resource)
	scope := resource.ScopeLogs().AppendEmpty()
	scope.Scope().SetName(spec.scope)
	log := scope.LogRecords().AppendEmpty()
	log.SetEventName(spec.event)
	log.SetTraceID(pcommon.TraceID{spec.trace})
	log.SetSpanID(pcommon.SpanID{spec.span})
	log.SetTimestamp(pcommon.NewTimestampFromTime(spanStart.Add(spec.after)))
	fill(tb, log.Attributes(), spec.attrs)
	require.NoError(tb, log.Body().FromRaw(spec.body))
	return logs
}

func spansOf(traces ptrace.Traces) []ptrace.Span { return slices.Collect(genaispan.Spans(traces)) }

// run processes one span, and checks that a second pass changes nothing.
func run(tb testing.TB, yaml string, spec spanSpec) ptrace.Span {
	tb.Helper()
	r := start(tb, yaml)
	once := r.send(tracesOf(tb, spec))
	require.NoError(tb, ptracetest.CompareTraces(once, r.send(once)), "a second pass changed the span")
	return spansOf(once)[0]
}

// runLog is run for a log record.
func runLog(tb testing.TB, yaml string, spec logSpec) plog.LogRecord {
	tb.Helper()
	r := start(tb, yaml)
	once := r.sendLogs(logsOf(tb, spec))
	require.NoError(tb, plogtest.CompareLogs(once, r.sendLogs(once)), "a second pass changed the record")
	return once.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0)
}

// jsonText in a `want` is compared as JSON, with a string or a structured value.
type jsonText string

// assertAttrs checks the listed keys. A nil value says that the key is absent.
func assertAttrs(tb testing.TB, got pcommon.Map, want attrs) {
	tb.Helper()
	for key, expected := range want {
		value, found := got.Get(key)
		if expected == nil {
			assert.False(tb, found, "%s should be absent", key)
			continue
		}
		if !assert.True(tb, found, "%s is missing from %v", key, got.AsRaw()) {
			continue
		}
		if text, ok := expected.(jsonText); ok {
			assert.JSONEq(tb, string(text), value.AsString(), key)
			continue
		}
		typed := pcommon.NewValueEmpty()
		require.NoError(tb, typed.FromRaw(expected))
		assert.Equal(tb, typed.AsRaw(), value.AsRaw(), key)
	}
}

// wire gives everything in the traces as the bytes that would be sent.
func wire(tb testing.TB, traces ptrace.Traces) string {
	data, err := new(ptrace.ProtoMarshaler).MarshalTraces(traces)
	require.NoError(tb, err)
	return string(data)
}

func logsWire(tb testing.TB, logs plog.Logs) string {
	data, err := new(plog.ProtoMarshaler).MarshalLogs(logs)
	require.NoError(tb, err)
	return string(data)
}

func metricsWire(tb testing.TB, metrics pmetric.Metrics) string {
	data, err := new(pmetric.ProtoMarshaler).MarshalMetrics(metrics)
	require.NoError(tb, err)
	return string(data)
}

func spanWire(tb testing.TB, span ptrace.Span) string {
	traces := ptrace.NewTraces()
	span.CopyTo(traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans().AppendEmpty())
	return wire(tb, traces)
}

// chat gives the attributes of a model call, with more.
func chat(more attrs) attrs {
	all := attrs{"gen_ai.operation.name": "chat", "gen_ai.request.model": "m"}
	maps.Copy(all, more)
	return all
}

// tool gives the attributes of a tool call, with more.
func tool(more attrs) attrs {
	all := attrs{"gen_ai.operation.name": "execute_tool", "gen_ai.tool.name": "shell"}
	maps.Copy(all, more)
	return all
}
