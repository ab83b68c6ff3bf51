package ledger

import (
	"hash/maphash"
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// keyKinds are the ways to find a sighting: by either id, by its looks, and by its process alone.
const keyKinds, byProcess = 4, 3

// sighting is a call, as other traces need to know it.
type sighting struct {
	interval
	// response and request are hashes of ids, or 0.
	response, request uint64
	steps             [keyKinds]step
	// first is the sighting of this call in the trace that counted it, if that is another.
	// It collects the usage and scopes of all.
	first  serial
	number CallID
	// trace is a hash of the trace id, or 0 for none.
	trace           uint32
	process         uint32
	names           names
	scopeIDs        scopeIDs
	usage           genaispan.Usage
	kind            semconv.OperationKind
	failed, hasTwin bool
	// outdated is true once its call has a fuller sighting.
	outdated bool
}

func sightingOf(c *call, traceID pcommon.TraceID, e *Entry) sighting {
	scopes := c.scopeIDs
	if e.Facts.FromLog && isInRealTrace(e.Span) {
		scopes[0] &^= ofRecords // Its real span is in that trace, if anywhere.
	}
	return sighting{
		interval: c.interval, trace: hashTraceID(traceID), response: c.id, request: hashID(e.Facts.RequestID), process: e.processID,
		names: c.names, scopeIDs: scopes, usage: c.usage, kind: c.kind, failed: c.failed,
	}
}

func hashTraceID(id pcommon.TraceID) uint32 {
	if id.IsEmpty() {
		return 0
	}
	return uint32(maphash.Comparable(idSeed, id)) | 1
}

// keys are those to add it under, and sought those to find its twin under. By process, a span
// finds only log records and a record only spans. That is the one way to a tool call.
func (s *sighting) keys() (keys, sought [keyKinds]uint64) {
	if s.kind != semconv.KindTool {
		looks := [2]int64{int64(s.process), s.usage.Output.Value()}
		keys = [keyKinds]uint64{s.response, s.request, maphash.Comparable(idSeed, looks) | 1}
	}
	sought = keys
	keys[byProcess], sought[byProcess] = uint64(s.process)<<1, uint64(s.process)<<1|1
	if s.scopeIDs.fromLog() {
		keys[byProcess], sought[byProcess] = sought[byProcess], keys[byProcess]
	}
	return keys, sought
}

func (s *sighting) absorb(twin *sighting) {
	s.hasTwin, s.usage = true, s.usage.Max(twin.usage)
	for _, id := range twin.scopeIDs {
		s.scopeIDs.add(id)
	}
}

func (s *sighting) sharesScope(other *sighting) bool {
	return slices.ContainsFunc(other.scopeIDs[:], s.scopeIDs.has)
}

// isTwin reports whether two traces describe one call. No instrumentation reports
// a call twice, so equal parallel calls and a server's repeated id stay apart.
func (s *sighting) isTwin(other *sighting) bool {
	if s.sharesScope(other) || s.outdated || s.trace == other.trace && s.trace != 0 {
		return false
	}
	if s.scopeIDs.fromLog() != other.scopeIDs.fromLog() && s.process == other.process && s.account().retells(other.account()) {
		return true
	}
	if !s.overlaps(other.interval) || s.kind == semconv.KindTool || other.kind == semconv.KindTool {
		return false
	}
	if s.hasID(other.response) || s.hasID(other.request) {
		return s.fitsBeyondID(other)
	}
	otherIDs := s.response != 0 && other.response != 0 || s.request != 0 && other.request != 0
	return !otherIDs && s.process == other.process && s.coincides(other.interval) && s.failed == other.failed &&
		s.kind == other.kind && s.names.agree(other.names) &&
		s.usage.Output.Value() == other.usage.Output.Value() && inputsAgree(s.usage, other.usage)
}

// fitsBeyondID is for two that share an id, which a server may repeat. One may
// miscount, if the other count and the response id speak for it.
func (s *sighting) fitsBeyondID(other *sighting) bool {
	a, b := s.usage, other.usage
	inputs, outputs := inputsAgree(a, b), countsAgree(a.Output, b.Output)
	hasWitness := inputs && min(a.Input, b.Input).Value() > 0 || outputs && min(a.Output, b.Output).Value() > 0
	otherResponse := s.response != 0 && other.response != 0 && s.response != other.response
	return inputs && outputs || hasWitness && !otherResponse
}

// hasID takes either kind: a server's id of the request is its client's id of the response.
func (s *sighting) hasID(id uint64) bool { return id != 0 && (id == s.response || id == s.request) }

// maxOverhead is the time that a framework may spend around its SDK's call.
const maxOverhead = pcommon.Timestamp(500 * time.Millisecond)

// coincides is true when the ends differ by a tenth of the length in all, or by
// maxOverhead if one holds the other.
func (i interval) coincides(other interval) bool {
	distance := i.distance(other)
	return distance <= max(i.end-i.start, other.end-other.start)/10 || distance <= maxOverhead && (i.holds(other) || other.holds(i))
}
