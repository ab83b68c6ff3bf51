package ledger

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// Answer is the reply to a question about a span that later spans may settle.
// About a span that the ledger has forgotten, it is AnswerNo.
type Answer uint8

// The values of Answer.
const (
	AnswerNo Answer = iota
	AnswerYes
	// AnswerNotYet is no so far, but a span that could change it is awaited.
	AnswerNotYet
)

// maxAncestors bounds the walk from a run to the agent that started it.
const maxAncestors = 256

// IsSubagent tells whether an agent span has another agent's run above it, in
// the same process.
func (l *Ledger) IsSubagent(traceID pcommon.TraceID, spanID pcommon.SpanID) Answer {
	return l.query(traceID, spanID, func(t *trace, n *node) Answer {
		run := n
		for range maxAncestors {
			if n.entersService || n.parent == 0 {
				break
			}
			switch n = t.node(n.parent); {
			case !n.arrived:
				return AnswerNotYet
			case n.repeatsRun && t.below(n).lastRun.node == run.ref:
				run = n
			case n.role == genaispan.RoleAgent && n.isAgent:
				return AnswerYes
			}
		}
		return AnswerNo
	})
}

// HasUsage tells whether any span of a model span's call has reported tokens.
// One may still come until the trace's root has.
func (l *Ledger) HasUsage(traceID pcommon.TraceID, spanID pcommon.SpanID) Answer {
	return l.query(traceID, spanID, func(t *trace, n *node) Answer {
		switch {
		case n.call != 0 && t.call(n.call).usage.HasTokens():
			return AnswerYes
		case t.hasRoot:
			return AnswerNo
		}
		return AnswerNotYet
	})
}

func (l *Ledger) query(traceID pcommon.TraceID, spanID pcommon.SpanID, question func(*trace, *node) Answer) Answer {
	l.mu.Lock()
	t := l.traces.get(traceID)
	l.mu.Unlock()
	if t == nil || spanID.IsEmpty() {
		return AnswerNo
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	n := t.node(t.lookup(spanID))
	if n == nil {
		return AnswerNo
	}
	return question(t, n)
}
