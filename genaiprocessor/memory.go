package genaiprocessor

import (
	"maps"
	"slices"
	"sync/atomic"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/join"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/rules"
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
	// values has each trace's session, user and inherit.keys as they came. Only the rules
	// see them, so forRules takes any short value. Both are nil unless a rule reads one.
	values   *bounded.SyncMap[pcommon.TraceID, *inherit.Values]
	forRules *inherit.Rules

	callStarts   callStarts
	persons      *persons
	fingerprints *loggedFingerprints
	// takesLogs is true if the processor is in a logs pipeline. joining is nil unless spans are held.
	takesLogs atomic.Bool
	joining   *join.Memory
}

var memories shared.Instances[*memory]

func newMemory(waiting *InheritConfig, inheritance *inherit.Rules, conditions *rules.Conditions) *memory {
	m := &memory{Memory: nearby.New(), callStarts: newCallStarts(), persons: newPersons(), fingerprints: newLoggedFingerprints()}
	if waiting.Wait > 0 {
		m.joining = join.New(waiting.MaxBytes/4, waiting.Wait)
	}
	if !conditions.AnyReads(inheritance.AllKeys()) {
		return m
	}
	// A rule may name the user as the application does.
	aliases := slices.DeleteFunc(slices.Sorted(maps.Keys(inheritance.Aliases)), func(key string) bool { return !conditions.AnyReads([]string{key}) })
	m.values = bounded.NewSync[pcommon.TraceID, *inherit.Values](maxTraceValueBytes, 0)
	m.forRules = &inherit.Rules{
		Keys: slices.Concat(inheritance.Keys, aliases), Aliases: inheritance.Aliases,
		MayCopy: func(_ ptrace.Span, _ string, value pcommon.Value) bool {
			return len(value.AsString()) <= policy.MaxMetadataBytes
		},
	}
	return m
}

func (m *memory) hasValues() bool { return m.values != nil }

func (m *memory) addValues(traces ptrace.Traces) {
	if !m.hasValues() {
		return
	}
	for span := range genaispan.Spans(traces) {
		if own := m.forRules.Read(span).OfTrace(); own != nil && !span.TraceID().IsEmpty() {
			m.values.Update(span.TraceID(), func(earlier *inherit.Values, _ bool) (*inherit.Values, int) {
				merged := own.Over(earlier)
				return merged, bounded.EntryBytes + merged.Bytes()
			})
		}
	}
}

// appendValues gives a record those of its trace whose keys it lacks.
func (m *memory) appendValues(attributes pcommon.Map, id pcommon.TraceID) {
	if m.hasValues() {
		values, _ := m.values.Get(id)
		m.forRules.Append(attributes, values)
	}
}
