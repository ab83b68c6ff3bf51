package hold

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
)

// refuseSpan refuses each request that has a span of this name.
func (r *rig) refuseSpan(name string) {
	r.answerWith(func(_ context.Context, traces ptrace.Traces) error {
		if slices.Contains(namesIn(traces), name) {
			return errFull
		}
		return nil
	})
}

func TestWhileRefusedNewRequestsPassAndGetTheAnswer(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(call("held", 1), call("child", 2).at(3, 2))
		// As an exporter whose queue is full, and which has no use for some spans.
		r.answerWith(func(_ context.Context, traces ptrace.Traces) error {
			if names := namesIn(traces); names[0] == "ordinary" || names[0] == "unwanted" {
				return nil
			}
			return errFull
		})
		require.ErrorIs(t, r.try(root("root", 1)), errFull)
		require.ErrorIs(t, r.try(call("new", 3)), errFull)
		require.ErrorIs(t, r.try(call("parent", 2)), errFull)
		r.accept(spec{name: "ordinary", trace: 4, id: 1})
		r.accept(call("unwanted", 5))
		assert.Equal(t, [][]string{{"held", "root"}, {"new"}, {"child"}, {"parent"}, {"ordinary"}, {"unwanted"}}, r.offers())

		pass(time.Hour)
		assert.Less(t, len(r.offers()), int(2*time.Hour/maxPause), "it backs off")
		r.refuse(nil)
		pass(2 * maxPause)
		assert.Equal(t, map[string]string{"ordinary": "", "unwanted": "", "held": "s1", "child": ""}, r.sessions(), "only what was acknowledged is kept")
		assert.Equal(t, map[Reason]int{ReasonRoot: 1, ReasonUnheld: 2}, r.released)

		r.accept(call("waits again", 6))
		assert.NotContains(t, r.sessions(), "waits again")
	})
}

func TestAComponentThatTookRefusedSpansDoesNotGetThemAgain(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		var counted []string
		// As a pipeline with two exporters, the first of which always has room.
		answer := func(ofSecond error) {
			r.answerWith(func(ctx context.Context, traces ptrace.Traces) error {
				return errors.Join(ofSecond, receipt.Once(ctx, component.MustNewID("first"), func() error {
					counted = append(counted, namesIn(traces)...)
					return nil
				}))
			})
		}
		answer(errFull)
		r.accept(call("a", 1), call("b", 2), call("c", 3))
		pass(wait + time.Minute)
		answer(nil)
		pass(2 * maxPause)
		assert.ElementsMatch(t, []string{"a", "b", "c"}, counted)
		assert.ElementsMatch(t, []string{"a", "b", "c"}, slices.Concat(r.got()...))
	})
}

func TestARequestIsTakenOnlyByThoseWhoHaveAllOfIt(t *testing.T) {
	first, second := component.MustNewID("first"), component.MustNewID("second")
	r := request{parts: []*part{{takenBy: receipt.Takers{first, second}}, {takenBy: receipt.Takers{second}}}}
	assert.Equal(t, receipt.Takers{second}, r.takenBy())
	r.parts = append(r.parts, new(part))
	assert.Empty(t, r.takenBy())
}

func TestARefusedSpanBlocksNoOther(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(call("never", 1), call("soon", 2))
		r.refuse(errFull)
		require.Error(t, r.try(root("root", 1)))
		require.Error(t, r.try(root("root", 2)))
		r.refuseSpan("never")
		pass(5 * maxPause)
		assert.Equal(t, [][]string{{"soon"}}, r.got())
	})
}

func TestARefusedRequestIsOfferedWholeAndNotKept(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		request := []spec{call("call", 1), {name: "ordinary", trace: 2, id: 1}}
		r.refuse(errFull)
		require.ErrorIs(t, r.try(request...), errFull)
		assert.Equal(t, [][]string{{"ordinary"}, {"call"}}, r.offers())
		r.refuse(nil)
		r.accept(request...)
		pass(2 * wait)
		assert.Equal(t, [][]string{{"ordinary"}, {"call"}}, r.got())
	})
}

func TestRejectedSpansAreCountedAndBlockNothing(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(call("with its root", 1), call("alone", 2))
		r.refuse(consumererror.NewPermanent(errFull))
		assert.True(t, consumererror.IsPermanent(r.try(root("root", 1))))
		pass(2 * wait)
		assert.Equal(t, map[Reason]int{ReasonRejected: 2}, r.released)
		r.accept(call("waits", 3))
		assert.Len(t, r.offers(), 2)
	})
}

func TestASenderTriesAgainIfAnyPartMayStillBeTaken(t *testing.T) {
	for _, rejected := range []string{"call", "ordinary"} {
		run(t, Settings{}, func(t *testing.T, r *rig) {
			r.accept(call("call", 1))
			r.answerWith(func(_ context.Context, traces ptrace.Traces) error {
				if namesIn(traces)[0] == rejected {
					return consumererror.NewPermanent(errFull)
				}
				return errFull
			})
			assert.Equal(t, errFull, r.try(root("root", 1), spec{name: "ordinary", trace: 2, id: 1}))
		})
	}
}

func TestRefusedSpansAreMergedForTheNextTry(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(numbered(200, call)...)
		r.refuse(errFull)
		for _, s := range numbered(200, root) {
			require.Error(t, r.try(s))
		}
		r.refuse(nil)
		pass(2 * tick)
		require.Len(t, r.got(), 1)
		assert.Len(t, r.got()[0], 200)
	})
}

func TestARequestThatNeverFitsTheQueueIsSplit(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.answerWith(func(_ context.Context, traces ptrace.Traces) error {
			if traces.SpanCount() > 50 {
				return errFull
			}
			return nil
		})
		r.accept(numbered(2000, call)...)
		pass(wait + 30*time.Second)
		assert.Len(t, slices.Concat(r.got()...), 2000)
	})
}

func TestASpanThatIsNeverTakenDoesNotEndTheWaiting(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.refuseSpan("never")
		r.accept(call("never", 1))
		pass(2 * wait)
		r.accept(call("shows that others are taken", 2))
		pass(time.Minute)
		r.accept(call("call", 3))
		r.accept(root("root", 3))
		assert.Equal(t, "s1", r.sessions()["call"])
	})
}

func TestNoSpanPassesUnheldWithoutTheUsersKeys(t *testing.T) {
	const tenant = "tenant.id"
	run(t, Settings{Rules: &inherit.Rules{Keys: []string{tenant}}, MaxBytes: 100_000}, func(t *testing.T, r *rig) {
		r.refuseSpan("down")
		r.accept(call("down", 1))
		pass(2 * wait)

		r.accept(call("waits", 2).at(3, 2))
		r.accept(spec{name: "its parent", trace: 2, id: 2, parent: 1})
		require.ErrorIs(t, r.try(call("in a refused request", 3), call("down", 4).with(tenant, "a")), errFull)
		r.accept(root("root", 2).with(tenant, "b"))

		r.accept(call("down", 5).with("prompt", make([]byte, 50_000)))
		pass(2 * wait)
		r.accept(call("down", 6).with("prompt", make([]byte, 50_000)))
		require.ErrorIs(t, r.try(call("finds no room", 7), call("has the key", 8).with(tenant, "b")), errNoRoom)
		r.accept(root("root", 7).with(tenant, "b"))
		r.accept(call("finds no room", 7))

		assert.Equal(t, [][]string{{"waits", "its parent", "root"}, {"has the key"}, {"root"}, {"finds no room"}}, r.got())
		for _, d := range r.deliveries() {
			for span := range genaispan.Spans(d.traces) {
				if inherit.IsGenAI(span) {
					assert.Equal(t, "b", genaispan.TextOf(span.Attributes(), tenant), span.Name())
				}
			}
		}
	})
}

func TestShutdownPausesBetweenTries(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		r.accept(call("call", 1))
		r.refuse(errFull)
		assert.Equal(t, 1, r.Shutdown(t.Context()))
		assert.Less(t, len(r.offers()), int(2*patience/maxPause))
	})
}
