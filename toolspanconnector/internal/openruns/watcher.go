package openruns

import (
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
)

// endedKept is how many ended runs are remembered, for calls that come after their agent's span.
const endedKept = 1_000

// Settings configures a Watcher.
type Settings struct {
	// LoopRepeats, MaxTokens and MaxCost are the lines. Zero is none.
	LoopRepeats int
	MaxTokens   int64
	MaxCost     float64
	// MaxOpen bounds the open runs, and MaxAge the time for which a silent one is remembered.
	MaxOpen int
	MaxAge  time.Duration
	// IdleTimeout is how long a silent run is still listed by Open.
	IdleTimeout time.Duration
	Dimensions  []owner.Dimension
	// OnEvict is told of each open run that is forgotten for lack of room.
	OnEvict func()
}

// Watcher is safe for concurrent use and runs no goroutine.
type Watcher struct {
	settings Settings

	mu          sync.Mutex
	open, ended *bounded.Map[ledger.SpanKey, *run]
	stillOpen   reports
}

// NewWatcher gives a watcher that knows no run.
func NewWatcher(settings Settings) *Watcher {
	onForget := func(_ ledger.SpanKey, _ *run, cause bounded.Cause) {
		if cause == bounded.CauseWeight {
			settings.OnEvict()
		}
	}
	return &Watcher{
		settings:  settings,
		stillOpen: reports{bounded.Recent[pcommon.TraceID, []report]{Size: settings.MaxOpen}},
		open:      bounded.New(bounded.Settings[ledger.SpanKey, *run]{MaxWeight: settings.MaxOpen, MaxAge: settings.MaxAge, OnForget: onForget}),
		ended:     bounded.New(bounded.Settings[ledger.SpanKey, *run]{MaxWeight: endedKept, MaxAge: settings.MaxAge}),
	}
}

// Record enters a request, with what each entry adds to the cost.
func (w *Watcher) Record(entries []ledger.Entry, costs []float64) []Finding {
	r := request{Watcher: w, owners: owner.Reader{Dimensions: w.settings.Dimensions}, now: time.Now()}
	w.mu.Lock()
	defer w.mu.Unlock()
	// Runs end before steps move up and calls are added, so that those find their agent.
	for i := range entries {
		r.endRun(&entries[i])
	}
	for i := range entries {
		r.passUp(&entries[i])
	}
	for i := range entries {
		r.review(&entries[i])
	}
	for i := range entries {
		r.addCall(&entries[i], costs[i])
	}
	w.open.Trim()
	w.ended.Trim()
	return r.findings
}

// Open is a run that has not ended.
type Open struct {
	Owner  owner.Owner
	Tokens int64
	Age    time.Duration
}

// Open lists the runs that have been heard of within IdleTimeout. What one agent has open in
// one trace is one run: the rest are most likely its steps, whose spans have yet to say so.
func (w *Watcher) Open() []Open {
	type agentInTrace struct {
		trace pcommon.TraceID
		agent string
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.open.Trim()
	var listed []Open
	now, places := time.Now(), map[agentInTrace]int{}
	for _, r := range w.open.Values() {
		if !r.isAwaited || r.signs < signsOfRun || now.Sub(r.heard) > w.settings.IdleTimeout {
			continue
		}
		id := agentInTrace{r.key.Trace, r.owner.Agent}
		if _, isListed := places[id]; !isListed {
			places[id] = len(listed)
			listed = append(listed, Open{Owner: r.owner.Clone()})
		}
		open := &listed[places[id]]
		open.Tokens, open.Age = open.Tokens+r.tokens, max(open.Age, r.age(now))
	}
	return listed
}
