package genaiprocessor

import (
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/shared"
)

const maxTraceValueBytes = 16 << 20

// memory is what one configured processor keeps between requests, for all its signals.
type memory struct {
	component.StartFunc
	component.ShutdownFunc
	*nearby.Memory
	// values has each trace's session, user and inherit.keys as they came. It is nil unless a rule reads one.
	values *bounded.SyncMap[pcommon.TraceID, *inherit.Values]
}

var memories shared.Instances[*memory]

func newMemory(keepValues bool) *memory {
	m := &memory{Memory: nearby.New()}
	if keepValues {
		m.values = bounded.NewSync[pcommon.TraceID, *inherit.Values](maxTraceValueBytes, 0)
	}
	return m
}

func (m *memory) addValues(traces ptrace.Traces, rules *inherit.Rules) {
	if m.values == nil {
		return
	}
	for span := range genaispan.Spans(traces) {
		if own := rules.Read(span).OfTrace(); own != nil && !span.TraceID().IsEmpty() {
			m.values.Update(span.TraceID(), func(earlier *inherit.Values, _ bool) (*inherit.Values, int) {
				merged := own.Over(earlier)
				return merged, bounded.EntryBytes + merged.Bytes()
			})
		}
	}
}

func (m *memory) valuesOf(id pcommon.TraceID) (values *inherit.Values) {
	if m.values != nil {
		values, _ = m.values.Get(id)
	}
	return values
}
