package summary

import (
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/callcost"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// ledgerBytesPerSpan is a little above what the ledger's benchmark measures.
const ledgerBytesPerSpan = 256

// Settings configure a Summary.
type Settings struct {
	// MaxBytes bounds all that it keeps.
	MaxBytes int
	// Window is how long it keeps it. Zero is for saved telemetry, of which nothing ages.
	Window time.Duration
	// Reviewed are the keys whose free text needs no attention.
	Reviewed freetext.Allowlist
}

// Summary is safe for concurrent use and runs no goroutine.
type Summary struct {
	window time.Duration
	ledger *ledger.Ledger
	// usage has a lock of its own, so that tool_span's flush never waits for spans.
	usage *usage
	// sampled is when records were last left out. The pipeline sets it, and must not wait for a lock.
	sampled atomic.Pointer[time.Time]

	mu      sync.Mutex
	senders *senders
	traces  *traces
}

// New gives an empty summary.
func New(settings Settings) *Summary {
	share := settings.MaxBytes / 6
	return &Summary{
		window:  settings.Window,
		ledger:  ledger.New(ledger.Settings{MaxSpans: share / ledgerBytesPerSpan, MaxAge: settings.Window}),
		usage:   newUsage(share, settings.Window),
		senders: newSenders(share, settings.Window, settings.Reviewed),
		traces:  newTraces(3*share, settings.Window),
	}
}

// Weights says, in a request's order, how many records each one stands for. Nil is one each.
type Weights []int32

func (w Weights) at(i int) int64 {
	if w == nil {
		return 1
	}
	return int64(w[i])
}

// AddTraces takes in spans, and keeps no part of them.
func (s *Summary) AddTraces(request ptrace.Traces, weights Weights, costs callcost.Costs) {
	verdicts := s.ledger.Record(request)
	defer verdicts.Release()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.senders.addSpans(request, weights, verdicts)
	s.traces.addSpans(request, verdicts, costs)
}

// AddLogs takes in log records, and among them what tool_span has found in runs.
func (s *Summary) AddLogs(request plog.Logs, weights Weights) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.senders.addLogs(request, weights)
	s.traces.addLogs(request)
}

// AddMetrics takes in tool_span's counters, and passes over other metrics.
func (s *Summary) AddMetrics(request pmetric.Metrics) { s.usage.add(request) }

// NoteSampling says that records have just been left out.
func (s *Summary) NoteSampling() { s.sampled.Store(new(time.Now())) }

// Expire gives back the memory of what has left the window. No view shows that in any case.
func (s *Summary) Expire() {
	s.ledger.Expire()
	s.usage.expire()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.senders.bySender.Trim()
	s.traces.expire()
}

// Status says how far a view can be trusted.
type Status struct {
	// WindowSeconds is 0 for saved telemetry.
	WindowSeconds int64 `json:"window_seconds"`
	// Sampled is true if records were left out within the window.
	Sampled bool `json:"sampled"`
	// Crowded is true if something of the window had to make room.
	Crowded bool `json:"crowded"`
}

func (s *Summary) status(crowded time.Time) Status {
	sampled := s.sampled.Load()
	return Status{int64(s.window.Seconds()), sampled != nil && isWithin(s.window, *sampled), isWithin(s.window, crowded)}
}

// Query narrows a view. Each view reads the fields that it has a use for.
type Query struct {
	Service, Agent, Conversation, Model string
	// Only is a kind of finding, or a state of runs.
	Only string
	// Limit bounds each list. Zero is no bound.
	Limit int
}

func limited[T any](list []T, limit int) []T {
	if limit > 0 && len(list) > limit {
		return list[:limit]
	}
	return list
}

// matcher accepts the name that was typed if there is one, so that a link to api leaves out
// api-2. Otherwise it accepts the names that hold the text, in any case.
func matcher(typed string, isName bool) func(string) bool {
	if isName && typed != "" {
		return func(name string) bool { return name == typed }
	}
	typed = strings.ToLower(typed)
	return func(name string) bool { return strings.Contains(strings.ToLower(name), typed) }
}

// isWithin is false of the zero time.
func isWithin(window time.Duration, at time.Time) bool {
	return !at.IsZero() && (window == 0 || time.Since(at) <= window)
}

func clip(text string) string { return genaispan.Clip(validtext.Repair(text), genaispan.MaxNameBytes) }

// keep gives a name that holds on to no part of a request.
func keep(text string) string { return strings.Clone(clip(text)) }
