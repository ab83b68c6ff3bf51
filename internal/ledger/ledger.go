// Package ledger decides which span counts for which call and run, across
// requests and without holding spans back. docs/counting.md gives the rules.
package ledger

import (
	"time"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Defaults for Settings.
const (
	DefaultMaxSpans = 200_000
	DefaultMaxAge   = time.Hour
)

// Settings bounds a Ledger. The zero value gives the defaults.
type Settings struct {
	// MaxSpans is the number of span ids remembered over all traces.
	MaxSpans int
	// MaxAge is how long a trace is remembered after its latest span.
	MaxAge time.Duration
	// OnEvict is told how many traces were forgotten for lack of room.
	OnEvict func(traces int)
	// Now is the clock.
	Now func() time.Time
}

// Ledger is safe for concurrent use and runs no goroutine.
type Ledger struct{}
type node struct{}
type trace struct{}
type scratch struct{}

// New gives an empty ledger.
func New(Settings) *Ledger { return &Ledger{} }

// Record enters a request's spans. The caller releases the batch.
func (l *Ledger) Record(ptrace.Traces) *Batch { return batches.Get().(*Batch) }
