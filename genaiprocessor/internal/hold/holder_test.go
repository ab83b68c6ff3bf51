package hold

import (
	"context"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func TestSpansLeaveInOneRequestWithTheirRoot(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(call("call", 1).at(3, 2).with(semconv.ConversationID, "own"), call("other call", 1).at(4, 2))
		r.accept(spec{name: "ordinary parent", trace: 1, id: 2, parent: 1})
		assert.Empty(t, r.got())
		r.accept(root("root", 1))
		r.accept(call("outlives the root", 1).at(5, 2))

		assert.Equal(t, [][]string{{"call", "other call", "ordinary parent", "root"}, {"outlives the root"}}, r.got())
		assert.Equal(t, map[string]string{"call": "own", "other call": "s1", "ordinary parent": "", "root": "s1", "outlives the root": "s1"}, r.sessions())
		assert.Equal(t, map[Reason]int{ReasonRoot: 3}, r.released)
	})
}

func TestOnlyGenAITracesWithoutARootWait(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(call("waits", 1), spec{name: "ordinary", trace: 2, id: 2, parent: 1}, call("has no trace", 0), call("rooted", 3), root("root", 3))
		assert.Equal(t, [][]string{{"ordinary", "has no trace", "rooted", "root"}}, r.got())
	})
}

func TestTheWaitRunsFromATracesFirstSpan(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(call("first", 1).at(3, 2))
		pass(wait - time.Second)
		r.accept(call("second", 1).with(semconv.ConversationID, "s2"))
		assert.Empty(t, r.got())
		pass(2 * time.Second)
		assert.Equal(t, map[string]string{"first": "s2", "second": "s2"}, r.sessions())

		r.accept(call("third", 1).at(4, 2))
		assert.Zero(t, r.Shutdown(t.Context()))
		assert.Equal(t, "s2", r.sessions()["third"])
		assert.Equal(t, map[Reason]int{ReasonTimeout: 2, ReasonShutdown: 1}, r.released)
	})
}

func TestARootIsForgottenAfterAMinute(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(root("root", 1), root("root", 2))
		pass(minMemory - time.Second)
		r.accept(call("in time", 1))
		pass(2 * time.Second)
		r.accept(call("too late", 2))
		pass(2 * wait)
		assert.Equal(t, map[string]string{"root": "s1", "in time": "s1", "too late": ""}, r.sessions())
	})
}

func TestTheOldestTracesGoOnWhenFull(t *testing.T) {
	const maxBytes, promptBytes, sent = 1 << 20, 100_000, 30
	run(t, Settings{MaxBytes: maxBytes}, func(t *testing.T, r *rig) {
		var names []string
		for i := range uint64(sent) {
			names = append(names, strconv.FormatUint(i, 10))
			r.accept(call(names[i], i+1).with("prompt", make([]byte, promptBytes)))
		}
		const early = sent - maxBytes/(promptBytes+promptBytes/8)
		assert.Equal(t, names[:early], slices.Concat(r.got()...))
		assert.Equal(t, map[Reason]int{ReasonOverflow: early}, r.released)
	})
}

func TestRememberedTracesPushOutNoWaitingSpan(t *testing.T) {
	run(t, Settings{MaxBytes: 10_000}, func(t *testing.T, r *rig) {
		r.accept(call("call", 5000))
		r.accept(numbered(1000, root)...)
		assert.LessOrEqual(t, r.store.waiting.Weight()+r.store.remembered.Weight(), 10_000)
		r.accept(root("root", 5000))
		assert.Equal(t, "s1", r.sessions()["call"])
	})
}

func TestASlowSendDelaysOnlyItsOwnTrace(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		goOn := make(chan struct{})
		r.answerWith(func(_ context.Context, traces ptrace.Traces) error {
			if namesIn(traces)[0] == "slow" {
				<-goOn
			}
			return nil
		})
		r.accept(call("slow", 1))
		pass(2 * wait)
		go func() { assert.NoError(t, r.try(root("its root", 1))) }()
		r.accept(call("call", 2))
		r.accept(root("root", 2))
		synctest.Wait()
		assert.Equal(t, [][]string{{"call", "root"}}, r.got())
		close(goOn)
		synctest.Wait()
		assert.Equal(t, [][]string{{"call", "root"}, {"slow"}, {"its root"}}, r.got())
	})
}

func TestARootThatOvertakesItsChildsRequestEndsTheWait(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.answerWith(func(context.Context, ptrace.Traces) error {
			r.refuse(nil)
			return r.try(root("root", 1))
		})
		r.accept(call("call", 1), spec{name: "ordinary", trace: 2, id: 1})
		assert.Equal(t, "s1", r.sessions()["call"])
	})
}

func TestASendersDeadlineDoesNotReachHeldSpans(t *testing.T) {
	for latency, want := range map[time.Duration]error{patience / 2: nil, time.Hour: context.Canceled} {
		run(t, Settings{}, func(t *testing.T, r *rig) {
			r.accept(call("call", 1))
			r.answerWith(func(ctx context.Context, _ ptrace.Traces) error {
				sleep(ctx, latency)
				return ctx.Err()
			})
			ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
			defer cancel()
			assert.Equal(t, want, r.ConsumeTraces(ctx, tracesOf(t, root("root", 1))))
		})
	}
}

func TestShutdownLetsASendFinishAndCountsWhatIsLost(t *testing.T) {
	for latency, lost := range map[time.Duration]int{5 * time.Second: 0, time.Hour: 1} {
		run(t, Settings{}, func(t *testing.T, r *rig) {
			r.answerWith(func(ctx context.Context, _ ptrace.Traces) error {
				sleep(ctx, latency)
				return ctx.Err()
			})
			r.accept(call("call", 1))
			pass(wait + time.Second)
			began := time.Now()
			assert.Equal(t, lost, r.Shutdown(t.Context()))
			assert.LessOrEqual(t, time.Since(began), patience)
			assert.Len(t, r.got(), 1-lost)
		})
	}
}

func TestEverySpanIsTakenUnderConcurrentRefusals(t *testing.T) {
	const senders, traces = 8, 300
	run(t, Settings{MaxBytes: 20_000, Wait: time.Second}, func(t *testing.T, r *rig) {
		var offers atomic.Int64
		r.answerWith(func(context.Context, ptrace.Traces) error {
			time.Sleep(time.Millisecond)
			if offers.Add(1)%97 == 0 {
				return errFull
			}
			return nil
		})
		var want []string
		var sending sync.WaitGroup
		for sender := range uint64(senders) {
			var specs []spec
			for trace := range uint64(traces) {
				s := call(strconv.FormatUint(trace*senders+sender, 10), trace+1).at(sender+1, sender)
				specs, want = append(specs, s), append(want, s.name)
			}
			sending.Go(func() {
				for _, s := range specs {
					for r.try(s) != nil {
						time.Sleep(time.Millisecond)
					}
					time.Sleep(time.Duration(senders-sender) * time.Millisecond)
				}
			})
		}
		sending.Wait()
		require.Zero(t, r.Shutdown(t.Context()))
		got := slices.Concat(r.got()...)
		slices.Sort(got)
		slices.Sort(want)
		assert.Equal(t, want, got, "each once")
		assert.Positive(t, r.released[ReasonRoot])
		assert.Positive(t, r.released[ReasonOverflow])
	})
}
