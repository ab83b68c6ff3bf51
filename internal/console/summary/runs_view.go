package summary

import (
	"cmp"
	"slices"
	"time"
)

// idleTimeout is tool_span's default for how long a silent run is taken to be going on.
const idleTimeout = 10 * time.Minute

// The values of Run.State, and the other values of Query.Only for runs.
const (
	StateOpen   = "open"
	StateEnded  = "ended"
	StateFailed = "failed"
	// StateIncomplete is a run that lacks a span and has gone silent.
	StateIncomplete = "incomplete"

	MarkLoop  = "loop"
	MarkLimit = "limit"
)

// Runs is the view of the traces that have a GenAI span.
type Runs struct {
	Status
	// Count and Tallies are of the runs that match the names in the query.
	Count   int     `json:"count"`
	Tallies []Tally `json:"tallies"`
	// Matching is the length of Runs before the limit.
	Matching int   `json:"matching"`
	Runs     []Run `json:"runs"`
}

// Tally counts the runs that a value of Query.Only gives.
type Tally struct {
	Only  string `json:"only"`
	Count int    `json:"count"`
}

// Run is one trace, with all its agents.
type Run struct {
	TraceID string `json:"trace_id"`
	// Name is that of the trace's top span, once it has come.
	Name          string    `json:"name"`
	State         string    `json:"state"`
	Services      []string  `json:"services"`
	Agents        []string  `json:"agents"`
	Conversations []string  `json:"conversations"`
	Start         time.Time `json:"start"`
	Seconds       float64   `json:"seconds"`

	Calls       int64   `json:"calls"`
	ToolCalls   int64   `json:"tool_calls"`
	FailedCalls int64   `json:"failed_calls"`
	Tokens      int64   `json:"tokens"`
	Cost        float64 `json:"cost_usd"`
	// Loops are the tools that were called in one, and Limits those that were passed.
	Loops  []string `json:"loops"`
	Limits []string `json:"limits"`
}

// Marks lists the values of Query.Only that give the run.
func (r *Run) Marks() []string {
	marks := []string{"", r.State}
	if len(r.Loops) > 0 {
		marks = append(marks, MarkLoop)
	}
	if len(r.Limits) > 0 {
		marks = append(marks, MarkLimit)
	}
	if r.FailedCalls > 0 && r.State != StateFailed {
		marks = append(marks, StateFailed)
	}
	return marks
}

// Runs reads Service, Agent, Conversation, Only and Limit. The most tokens come first.
func (s *Summary) Runs(q Query) Runs {
	s.mu.Lock()
	runs := make([]Run, 0, len(s.traces.byID))
	for _, kept := range s.traces.byID {
		if s.traces.isShown(kept) {
			runs = append(runs, kept.view(s.window))
		}
	}
	view := Runs{Status: s.status(s.traces.crowded)}
	s.mu.Unlock()

	runs = narrowed(runs, q.Service, func(r *Run) []string { return r.Services })
	runs = narrowed(runs, q.Agent, func(r *Run) []string { return r.Agents })
	runs = narrowed(runs, q.Conversation, func(r *Run) []string { return r.Conversations })
	counts := map[string]int{}
	for i := range runs {
		for _, mark := range runs[i].Marks() {
			counts[mark]++
		}
	}
	for _, only := range [...]string{"", StateOpen, MarkLoop, MarkLimit, StateFailed} {
		view.Tallies = append(view.Tallies, Tally{only, counts[only]})
	}
	view.Count, runs = len(runs), slices.DeleteFunc(runs, func(r Run) bool { return !slices.Contains(r.Marks(), q.Only) })
	slices.SortFunc(runs, func(a, b Run) int {
		return cmp.Or(cmp.Compare(b.Tokens, a.Tokens), b.Start.Compare(a.Start), cmp.Compare(a.TraceID, b.TraceID))
	})
	view.Matching, view.Runs = len(runs), limited(runs, q.Limit)
	return view
}

func narrowed(runs []Run, typed string, namesOf func(*Run) []string) []Run {
	if typed == "" {
		return runs
	}
	matches := matcher(typed, slices.ContainsFunc(runs, func(r Run) bool { return slices.Contains(namesOf(&r), typed) }))
	return slices.DeleteFunc(runs, func(r Run) bool { return !slices.ContainsFunc(namesOf(&r), matches) })
}

// isShown is false of a trace that has only log records so far.
func (t *traces) isShown(kept *trace) bool {
	return isWithin(t.window, kept.heard) && len(kept.spans)+kept.findingCount() > 0
}

// view shares the lists of names, which only ever grow at their end.
func (t *trace) view(window time.Duration) Run {
	run := t.run
	run.TraceID, run.Start, run.Seconds, run.State = t.id.String(), timeOf(t.start), between(t.start, t.end).Seconds(), StateEnded
	for _, names := range [...]*[]string{&run.Services, &run.Agents, &run.Conversations, &run.Loops, &run.Limits} {
		if *names == nil {
			*names = []string{}
		}
	}
	if len(t.awaited) > 0 || len(t.spans) == 0 {
		if run.State = StateIncomplete; window > 0 && time.Since(t.heard) < idleTimeout {
			run.State = StateOpen
		}
		return run
	}
	// The longest span is above the others, whatever the clocks of their machines.
	top := slices.MaxFunc(t.spans, func(a, b *outline) int {
		return cmp.Or(cmp.Compare(rootRank(a), rootRank(b)), cmp.Compare(between(a.start, a.end), between(b.start, b.end)))
	})
	if run.Name = top.name; top.failed {
		run.State = StateFailed
	}
	return run
}

func rootRank(span *outline) int {
	if span.parent.IsEmpty() {
		return 1
	}
	return 0
}
