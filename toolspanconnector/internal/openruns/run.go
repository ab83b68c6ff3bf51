package openruns

import (
	"cmp"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
)

// Problem is what can be found in a run. Problems can be joined into a set.
type Problem uint8

// The problems.
const (
	Loop Problem = 1 << iota
	OverTokens
	OverCost
)

// Limit names the limit that has been passed. It is empty for a loop.
func (p Problem) Limit() string {
	return map[Problem]string{OverTokens: semconv.RunLimitTokens, OverCost: semconv.RunLimitCost}[p]
}

// Finding is a problem of one run, at the moment that it crossed the line.
type Finding struct {
	Problem Problem
	// Span is the one that took the run over the line, and At its end.
	Span         ledger.SpanKey
	At           pcommon.Timestamp
	Owner        owner.Owner
	Conversation string
	// Tool is the one that is repeated, or else the run's latest. It may be empty.
	Tool   string
	Tokens int64
	Cost   float64
}

// run is what has been collected under one span.
type run struct {
	key          ledger.SpanKey
	owner        owner.Owner
	conversation string
	latestTool   string
	history      history
	usage
	// found are the problems that have been reported.
	found Problem
	// isInDoubt is true if one has been held back.
	isInDoubt bool

	// first and last are by the spans' clocks, and heard by ours.
	first, last pcommon.Timestamp
	heard       time.Time
	// signs is how much speaks for its being a run: signsOfRun at most.
	signs int
	// isAwaited is as in ledger.Ancestor.
	isAwaited, hasEnded bool
	// above is the run that an ended one's usage also counts for, if there is one.
	above ledger.SpanKey
}

// A call of its own shows that a missing span is a run. One finished agent is only half
// a sign, since the span above it is often a request's, which may never be sent.
const signsOfRun, signOfAgent = 2, 1

// usage includes that of the runs below.
type usage struct {
	tokens int64
	cost   float64
}

func (u *usage) add(other usage) { u.tokens, u.cost = u.tokens+other.tokens, u.cost+other.cost }

// adopt takes on what a step or an agent below it shows of the run, but for its agent's name.
func (r *run) adopt(below *run, signs int) {
	r.owner.Service, r.conversation = cmp.Or(r.owner.Service, below.owner.Service), cmp.Or(r.conversation, below.conversation)
	r.owner.Fill(&owner.Owner{Values: below.owner.Values})
	r.latestTool, r.signs = cmp.Or(below.latestTool, r.latestTool), min(r.signs+signs, signsOfRun)
	r.extend(below.first, below.last)
}

func (r *run) extend(first, last pcommon.Timestamp) {
	r.first, r.last = min(cmp.Or(r.first, first), cmp.Or(first, r.first)), max(r.last, last)
}

// age does not compare the spans' clocks with ours, which a replay or a skew would spoil.
func (r *run) age(now time.Time) time.Duration {
	const longest = 365 * 24 * time.Hour
	var spanned time.Duration
	if r.first != 0 && r.first < r.last {
		spanned = time.Duration(min(r.last-r.first, pcommon.Timestamp(longest)))
	}
	return spanned + now.Sub(r.heard)
}
