package ledger

import (
	"slices"

	"github.com/cespare/xxhash/v2"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// group is a request's share of one trace.
type group struct {
	trace *trace
	first *Entry
	// size is the number of its spans, and callSpans of the model and tool spans among them.
	size, callSpans int
}

const noGroup = -1

// findGenAI opens a group for each trace with a GenAI span in the request, so
// that its ordinary spans are kept wherever they stand.
func (l *Ledger) findGenAI(b *Batch, request ptrace.Traces) {
	index, lastID := 0, pcommon.NewTraceIDEmpty()
	for _, resource := range request.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			spans := scope.Spans()
			if ignore := l.settings.IgnoreScope; ignore != nil && ignore(scope.Scope().Name()) {
				index += spans.Len()
				continue
			}
			for i := range spans.Len() {
				if span := spans.At(i); genaispan.Candidate(span) {
					b.genAI = append(b.genAI, index)
					if id := span.TraceID(); id != lastID {
						lastID = id
						l.groupFor(b, id, true)
					}
				}
				index++
			}
		}
	}
}

// collect makes an entry for each span of a GenAI trace.
func (l *Ledger) collect(b *Batch, request ptrace.Traces) {
	index, genAI := -1, b.genAI
	b.Entries = slices.Grow(b.Entries, len(genAI))
	lastID, lastGroup := pcommon.NewTraceIDEmpty(), noGroup
	for _, resource := range request.ResourceSpans().All() {
		var processID uint32
		for _, scope := range resource.ScopeSpans().All() {
			var scopeID uint32
			spans := scope.Spans()
			for i := range spans.Len() {
				index++
				span := spans.At(i)
				candidate := len(genAI) > 0 && genAI[0] == index
				if id := span.TraceID(); id != lastID || id.IsEmpty() {
					lastID, lastGroup = id, l.groupOfSpan(b, id, candidate)
				}
				if lastGroup == noGroup {
					continue
				}
				if len(b.Entries) == cap(b.Entries) { // Entries are large, and append would copy them often.
					b.Entries = slices.Grow(b.Entries, len(b.Entries)+1)
				}
				b.Entries = b.Entries[:len(b.Entries)+1] // Release has cleared it.
				e := &b.Entries[len(b.Entries)-1]
				e.Index, e.group, e.ref = index, lastGroup, entryRef(len(b.Entries))
				e.Resource, e.Scope, e.Span = resource.Resource(), scope.Scope(), span
				if candidate {
					if scopeID == 0 {
						scopeID = scopeIDOf(e.Resource, e.Scope)
					}
					if processID == 0 {
						processID = processIDOf(e.Resource)
					}
					genAI, e.scopeID, e.processID = genAI[1:], scopeID, processID
					if b.reader.Read(span, &e.Facts); e.Facts.FromLog {
						e.scopeID |= ofRecords
					}
				}
			}
		}
	}
	for i := len(b.Entries) - 1; i >= 0; i-- {
		e := &b.Entries[i]
		g := &b.groups[e.group]
		e.next, g.first = g.first, e
		g.size++
		if e.Facts.Role == genaispan.RoleModel || e.Facts.Role == genaispan.RoleTool {
			g.callSpans++
		}
	}
}

// groupOfSpan treats a GenAI span without a trace id as a trace of its own,
// which is not remembered.
func (l *Ledger) groupOfSpan(b *Batch, id pcommon.TraceID, candidate bool) int {
	if id.IsEmpty() && candidate {
		b.groups = append(b.groups, group{trace: new(trace)})
		return len(b.groups) - 1
	}
	return l.groupFor(b, id, false)
}

func (l *Ledger) groupFor(b *Batch, id pcommon.TraceID, create bool) int {
	if id.IsEmpty() {
		return noGroup
	}
	if g, ok := b.groupOf[id]; ok {
		return g
	}
	t := l.find(id, create)
	if t == nil {
		return noGroup
	}
	b.groupOf[id] = len(b.groups)
	b.groups = append(b.groups, group{trace: t})
	return len(b.groups) - 1
}

// scopeIDOf identifies an instrumentation: a scope in a service. It is never 0.
func scopeIDOf(resource pcommon.Resource, scope pcommon.InstrumentationScope) uint32 {
	service := xxhash.Sum64String(genaispan.TextOf(resource.Attributes(), semconv.ServiceName))
	return uint32(31*service+xxhash.Sum64String(scope.Name()))&^ofRecords | 1
}

// processIDOf is never 0. Replicas that describe themselves alike share one.
func processIDOf(resource pcommon.Resource) uint32 {
	var sum uint64
	for key, value := range resource.Attributes().All() {
		if slices.Contains(semconv.ProcessIdentity, key) {
			sum += xxhash.Sum64String(key) * (xxhash.Sum64String(genaispan.Text(value)) | 1)
		}
	}
	return uint32(sum>>32) | 1
}
