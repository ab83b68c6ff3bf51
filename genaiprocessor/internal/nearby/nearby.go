// Package nearby remembers where GenAI records have been seen, so that the records
// around them are gated too. A model call ends before the tool that it asks for starts,
// and children end before parents, so this covers most orders of arrival and holds nothing back.
package nearby

import (
	"hash/maphash"
	"strings"
	"sync/atomic"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// How many are remembered at least. Those that sent a GenAI record longest ago are forgotten first.
const (
	MaxTraces  = 50_000
	MaxOrigins = 50_000
)

// Trace is what a trace's GenAI records have shown.
type Trace struct {
	// Limit has the strictest modes of them all, and OfRules of the spans that met a rule.
	Limit, OfRules policy.Modes
	Failed         bool
}

func (t Trace) with(other Trace) Trace {
	return Trace{policy.Strictest(t.Limit, other.Limit), policy.Strictest(t.OfRules, other.OfRules), t.Failed || other.Failed}
}

// Memory is safe for concurrent use.
type Memory struct {
	traces  bounded.Recent[pcommon.TraceID, Trace]
	origins bounded.Recent[Origin, struct{}]
	used    atomic.Bool
}

// New returns an empty Memory.
func New() *Memory {
	m := new(Memory)
	m.traces.Size, m.origins.Size = MaxTraces, MaxOrigins
	return m
}

// IsEmpty is true until a first GenAI record, and spares ordinary traffic every look-up.
func (m *Memory) IsEmpty() bool { return !m.used.Load() }

// AddTrace notes that a trace has a GenAI record.
func (m *Memory) AddTrace(id pcommon.TraceID, shown Trace) {
	if id.IsEmpty() {
		return
	}
	m.used.Store(true)
	m.traces.Put(id, shown, Trace.with)
}

// Trace reports whether a trace has GenAI records.
func (m *Memory) Trace(id pcommon.TraceID) (Trace, bool) { return m.traces.Get(id) }

// Add notes that GenAI records have come from an origin.
func (m *Memory) Add(origin Origin) {
	m.used.Store(true)
	m.origins.Put(origin, struct{}{}, nil)
}

// Has reports whether Add was told of an origin.
func (m *Memory) Has(origin Origin) bool {
	_, found := m.origins.Get(origin)
	return found
}

// Origin is the hash of a sender, of one of its scopes, or of a command line.
type Origin uint64

var seed = maphash.MakeSeed()

// Sender is a service, with all its replicas. One without a name is its whole
// resource, or every such process would be the same sender.
func Sender(resource pcommon.Resource) Origin {
	attributes := resource.Attributes()
	if name := genaispan.TextOf(attributes, semconv.ServiceName); name != "" && !strings.HasPrefix(name, semconv.UnknownService) {
		return Origin(maphash.Comparable(seed, [2]string{genaispan.TextOf(attributes, semconv.ServiceNamespace), name}))
	}
	var sum uint64
	for key, value := range attributes.All() {
		sum += maphash.Comparable(seed, [2]string{key, value.Str()})
	}
	return Origin(sum)
}

// Scope is one instrumentation scope of a sender.
func (sender Origin) Scope(scope pcommon.InstrumentationScope) Origin {
	return sender ^ Origin(maphash.String(seed, scope.Name()))
}

// CommandLine is how a resource's process was started, if it says so.
func CommandLine(resource pcommon.Resource) (origin Origin, found bool) {
	for _, key := range semconv.CommandLine {
		if value, ok := resource.Attributes().Get(key); ok {
			return Origin(maphash.String(seed, value.AsString())), true
		}
	}
	return 0, false
}
