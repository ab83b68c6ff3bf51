package ledger

import (
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func usage(input, output int64) genaispan.Usage {
	return genaispan.Usage{Input: genaispan.CountOf(input), Output: genaispan.CountOf(output)}
}

func TestInnermostAndFullestSpanCounts(t *testing.T) {
	tie := verdicts(New(Settings{}), chat(1, 0, 0, 11).using(5, 1), chat(2, 1, 1, 10).using(5, 1))
	assert.Equal(t, []Verdict{{AboveGenAI: true}, {Counts: true, Primary: true, Adds: usage(5, 1), Bill: usage(5, 1)}}, tie)

	batch := New(Settings{}).Record(request(chat(1, 0, 0, 11).using(5, 1), chat(2, 1, 1, 10).model("m")))
	defer batch.Release()
	assert.True(t, batch.At(0).Counts)
	assert.Equal(t, "m", batch.At(0).Facts.RequestModel, "borrowed from the duplicate")
	assert.Equal(t, Verdict{}, batch.At(1).Verdict)
}

func TestResentRequestReadsTheSame(t *testing.T) {
	l := New(Settings{})
	for _, delivery := range []string{"first", "resent"} {
		batch := l.Record(request(
			chat(2, 1, 1, 10).using(5, 1), chat(1, 0, 0, 11).model("m").with(semconv.ProviderName, "p"),
			plain(4, 3, 21, 29).with(semconv.StepKind, semconv.StepToolExecution).with(semconv.ErrorType, "timeout").failing(),
			tool("t", 3, 0, 20, 30),
		))
		assert.Equal(t, "m", batch.At(0).Facts.RequestModel, delivery)
		assert.Equal(t, "p", batch.At(0).Facts.Provider, delivery)
		assert.Equal(t, "timeout", batch.At(3).Facts.ErrorType, delivery)
		batch.Release()
	}
}

func TestLateBreakdownIsNotBilled(t *testing.T) {
	l := New(Settings{})
	verdicts(l, chat(2, 1, 1, 10).using(50, 9))
	late := verdicts(l, chat(1, 0, 0, 11).using(50, 9).with(semconv.UsageCacheRead, 20).with(semconv.UsageReasoning, 4))
	want := genaispan.Usage{CacheRead: genaispan.CountOf(20), Reasoning: genaispan.CountOf(4)}
	assert.Equal(t, []Verdict{{Adds: want, AboveGenAI: true}}, late)
}

func TestFullerRecordReplacesItsBill(t *testing.T) {
	l := New(Settings{})
	partial, full := chat(1, 0, 0, 10).using(51, 2), chat(1, 0, 0, 200).using(51, 27)
	verdicts(l, partial)
	assert.Equal(t, []Verdict{{Primary: true, Adds: genaispan.Usage{Output: genaispan.CountOf(25)}, Bill: usage(51, 27)}}, verdicts(l, full))
	assert.Equal(t, []Verdict{{Superseded: true}}, verdicts(l, partial))
	assert.Equal(t, []Verdict{{Primary: true, Resend: true, Bill: usage(51, 27)}}, verdicts(l, full))
}

func TestRunTotalsStopAtTheNearestRun(t *testing.T) {
	spans := []span{
		chat(4, 3, 0, 10).using(30, 3), chat(3, 2, 0, 11).using(30, 3), plain(2, 1, 0, 12),
		chat(7, 6, 20, 30).using(40, 4), agent(6, 5, 20, 31).using(40, 4), tool("delegate", 5, 1, 20, 32),
		chat(8, 1, 40, 50).with(semconv.OperationName, semconv.OpEmbeddings).with(semconv.UsageInput, 2),
		agent(1, 0, 0, 60).using(72, 7),
	}
	l := New(Settings{})
	var separately []Verdict
	for _, s := range spans {
		separately = append(separately, verdicts(l, s)...)
	}
	for _, got := range [][]Verdict{separately, verdicts(New(Settings{}), spans...)} {
		assert.Equal(t, Run{ModelCalls: 1, InferenceCalls: 1, InputTokens: 40, OutputTokens: 4}, got[4].Run)
		assert.Equal(t, Run{ModelCalls: 2, InferenceCalls: 1, ToolCalls: 1, InputTokens: 32, OutputTokens: 3}, got[7].Run)
	}
}

func TestOnlyGenAITracesGetEntries(t *testing.T) {
	l := New(Settings{})
	batch := l.Record(request(plain(3, 1, 0, 5), plain(1, 0, 0, 9).in(2), chat(2, 1, 0, 9)))
	assert.Len(t, batch.Entries, 2)
	assert.False(t, batch.At(0).AboveGenAI)
	assert.Nil(t, batch.At(1))
	assert.True(t, batch.At(2).Counts)
	batch.Release()

	assert.Equal(t, []Verdict{{AboveGenAI: true}}, verdicts(l, plain(1, 9, 0, 10)))
	assert.Equal(t, []Verdict{{AboveGenAI: true}}, verdicts(l, plain(9, 0, 0, 11)))
}

func TestSpansWithoutIDsAllCount(t *testing.T) {
	l := New(Settings{})
	for _, v := range verdicts(l, chat(0, 0, 0, 9), chat(0, 0, 0, 9), chat(1, 0, 0, 9).in(0), chat(1, 0, 0, 9).in(0)) {
		assert.True(t, v.Counts)
	}
}

func TestFullLedgerForgetsTheOldestTrace(t *testing.T) {
	evicted := 0
	l := New(Settings{MaxSpans: 2 * (1 + traceWeight), OnEvict: func(lost Losses) { evicted += lost.Traces }})
	s := chat(1, 0, 0, 9)
	for _, trace := range []uint64{1, 2, 1, 3} {
		verdicts(l, s.in(trace))
	}
	assert.Equal(t, 1, evicted)
	assert.True(t, verdicts(l, s.in(1))[0].Resend)
	assert.True(t, verdicts(l, s.in(2))[0].Counts)
}

func TestIdleTraceExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := New(Settings{MaxAge: time.Minute})
		verdicts(l, chat(1, 0, 0, 9))
		time.Sleep(time.Minute)
		assert.True(t, verdicts(l, chat(1, 0, 0, 9))[0].Resend)
		time.Sleep(time.Minute + 1)
		l.Expire()
		assert.True(t, l.traces.isEmpty())
		assert.Zero(t, l.traces.weight())
	})
}

func TestHugeTraceIsBoundedAndKeepsItsRunTotals(t *testing.T) {
	l := New(Settings{MaxSpans: 100})
	bystander := chat(1, 0, 0, 9).in(2)
	verdicts(l, bystander)
	for i := range int64(1000) {
		verdicts(l, chat(uint64(i+2), 1, 10*i, 10*i+9).using(3, 1))
		require.LessOrEqual(t, l.traces.weight(), 100)
	}
	assert.Equal(t, Run{ModelCalls: 1000, InferenceCalls: 1000, InputTokens: 3000, OutputTokens: 1000}, verdicts(l, agent(1, 0, 0, 1e4))[0].Run)
	assert.True(t, verdicts(l, bystander)[0].Resend)
}

func TestLongTraceFromTwoScopesInTurn(t *testing.T) {
	var inner, outer []span
	for i := range int64(500) {
		inner = append(inner, chat(uint64(2*i+2), 1, 20*i+1, 20*i+9).from("a").using(3, 1))
		outer = append(outer, chat(uint64(2*i+3), 1, 20*i, 20*i+10).from("b").using(3, 1))
	}
	assert.Equal(t, totals{calls: 500, input: 1500, output: 500}, deliver(t, inner, outer))
}

func TestConcurrentResendsCountOnce(t *testing.T) {
	l := New(Settings{})
	var input atomic.Int64
	var senders sync.WaitGroup
	for range 4 {
		senders.Go(func() {
			for i := range uint64(200) {
				for _, v := range verdicts(l, chat(i+1, 0, 0, 9).in(i%5+1).using(1, 1)) {
					input.Add(v.Adds.Input.Value())
				}
			}
		})
	}
	senders.Wait()
	assert.EqualValues(t, 200, input.Load())
}

func TestModelFamily(t *testing.T) {
	for model, want := range map[string]string{
		"gpt-4o-mini-2024-07-18":                      "gpt-4o-mini",
		"openai/GPT-4.1":                              "gpt-4.1",
		"openai:gpt-4-0613":                           "gpt-4",
		"us.anthropic.claude-3-5-haiku-20241022-v1:0": "claude-3-5-haiku",
		"amazon.nova-pro-v1:0":                        "nova-pro",
		"claude-3-5-haiku-latest":                     "claude-3-5-haiku",
		"command-r-08-2024":                           "command-r",
		"gemini-2.5-flash-preview-05-20":              "gemini-2.5-flash-preview",
		"gpt-35-turbo":                                "gpt-35-turbo",
		"text-bison@001":                              "text-bison",
		"llama-3.1-405b":                              "llama-3.1-405b",
		"mistral:latest":                              "mistral",
		"gemma:7b":                                    "gemma:7b",
		"":                                            "",
	} {
		assert.Equal(t, want, modelFamily(model), model)
	}
}

func TestAnEntryNamesItsCallAndTheSpanAbove(t *testing.T) {
	l := New(Settings{})
	record := func(s span) (CallID, Ancestor) {
		batch := l.Record(request(s))
		defer batch.Release()
		return batch.Entries[0].Call, batch.Entries[0].Above
	}
	inner, above := record(chat(3, 2, 1, 8).using(5, 1))
	assert.Equal(t, Ancestor{ID: spanID(2), IsAwaited: true}, above)
	outer, above := record(chat(2, 1, 0, 9).using(5, 1))
	assert.Equal(t, Ancestor{ID: spanID(1), IsAwaited: true}, above)
	none, _ := record(plain(1, 0, 0, 30))
	next, above := record(chat(4, 1, 10, 20).using(7, 1))
	assert.Zero(t, above, "the root is no agent")
	assert.Equal(t, []CallID{1, 1, 0, 2}, []CallID{inner, outer, none, next})
}
