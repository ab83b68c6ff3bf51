// Package once decides which record of a call becomes its span. Equal ids are
// not enough for that: Langfuse shows a span as often as it is sent.
package once

import (
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/record"
	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/spans"
)

// Claim is the part of a call that one record is the first to give.
type Claim struct {
	Call         *record.Call
	IDs          spans.IDs
	Span, Layers bool

	attempt *attempt
}

// attempt is one run of a call, and what has been handed on of it.
type attempt struct {
	ids          spans.IDs
	start, end   pcommon.Timestamp
	full         bool // the shape that start and end came from
	span, layers bool
}

// Memory remembers recent calls. It is safe for concurrent use.
type Memory struct {
	mu     sync.Mutex
	bySpan *simplelru.LRU[pcommon.SpanID, *attempt]
	latest *simplelru.LRU[spans.Identity, *attempt]
}

// NewMemory returns a Memory of up to size calls.
func NewMemory(size int) (*Memory, error) {
	bySpan, err := simplelru.NewLRU[pcommon.SpanID, *attempt](size, nil)
	if err != nil {
		return nil, err
	}
	latest, err := simplelru.NewLRU[spans.Identity, *attempt](size, nil)
	return &Memory{bySpan: bySpan, latest: latest}, err
}

// Claim returns a claim for each call, in order. Full records choose first.
func (m *Memory) Claim(calls []record.Call) []Claim {
	claims := make([]Claim, len(calls))
	m.mu.Lock()
	defer m.mu.Unlock()
	for i := range calls {
		claims[i] = Claim{Call: &calls[i], attempt: m.attemptOf(&calls[i])}
	}
	for _, full := range []bool{true, false} {
		for i := range claims {
			if claims[i].Call.Full == full {
				claims[i].take()
			}
		}
	}
	return claims
}

// Release gives back claims whose spans were refused.
func (m *Memory) Release(claims []Claim) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, claim := range claims {
		claim.attempt.span = claim.attempt.span && !claim.Span
		claim.attempt.layers = claim.attempt.layers && !claim.Layers
	}
}

func (c *Claim) take() {
	a := c.attempt
	c.IDs, c.Span, c.Layers = a.ids, !a.span, !a.layers && len(c.Call.Layers) > 0
	a.span, a.layers = true, a.layers || c.Layers
}

func (m *Memory) attemptOf(call *record.Call) *attempt {
	identity := spans.Identify(call)
	ids := spans.Derive(call, identity)
	if known, ok := m.bySpan.Get(ids.Span); ok {
		return known
	}
	// Stacked telemetry layers each read the clock, so their records only overlap.
	found, ok := m.latest.Get(identity)
	if !ok || !found.overlaps(call) {
		found = &attempt{ids: ids, start: call.Start, end: call.End, full: call.Full}
		m.latest.Add(identity, found)
	}
	m.bySpan.Add(ids.Span, found)
	return found
}

// overlaps is false of a retry, which may start in the millisecond in which the attempt ended.
func (a *attempt) overlaps(call *record.Call) bool {
	return call.Start < a.end && a.start < call.End || call.End == a.end && call.Full != a.full
}
