package langfuseexporter

import (
	"context"
	"encoding/binary"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadatatest"
)

var epoch = time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC)

type attrs map[string]any

func (a attrs) with(more attrs) attrs {
	merged := maps.Clone(a)
	maps.Copy(merged, more)
	return merged
}

func (a attrs) copyTo(m pcommon.Map) {
	for _, key := range slices.Sorted(maps.Keys(a)) {
		if err := m.PutEmpty(key).FromRaw(a[key]); err != nil {
			panic(err)
		}
	}
}

var (
	chatCall    = attrs{"gen_ai.operation.name": "chat", "gen_ai.request.model": "gpt-4o"}
	toolCall    = attrs{"gen_ai.operation.name": "execute_tool", "gen_ai.tool.name": "get_stock"}
	agentRun    = attrs{"gen_ai.operation.name": "invoke_agent", "gen_ai.agent.name": "shopper"}
	userMessage = attrs{"gen_ai.input.messages": `[{"role":"user","parts":[{"type":"text","content":"hi"}]}]`}
)

func tokens(input, output any) attrs {
	return attrs{"gen_ai.usage.input_tokens": input, "gen_ai.usage.output_tokens": output}
}

// span describes one span of a test's only trace.
type span struct {
	id, parent uint64
	scope      string
	attrs      attrs
	resource   attrs
	edit       func(ptrace.Span)
}

func spanID(n uint64) (id pcommon.SpanID) {
	binary.BigEndian.PutUint64(id[:], n)
	return id
}

func request(spans ...span) ptrace.Traces {
	traces := ptrace.NewTraces()
	for _, s := range spans {
		rs := traces.ResourceSpans().AppendEmpty()
		s.resource.copyTo(rs.Resource().Attributes())
		ss := rs.ScopeSpans().AppendEmpty()
		ss.Scope().SetName(s.scope)
		out := ss.Spans().AppendEmpty()
		out.SetName("work")
		out.SetTraceID(pcommon.TraceID{1})
		out.SetSpanID(spanID(s.id))
		out.SetParentSpanID(spanID(s.parent))
		out.SetStartTimestamp(pcommon.NewTimestampFromTime(epoch))
		out.SetEndTimestamp(pcommon.NewTimestampFromTime(epoch.Add(2 * time.Second)))
		s.attrs.copyTo(out.Attributes())
		if s.edit != nil {
			s.edit(out)
		}
	}
	return traces
}

func addEvent(s ptrace.Span, name string, a attrs) {
	event := s.Events().AppendEmpty()
	event.SetName(name)
	event.SetTimestamp(s.StartTimestamp())
	a.copyTo(event.Attributes())
}

// patience is how long a test waits for what must happen, however busy the machine.
const patience = 2 * time.Minute

// rig is a started exporter in front of a fake Langfuse.
type rig struct {
	t         *testing.T
	langfuse  *fakelangfuse.Server
	exporter  exporter.Traces
	telemetry *componenttest.Telemetry
	logs      *observer.ObservedLogs
}

// testConfig has no queue, so that a request has arrived when ConsumeTraces
// returns, and sends all spans, so that any will do for a test.
func testConfig(endpoint string) *Config {
	cfg := createDefaultConfig().(*Config)
	cfg.ClientConfig.Endpoint = endpoint
	cfg.PublicKey, cfg.SecretKey = fakelangfuse.PublicKey, fakelangfuse.SecretKey
	cfg.Spans = SpanSelectionAll
	cfg.ClientConfig.Timeout, cfg.ShutdownTimeout = patience, patience
	cfg.QueueConfig = configoptional.None[exporterhelper.QueueBatchConfig]()
	cfg.RetryConfig.InitialInterval, cfg.RetryConfig.MaxInterval = time.Millisecond, time.Millisecond
	return cfg
}

func start(t *testing.T, edits ...func(*Config)) *rig {
	return startOn(t, componenttest.NewNopHost(), edits...)
}

func startOn(t *testing.T, host component.Host, edits ...func(*Config)) *rig {
	r := &rig{t: t, langfuse: fakelangfuse.New(t), telemetry: componenttest.NewTelemetry()}
	cfg := testConfig(r.langfuse.URL)
	for _, edit := range edits {
		edit(cfg)
	}
	require.NoError(t, cfg.Validate())

	core, logs := observer.New(zap.DebugLevel)
	set := metadatatest.NewSettings(r.telemetry)
	set.Logger, r.logs = zap.New(core), logs
	var err error
	r.exporter, err = NewFactory().CreateTraces(t.Context(), set, cfg)
	require.NoError(t, err)
	require.NoError(t, r.exporter.Start(t.Context(), host))
	t.Cleanup(func() {
		ctx := context.WithoutCancel(t.Context())
		if r.exporter != nil {
			assert.NoError(t, r.exporter.Shutdown(ctx))
		}
		assert.NoError(t, r.telemetry.Shutdown(ctx))
	})
	return r
}

func (r *rig) stop() {
	require.NoError(r.t, r.exporter.Shutdown(r.t.Context()))
	r.exporter = nil
}

// consume makes traces read-only, so that every test panics on a change to them.
func (r *rig) consume(traces ptrace.Traces) error {
	traces.MarkReadOnly()
	return r.exporter.ConsumeTraces(r.t.Context(), traces)
}

// send gives all that Langfuse has after one more request.
func (r *rig) send(spans ...span) fakelangfuse.Observations {
	r.t.Helper()
	require.NoError(r.t, r.consume(request(spans...)))
	return r.langfuse.Observations()
}

// counted reads one of the exporter's counters. Labels are keys and values in turn.
func (r *rig) counted(name string, labels ...string) (n int64) {
	metric, err := r.telemetry.GetMetric("otelcol_exporter_langfuse_" + name)
	if err != nil {
		return 0
	}
	for _, point := range metric.Data.(metricdata.Sum[int64]).DataPoints {
		matches := true
		for pair := range slices.Chunk(labels, 2) {
			value, _ := point.Attributes.Value(attribute.Key(pair[0]))
			matches = matches && value.AsString() == pair[1]
		}
		if matches {
			n += point.Value
		}
	}
	return n
}

// observe gives what Langfuse makes of one span.
func observe(t *testing.T, s span) fakelangfuse.Observation {
	t.Helper()
	s.id = 1
	got := start(t).send(s)
	require.Len(t, got, 1)
	return got[0]
}

// priced reports whether Langfuse found anything to bill by.
func priced(o fakelangfuse.Observation) bool {
	return o.Model != "" || len(o.Usage) > 0 || len(o.Cost) > 0
}

// defaultProject is the queue, which takes finished records.
func (r *rig) defaultProject() *project {
	return r.exporter.(tracesExporter).Traces.(*langfuseExporter).projects[0]
}
