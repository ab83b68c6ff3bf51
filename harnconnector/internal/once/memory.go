// Package once decides which record of a call becomes its span. Equal ids are
// not enough for that: Langfuse shows a span as often as it is sent.
package once

import (
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/logline"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/harnid"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
)

// Claim is the part of a call that one record is the first to give.
type Claim struct {
	Call         *logline.Call
	IDs          otelid.IDs
	Span, Layers bool

	attempt *attempt
}

// attempt is one run of a call, and what has been handed on of it.
type attempt struct {
	ids          otelid.IDs
	start, end   pcommon.Timestamp
	full         bool // the shape that start and end came from
	span, layers bool
}

// Memory remembers recent calls. It is safe for concurrent use.
type Memory struct {
	mu     sync.Mutex
	bySpan *bounded.Map[pcommon.SpanID, *attempt]
	latest *bounded.Map[harnid.Identity, *attempt]
}

// NewMemory returns a Memory of up to size calls.
func NewMemory(size int) *Memory {
	return &Memory{
		bySpan: bounded.New(bounded.Settings[pcommon.SpanID, *attempt]{MaxWeight: size}),
		latest: bounded.New(bounded.Settings[harnid.Identity, *attempt]{MaxWeight: size}),
	}
}

// Claim returns a claim for each call, in order. Full records choose first.
func (m *Memory) Claim(calls []logline.Call) []Claim {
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

func (m *Memory) attemptOf(call *logline.Call) *attempt {
	identity := harnid.Identify(&call.Call)
	ids := harnid.Derive(&call.Call, identity)
	found, known := m.bySpan.Get(ids.Span)
	if !known {
		// Stacked telemetry layers each read the clock, so their records only overlap.
		if found, known = m.latest.Get(identity); !known || !found.overlaps(call) {
			found = &attempt{ids: ids, start: call.Start, end: call.End, full: call.Full}
		}
		m.latest.Put(identity, found, 1)
	}
	m.bySpan.Put(ids.Span, found, 1)
	return found
}

// overlaps is false of a retry, which may start in the millisecond in which the attempt ended.
func (a *attempt) overlaps(call *logline.Call) bool {
	return call.Start < a.end && a.start < call.End || call.End == a.end && call.Full != a.full
}
