package ledger

import (
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func ledgerWithLosses(settings Settings) (*Ledger, *Losses) {
	total := new(Losses)
	settings.OnEvict = func(lost Losses) {
		total.Traces, total.OpenRuns = total.Traces+lost.Traces, total.OpenRuns+lost.OpenRuns
	}
	return New(settings), total
}

// playOpenRuns opens 10,000 runs, each three spans deep. In every round, each gets a
// call, a tool call and their turn, and as many finished traces pass.
func playOpenRuns(tb testing.TB, rounds int) {
	const runs, perRequest = 10_000, 500
	l, lost := ledgerWithLosses(Settings{})
	var turn, short []span
	for range perRequest {
		turn = append(turn, chat(0, 0, 0, 9).using(100, 10), tool("t", 0, 0, 10, 19), plain(0, 0, 0, 20).with(semconv.StepKind, semconv.StepTurn))
		short = append(short, chat(2, 1, 0, 9).using(1, 1), agent(1, 0, 0, 10))
	}
	turns, shorts := request(turn...), request(short...)
	for round := range uint64(rounds) {
		for first := uint64(1); first <= runs; first += perRequest {
			renumber(turns, func(i int, s ptrace.Span) {
				step := 10 + 3*round
				s.SetTraceID(traceID(first + uint64(i/3)))
				s.SetSpanID(spanID(step + [...]uint64{1, 2, 0}[i%3]))
				s.SetParentSpanID(spanID([...]uint64{step, step, 2}[i%3]))
			})
			renumber(shorts, func(i int, s ptrace.Span) { s.SetTraceID(traceID((round+1)*runs + first + uint64(i/2))) })
			l.Record(turns).Release()
			l.Record(shorts).Release()
		}
		require.LessOrEqual(tb, l.traces.weight(), DefaultMaxSpans)
	}
	n := int64(rounds)
	want := Run{ModelCalls: n, InferenceCalls: n, ToolCalls: n, Turns: n, InputTokens: 100 * n, OutputTokens: 10 * n}
	for run := range uint64(runs) {
		require.Equal(tb, want, verdicts(l, plain(2, 1, 0, 99).in(run+1), agent(1, 0, 0, 99).in(run+1))[1].Run, "run %d", run)
	}
	assert.Positive(tb, lost.Traces)
	assert.Zero(tb, lost.OpenRuns)
}

func TestTenThousandOpenRunsAreExactWithDefaultLimits(t *testing.T) { playOpenRuns(t, 15) }

// BenchmarkAnHourOfOpenRuns plays 36 million spans, and checks every run's totals.
func BenchmarkAnHourOfOpenRuns(b *testing.B) {
	for b.Loop() {
		playOpenRuns(b, 720)
	}
}

func TestFinishedTracesGoBeforeAnIdleRun(t *testing.T) {
	l, lost := ledgerWithLosses(Settings{MaxSpans: 100})
	call := chat(2, 1, 0, 9).using(3, 1)
	verdicts(l, call)
	for i := range uint64(1000) {
		verdicts(l, chat(1, 0, 0, 9).in(i+2))
	}
	assert.True(t, verdicts(l, call)[0].Resend)
	assert.Zero(t, lost.OpenRuns)
}

func TestAnOpenRunKeepsItsTotalsPastMaxAge(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := New(Settings{})
		verdicts(l, chat(2, 1, 0, 9).using(3, 1), chat(2, 1, 0, 9).in(2))
		for range 3 {
			time.Sleep(DefaultMaxAge)
			l.Expire()
		}
		assert.EqualValues(t, 3, verdicts(l, agent(1, 0, 0, 1e7))[0].Run.InputTokens)
		time.Sleep(dormantAges * DefaultMaxAge)
		l.Expire()
		assert.True(t, l.traces.isEmpty())
	})
}

func TestParentsThatNeverComeLeaveRoomForResends(t *testing.T) {
	l, lost := ledgerWithLosses(Settings{MaxSpans: 100})
	done := chat(1, 0, 0, 9)
	verdicts(l, done)
	for i := range uint64(1000) {
		verdicts(l, chat(2, 1, 0, 9).in(i+2))
		require.LessOrEqual(t, l.traces.weight(), 100)
	}
	assert.True(t, verdicts(l, done)[0].Resend)
	assert.Equal(t, 1000-l.traces.shelves[open].Len()-l.traces.shelves[dormant].Len(), lost.OpenRuns)
}

func TestAParentInAnotherProcessLeavesNoRunOpen(t *testing.T) {
	l, lost := ledgerWithLosses(Settings{MaxSpans: 100})
	served := request(chat(2, 1, 0, 9))
	for i := range uint64(1000) {
		renumber(served, func(_ int, s ptrace.Span) { s.SetTraceID(traceID(i + 1)); s.SetKind(ptrace.SpanKindServer) })
		l.Record(served).Release()
	}
	assert.Positive(t, lost.Traces)
	assert.Zero(t, lost.OpenRuns)
}

func TestADuplicateOnItsWayMeetsItsCallInADormantRun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := New(Settings{MaxAge: time.Minute})
		verdicts(l, chat(2, 1, 1, 9).using(3, 1).from("a"), chat(3, 1, 21, 29).using(5, 1).from("a").response("r"))
		time.Sleep(2 * time.Minute)
		got := verdicts(l, chat(4, 1, 0, 10).using(3, 1).from("b"), chat(5, 1, 40, 50).using(5, 1).from("b").response("r"), agent(1, 0, 0, 60))
		assert.Equal(t, Run{ModelCalls: 2, InferenceCalls: 2, InputTokens: 8, OutputTokens: 2}, got[2].Run)
	})
}

func TestASpanWithoutAStartHasNoDuration(t *testing.T) {
	batch := New(Settings{}).Record(request(chat(1, 0, -epoch, 9)))
	defer batch.Release()
	assert.Zero(t, batch.Entries[0].Duration())
}

func TestTenThousandDeepRunsWithManyToolsKeepTheirTotals(t *testing.T) {
	const runs, depth, steps = 10_000, 7, 4
	var spans []span
	for parent := range uint64(depth) {
		for step := range uint64(steps) {
			id := 100 + 2*(parent*steps+step)
			at := int64(10 * id)
			spans = append(spans, chat(id, parent+1, at, at+4).using(10, 1), tool(strconv.FormatUint(step, 10), id+1, parent+1, at+5, at+9))
		}
	}
	l, lost := ledgerWithLosses(Settings{})
	play := func(traces ptrace.Traces, first, count uint64) {
		for i := range count {
			renumber(traces, func(_ int, s ptrace.Span) { s.SetTraceID(traceID(first + i)) })
			l.Record(traces).Release()
		}
	}
	play(request(spans...), 1, runs)
	play(request(chat(1, 0, 0, 9)), runs+1, DefaultMaxSpans/4)
	for run := range uint64(runs) {
		require.EqualValues(t, steps, verdicts(l, agent(depth, depth-1, 0, 9999).in(run+1))[0].Run.ModelCalls, "run %d", run)
	}
	assert.Zero(t, lost.OpenRuns)
}
