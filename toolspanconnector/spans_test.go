package toolspanconnector

import (
	"maps"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// epoch keeps a time of 0 from meaning that there is none.
const epoch = 1_700_000_000_000

// span describes a test span of one trace. Times are in milliseconds.
type span struct {
	id, parent uint64
	start, end int64
	scope      string
	kind       ptrace.SpanKind
	flags      uint32
	attributes attributes
	events     []attributes
}

func plain(id, parent uint64, start, end int64) span {
	return span{id: id, parent: parent, start: start, end: end}
}

func (s span) with(key string, value any) span {
	attrs := attributes{}
	maps.Copy(attrs, s.attributes)
	attrs[key] = value
	s.attributes = attrs
	return s
}

func (s span) op(name string) span   { return s.with(semconv.OperationName, name) }
func (s span) step(kind string) span { return s.with(semconv.StepKind, kind) }
func (s span) agent(name string) span {
	return s.op(semconv.OpInvokeAgent).with(semconv.AgentName, name)
}

func (s span) tool(name string) span            { return s.op(semconv.OpExecuteTool).with(semconv.ToolName, name) }
func (s span) from(scope string) span           { s.scope = scope; return s }
func (s span) as(kind ptrace.SpanKind) span     { s.kind = kind; return s }
func (s span) flagged(flags uint32) span        { s.flags = flags; return s }
func (s span) noting(events ...attributes) span { s.events = events; return s }

func (s span) chat(input, output int) span {
	return s.op(semconv.OpChat).with(semconv.UsageInput, input).with(semconv.UsageOutput, output)
}

func spanID(n uint64) pcommon.SpanID { return pcommon.SpanID{byte(n), byte(n >> 8)} }

func request(tb testing.TB, spans ...span) ptrace.Traces {
	traces := ptrace.NewTraces()
	for _, s := range spans {
		out := addSpan(tb, traces, "shop", 1, s.attributes)
		resources := traces.ResourceSpans()
		resources.At(resources.Len() - 1).ScopeSpans().At(0).Scope().SetName(s.scope)
		out.SetSpanID(spanID(s.id))
		out.SetParentSpanID(spanID(s.parent))
		out.SetKind(s.kind)
		out.SetFlags(s.flags)
		out.SetStartTimestamp(pcommon.NewTimestampFromTime(time.UnixMilli(epoch + s.start)))
		out.SetEndTimestamp(pcommon.NewTimestampFromTime(time.UnixMilli(epoch + s.end)))
		for _, event := range s.events {
			require.NoError(tb, out.Events().AppendEmpty().Attributes().FromRaw(event))
		}
	}
	return traces
}

// point is a data point of any type. A counter has no count.
type point struct {
	metric     string
	labels     pcommon.Map
	start, end pcommon.Timestamp
	count      uint64
	sum        float64
}

func pointsOf(metrics pmetric.Metrics) (points []point) {
	for _, resource := range metrics.ResourceMetrics().All() {
		for _, m := range metricsOf(resource) {
			switch m.Type() {
			case pmetric.MetricTypeSum:
				points = appendNumbers(points, m.Name(), m.Sum().DataPoints())
			case pmetric.MetricTypeGauge:
				points = appendNumbers(points, m.Name(), m.Gauge().DataPoints())
			case pmetric.MetricTypeHistogram:
				for _, p := range m.Histogram().DataPoints().All() {
					points = append(points, point{m.Name(), p.Attributes(), p.StartTimestamp(), p.Timestamp(), p.Count(), p.Sum()})
				}
			default:
				for _, p := range m.ExponentialHistogram().DataPoints().All() {
					points = append(points, point{m.Name(), p.Attributes(), p.StartTimestamp(), p.Timestamp(), p.Count(), p.Sum()})
				}
			}
		}
	}
	return points
}

func metricsOf(resource pmetric.ResourceMetrics) (metrics []pmetric.Metric) {
	for _, scope := range resource.ScopeMetrics().All() {
		for _, m := range scope.Metrics().All() {
			metrics = append(metrics, m)
		}
	}
	return metrics
}

func appendNumbers(points []point, metric string, numbers pmetric.NumberDataPointSlice) []point {
	for _, p := range numbers.All() {
		points = append(points, point{metric, p.Attributes(), p.StartTimestamp(), p.Timestamp(), 0, float64(p.IntValue()) + p.DoubleValue()})
	}
	return points
}

// valuesOf joins the values that the point has for these keys.
func (p point) valuesOf(keys ...string) string {
	var values []string
	for _, key := range keys {
		if v, ok := p.labels.Get(key); ok {
			values = append(values, v.AsString())
		}
	}
	return strings.Join(values, " ")
}

type sums = map[string]float64

// sumBy adds up a metric by the values of some of its labels.
func sumBy(metrics pmetric.Metrics, name string, keys ...string) sums {
	got := sums{}
	for _, p := range pointsOf(metrics) {
		if p.metric == name {
			got[p.valuesOf(keys...)] += p.sum
		}
	}
	return got
}

// eachWay checks the metrics of spans sent together, and one by one and twice.
func eachWay(t *testing.T, spans []span, check func(*testing.T, pmetric.Metrics)) {
	t.Run("together", func(t *testing.T) {
		r := start(t, nil)
		r.send(request(t, spans...))
		check(t, r.finish())
	})
	t.Run("one by one", func(t *testing.T) {
		r := start(t, nil)
		for _, s := range spans {
			r.send(request(t, s))
			r.send(request(t, s))
		}
		check(t, r.finish())
	})
}

// nextFlush lets a flush interval pass in a synctest bubble, and gives what was exported.
func (r *rig) nextFlush() pmetric.Metrics {
	r.sink.Reset()
	time.Sleep(15 * time.Second)
	synctest.Wait()
	all := pmetric.NewMetrics()
	for _, export := range r.sink.AllMetrics() {
		export.ResourceMetrics().MoveAndAppendTo(all.ResourceMetrics())
	}
	return all
}
