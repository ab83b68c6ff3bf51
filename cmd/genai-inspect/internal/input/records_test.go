package input

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func sample(name string) string { return string(must(os.ReadFile(filepath.Join("testdata", name)))) }

// records keeps all that a file holds.
type records struct {
	traces    []ptrace.Traces
	logs      []plog.Logs
	warnings  []Warning
	positions []string
}

func (r *records) Traces(traces ptrace.Traces) error {
	r.traces = append(r.traces, traces)
	return nil
}

func (r *records) Logs(logs plog.Logs) error {
	r.logs = append(r.logs, logs)
	return nil
}

func (r *records) Warn(position string, warning Warning) {
	r.warnings, r.positions = append(r.warnings, warning), append(r.positions, position)
}

func readRecords(t *testing.T, file string) *records {
	var got records
	require.NoError(t, Read(strings.NewReader(file), &got))
	return &got
}

type placedSpan struct {
	ptrace.Span
	resource pcommon.Resource
	scope    pcommon.InstrumentationScope
}

func (r *records) spans() []placedSpan {
	var all []placedSpan
	for _, traces := range r.traces {
		for _, resource := range traces.ResourceSpans().All() {
			for _, scope := range resource.ScopeSpans().All() {
				for _, span := range scope.Spans().All() {
					all = append(all, placedSpan{span, resource.Resource(), scope.Scope()})
				}
			}
		}
	}
	return all
}

// assertSameSpans ignores order, flags and what is below a microsecond, which exports lose.
func assertSameSpans(t *testing.T, want, got []placedSpan) {
	require.NotEmpty(t, want)
	require.Len(t, got, len(want))
	byID := map[pcommon.SpanID]placedSpan{}
	for _, span := range got {
		byID[span.SpanID()] = span
	}
	for _, w := range want {
		g, found := byID[w.SpanID()]
		require.True(t, found, w.Name())
		assert.Equal(t, w.TraceID(), g.TraceID())
		assert.Equal(t, w.ParentSpanID(), g.ParentSpanID())
		assert.Equal(t, w.TraceState().AsRaw(), g.TraceState().AsRaw())
		assert.Equal(t, w.Name(), g.Name())
		assert.Equal(t, w.Kind(), g.Kind())
		assert.Equal(t, w.Status().Code(), g.Status().Code())
		assert.Equal(t, w.Status().Message(), g.Status().Message())
		assert.Equal(t, w.Attributes().AsRaw(), g.Attributes().AsRaw())
		assert.Equal(t, w.resource.Attributes().AsRaw(), g.resource.Attributes().AsRaw())
		assert.Equal(t, w.scope.Name(), g.scope.Name())
		assert.Equal(t, w.scope.Version(), g.scope.Version())
		assertSameTime(t, w.StartTimestamp(), g.StartTimestamp())
		// Jaeger cuts off both the start and the duration.
		assert.WithinDuration(t, w.EndTimestamp().AsTime(), g.EndTimestamp().AsTime(), 2*time.Microsecond)
		require.Equal(t, w.Events().Len(), g.Events().Len())
		for i, event := range w.Events().All() {
			assert.Equal(t, event.Name(), g.Events().At(i).Name())
			assert.Equal(t, event.Attributes().AsRaw(), g.Events().At(i).Attributes().AsRaw())
			assertSameTime(t, event.Timestamp(), g.Events().At(i).Timestamp())
		}
		require.Equal(t, w.Links().Len(), g.Links().Len())
		for i, link := range w.Links().All() {
			assert.Equal(t, link.TraceID(), g.Links().At(i).TraceID())
			assert.Equal(t, link.SpanID(), g.Links().At(i).SpanID())
		}
	}
}

func assertSameTime(t *testing.T, want, got pcommon.Timestamp) {
	assert.WithinDuration(t, want.AsTime(), got.AsTime(), time.Microsecond)
}
