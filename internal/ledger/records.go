package ledger

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// account is what a span says of a call, as far as a log record's can be compared with a real span's.
type account struct {
	interval
	// ids are hashes of the response's or the tool call's id, and of the request's.
	ids             [2]uint64
	names           names
	usage           genaispan.Usage
	kind            semconv.OperationKind
	failed, fromLog bool
}

func (c *call) account() account {
	return account{c.interval, [2]uint64{c.id}, c.names, c.usage, c.kind, c.failed, c.scopeIDs.fromLog()}
}

func (s *sighting) account() account {
	return account{s.interval, [2]uint64{s.response, s.request}, s.names, s.usage, s.kind, s.failed, s.scopeIDs.fromLog()}
}

// retells reports whether one is a log record's account of the other's call. It asks less
// than two real spans must show: a record has other times, and often the fuller usage.
func (a account) retells(b account) bool {
	if a.fromLog == b.fromLog || a.kind != b.kind {
		return false
	}
	shareID := false
	for i, id := range a.ids {
		if id != 0 && b.ids[i] != 0 && id != b.ids[i] {
			return false
		}
		shareID = shareID || id != 0 && id == b.ids[i]
	}
	isInstant := a.start == a.end || b.start == b.end
	if !a.overlaps(b.interval) && (!shareID && !isInstant || max(a.start, b.start) > min(a.end, b.end)+genaispan.RecordDelay) {
		return false
	}
	if a.kind == semconv.KindTool {
		return shareID || a.names == b.names // A tool's span may not show its failure.
	}
	return a.failed == b.failed && a.names.agree(b.names) && inputsAgree(a.usage, b.usage) && outputsAgree(a.usage, b.usage)
}

// isInRealTrace is false of a span that was put in a trace of its own, or of its turn.
func isInRealTrace(fromLog ptrace.Span) bool {
	_, hasTurn := fromLog.Attributes().Get(semconv.TurnID)
	return !fromLog.ParentSpanID().IsEmpty() && !hasTurn && fromLog.Links().Len() == 0
}

// outputsAgree allows for one side that leaves reasoning out.
func outputsAgree(a, b genaispan.Usage) bool {
	fuller := a.Max(b)
	return countsAgree(a.Output, b.Output) || fuller.Output.Value()-min(a.Output, b.Output).Value() == fuller.Reasoning.Value()
}

// retold gives the closest of the trace's latest calls that incoming retells, or that retells it.
func (t *trace) retold(incoming *call) (best *call) {
	if t.hasLogCalls = t.hasLogCalls || incoming.scopeIDs.fromLog(); !t.hasLogCalls {
		return nil
	}
	told := incoming.account()
	for i := range slices.Backward(t.calls) {
		if len(t.calls)-i > maxCompared {
			break
		}
		c := &t.calls[i]
		if !c.scopeIDs.has(incoming.scopeIDs[0]) && told.retells(c.account()) &&
			(best == nil || c.distance(incoming.interval) < best.distance(incoming.interval)) {
			best = c
		}
	}
	return best
}
