package logspanconnector

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector/internal/metadatatest"
)

type attrs = map[string]any

var epoch = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

// entry is a log record of session s, at a second from epoch.
type entry struct {
	second int
	attrs  attrs
	// traced puts it in span 2 of trace 1.
	traced bool
}

func part(kind string, second int, more attrs) entry {
	all := attrs{semconv.RecordKind: kind, semconv.ConversationID: "s", semconv.AgentName: "coder", semconv.RequestModel: "m"}
	maps.Copy(all, more)
	return entry{second: second, attrs: all}
}

func prompt(second int, text string) entry {
	return part("prompt", second, attrs{semconv.InputMessages: text})
}

func call(second int, more attrs) entry {
	e := part("call", second, more)
	e.attrs[semconv.UsageInput] = 100
	return e
}

func inference(more attrs) entry {
	more[semconv.EventName] = semconv.EventInferenceDetails
	return entry{second: 1, attrs: more}
}

func (e entry) inTrace() entry { e.traced = true; return e }

type rig struct {
	connector.Logs
	t         *testing.T
	telemetry *componenttest.Telemetry
	// taken has what the traces pipeline took, and offered what it refused too.
	taken, offered consumertest.TracesSink
	refusing       atomic.Bool
}

// with runs a test on a fake clock.
func with(t *testing.T, config attrs, test func(*rig)) {
	synctest.Test(t, func(t *testing.T) {
		r, cfg := &rig{t: t, telemetry: componenttest.NewTelemetry()}, createDefaultConfig()
		require.NoError(t, confmap.NewFromStringMap(config).Unmarshal(cfg))
		next, err := consumer.NewTraces(func(ctx context.Context, traces ptrace.Traces) error {
			if err := r.offered.ConsumeTraces(ctx, traces); err != nil || r.refusing.Load() {
				return errors.New("refused")
			}
			return r.taken.ConsumeTraces(ctx, traces)
		})
		require.NoError(t, err)
		r.Logs, err = NewFactory().CreateLogsToTraces(t.Context(), metadatatest.NewSettings(r.telemetry), cfg, next)
		require.NoError(t, err)
		require.NoError(t, r.Start(t.Context(), componenttest.NewNopHost()))
		defer r.stop()
		test(r)
	})
}

func (r *rig) stop() { require.NoError(r.t, r.Shutdown(r.t.Context())) }

func (r *rig) offer(entries ...entry) error {
	logs := plog.NewLogs()
	records := logs.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords()
	for _, e := range entries {
		log := records.AppendEmpty()
		log.SetObservedTimestamp(pcommon.NewTimestampFromTime(epoch.Add(time.Duration(e.second) * time.Second)))
		require.NoError(r.t, log.Attributes().FromRaw(e.attrs))
		if e.traced {
			log.SetTraceID(pcommon.TraceID{1})
			log.SetSpanID(pcommon.SpanID{2})
		}
	}
	logs.MarkReadOnly()
	return r.ConsumeLogs(client.NewContext(r.t.Context(), client.Info{Metadata: client.NewMetadata(map[string][]string{"tenant": {"t"}})}), logs)
}

func (r *rig) send(entries ...entry) { require.NoError(r.t, r.offer(entries...)) }

func spansOf(sink *consumertest.TracesSink) (spans []ptrace.Span) {
	for _, traces := range sink.AllTraces() {
		spans = slices.AppendSeq(spans, genaispan.Spans(traces))
	}
	return spans
}

// after gives each span that has been taken as its name, times and messages.
func (r *rig) after(wait time.Duration) (lines []string) {
	time.Sleep(wait)
	second := func(at pcommon.Timestamp) string { return strconv.Itoa(int(at.AsTime().Sub(epoch).Seconds())) }
	for _, span := range spansOf(&r.taken) {
		words := []string{span.Name(), second(span.StartTimestamp()) + "-" + second(span.EndTimestamp())}
		for _, key := range []string{semconv.InputMessages, semconv.OutputMessages, semconv.ErrorType} {
			words = append(words, genaispan.TextOf(span.Attributes(), key))
		}
		lines = append(lines, strings.Join(strings.Fields(strings.Join(words, " ")), " "))
	}
	return lines
}

func (r *rig) counted(name string) int64 {
	m, err := r.telemetry.GetMetric("otelcol_connector_log_span_" + name)
	if err != nil {
		return 0
	}
	return m.Data.(metricdata.Sum[int64]).DataPoints[0].Value
}

func TestATurnEndsWithTheNextPromptOrInSilence(t *testing.T) {
	with(t, nil, func(r *rig) {
		r.send(prompt(0, "Q1"), part("request", 1, nil))
		r.send(call(3, attrs{semconv.RequestID: "r"}), part("answer", 4, attrs{semconv.RequestID: "r", semconv.OutputMessages: "A1"}))
		assert.Equal(t, []string{"chat m 1-3 Q1 A1"}, r.after(time.Minute))

		r.send(prompt(10, "Q2"), call(12, attrs{semconv.RecordDuration: 1.0, semconv.ErrorType: "429"}))
		assert.Equal(t, []string{"chat m 11-12 Q2 429", "invoke_agent coder 0-4 Q1 A1"}, r.after(time.Minute)[1:])
		assert.Equal(t, []string{"invoke_agent coder 10-12 Q2 429"}, r.after(2 * time.Minute)[3:])

		r.send(call(500, nil))
		r.stop()
		spans := spansOf(&r.taken)
		require.Len(t, spans, 5, "a late call brings no second root")
		for child, root := range map[int]int{0: 2, 1: 3, 4: 3} {
			assert.Equal(t, []any{spans[root].TraceID(), spans[root].SpanID()}, []any{spans[child].TraceID(), spans[child].ParentSpanID()})
		}
		assert.NotEqual(t, spans[2].TraceID(), spans[3].TraceID())
		for _, ctx := range r.taken.Contexts() {
			assert.Equal(t, []string{"t"}, client.FromContext(ctx).Metadata.Get("tenant"))
		}
	})
}

func TestANamedTurnIsOneTraceInAnyOrderAndOnAnyCollector(t *testing.T) {
	named := func(e entry) entry { e.attrs[semconv.TurnID] = "p"; return e }
	first, second, question := named(call(2, nil)), named(call(4, nil)), named(prompt(0, "Q"))
	traces := map[pcommon.TraceID]int{}
	for _, entries := range [][]entry{{question, first, second}, {second, first, question}, {second}} {
		with(t, nil, func(r *rig) {
			for _, e := range entries {
				r.send(e)
			}
			r.stop()
			for _, span := range spansOf(&r.taken) {
				traces[span.TraceID()]++
			}
		})
	}
	assert.Equal(t, []int{3 + 3 + 2}, slices.Collect(maps.Values(traces)))
}

// In a rolling upgrade, two releases make the spans of one turn.
func TestIDsAreTheSameInEveryRelease(t *testing.T) {
	with(t, nil, func(r *rig) {
		r.send(prompt(0, "Q"), call(2, nil))
		span := spansOf(&r.taken)[0]
		assert.Equal(t, "379f816bfa5d2317e74c287aabbdf2e2", span.TraceID().String())
		assert.Equal(t, "686d9f442869775b", span.ParentSpanID().String())
		assert.Equal(t, "b230b586cc1d348a", span.SpanID().String())
	})
}

func TestParallelCallsTakeTheirOwnRequests(t *testing.T) {
	with(t, nil, func(r *rig) {
		asked := func(second int, text string) entry {
			return part("request", second, attrs{semconv.InputMessages: text})
		}
		r.send(prompt(0, "Q"), asked(1, "slow"), asked(5, "quick"))
		r.send(call(6, attrs{semconv.RecordDuration: 1.0}), call(9, attrs{semconv.RecordDuration: 8.0}), call(30, attrs{semconv.RecordDuration: 1.0}))
		assert.Equal(t, []string{"chat m 5-6 quick", "chat m 1-9 slow", "chat m 29-30"}, r.after(0))
	})
}

func TestAnAnswerWithoutAnIDBelongsToTheCallJustBefore(t *testing.T) {
	with(t, nil, func(r *rig) {
		r.send(prompt(0, "Q"), call(2, attrs{semconv.UsageOutput: 1}), call(2, nil), part("answer", 2, attrs{semconv.OutputMessages: "A"}))
		assert.Equal(t, []string{"chat m 2-2 Q", "chat m 2-2 A"}, r.after(0))
	})
}

func TestAResentRecordAddsNothingButTwinToolsAreTwo(t *testing.T) {
	with(t, nil, func(r *rig) {
		tool := part("call", 3, attrs{semconv.OperationName: "execute_tool", semconv.ToolName: "ls"})
		turn := []entry{prompt(0, "Q"), part("request", 1, nil), call(2, nil), tool, tool}
		r.send(turn...)
		r.send(prompt(10, "Q2"))
		r.send(turn...)
		r.stop()
		assert.Equal(t, []string{"chat m 1-2 Q", "execute_tool ls 3-3", "execute_tool ls 3-3", "invoke_agent coder 0-3 Q"}, r.after(0))
		assert.Equal(t, []int64{3, 5}, []int64{r.counted("calls"), r.counted("resent_records")})
	})
}

func TestARefusedRequestGivesTheSameSpansAgain(t *testing.T) {
	with(t, nil, func(r *rig) {
		r.send(prompt(0, "Q"), part("request", 1, nil))
		rest := []entry{call(2, nil), part("request", 3, nil), call(4, nil), prompt(9, "Q2"), call(10, nil)}
		r.refusing.Store(true)
		require.Error(t, r.offer(rest...))
		r.refusing.Store(false)
		r.send(rest...)
		assert.Equal(t, []string{"chat m 1-2 Q", "chat m 3-4", "chat m 10-10 Q2"}, r.after(0))
		assert.NoError(t, ptracetest.CompareTraces(r.offered.AllTraces()[0], r.taken.AllTraces()[0]))
	})
}

func TestACallWithinATraceWaitsAndGetsNoRootOfOurs(t *testing.T) {
	with(t, nil, func(r *rig) {
		r.send(prompt(0, "Q").inTrace(), call(2, nil))
		assert.Empty(t, r.after(6*time.Second))
		r.refusing.Store(true)
		assert.Empty(t, r.after(time.Minute))
		r.refusing.Store(false)
		assert.Equal(t, []string{"chat m 2-2 Q"}, r.after(time.Hour))
		span := spansOf(&r.taken)[0]
		assert.Equal(t, []any{pcommon.TraceID{1}, pcommon.SpanID{2}}, []any{span.TraceID(), span.ParentSpanID()})
		assert.Less(t, r.offered.SpanCount(), 10, "the tries grow apart")
	})
}

func TestWhichInferenceEventsAreCalls(t *testing.T) {
	for name, c := range map[string]struct {
		attrs attrs
		want  []string
	}{
		"usage alone":           {attrs{semconv.UsageOutput: 9}, []string{"chat 1-1"}},
		"a failure":             {attrs{semconv.OperationName: "embeddings", semconv.RequestModel: "e", semconv.ErrorType: "500"}, []string{"embeddings e 1-1 500"}},
		"an answer":             {attrs{semconv.OperationName: "chat", semconv.ResponseFinishReasons: []any{"stop"}}, []string{"chat 1-1"}},
		"a request":             {attrs{semconv.OperationName: "chat", semconv.InputMessages: "Q"}, nil},
		"a piece of the answer": {attrs{semconv.ResponseFinishReasons: []any{"stop"}}, nil},
		"a run's sum":           {attrs{semconv.OperationName: "invoke_agent", semconv.UsageOutput: 9}, nil},
		"a repeat":              {attrs{semconv.RecordKind: "repeat", semconv.UsageOutput: 9}, nil},
		"a renamed message":     {attrs{semconv.OriginalEventName: "gen_ai.choice", semconv.UsageOutput: 9}, nil},
		"an absurd duration":    {attrs{semconv.UsageOutput: 9, semconv.RecordDuration: 1e300}, []string{"chat 1-1"}},
	} {
		with(t, nil, func(r *rig) {
			r.send(inference(c.attrs), entry{attrs: attrs{semconv.UsageOutput: 9}})
			assert.Equal(t, c.want, r.after(time.Minute), name)
		})
	}
}

func TestAFullMemoryLosesNoCall(t *testing.T) {
	with(t, attrs{"max_bytes": 20_000}, func(r *rig) {
		const sessions = 200
		for i := range sessions {
			session := attrs{semconv.ConversationID: strconv.Itoa(i)}
			r.send(part("prompt", 0, session), call(1, session), call(2, attrs{semconv.ConversationID: "t", semconv.RequestID: strconv.Itoa(i)}).inTrace())
			time.Sleep(time.Second / 4)
		}
		assert.Greater(t, r.taken.SpanCount(), 3*sessions-40, "turns end early, and calls do not wait")
		r.stop()
		assert.Equal(t, 3*sessions, r.taken.SpanCount())
	})
}

func TestManyRootsAtOnceAreKeptAndHoldBackTheNextRequest(t *testing.T) {
	with(t, attrs{"max_bytes": 20_000}, func(r *rig) {
		const turns = 500
		var entries []entry
		for i := range turns {
			entries = append(entries, prompt(2*i, "Q"), call(2*i+1, nil))
		}
		r.send(entries...)
		require.ErrorIs(t, r.offer(call(9000, nil)), errNoRoom)
		r.send(entry{attrs: attrs{"ordinary": true}})
		assert.Len(t, r.after(time.Second), 2*turns)
		r.send(call(9000, nil))
	})
}

func TestATurnThatOutlastsAReloadRepeatsNoSpanID(t *testing.T) {
	ids, turn := map[pcommon.SpanID]bool{}, attrs{semconv.TurnID: "p"}
	for _, entries := range [][]entry{{part("prompt", 0, turn), call(1, turn)}, {call(2, turn)}} {
		with(t, nil, func(r *rig) {
			r.send(entries...)
			r.stop()
			for _, span := range spansOf(&r.taken) {
				ids[span.SpanID()] = true
			}
		})
	}
	assert.Len(t, ids, 4)
}

func TestSpansThatAreRefusedAtShutdownAreCounted(t *testing.T) {
	with(t, nil, func(r *rig) {
		r.send(call(1, nil).inTrace())
		r.refusing.Store(true)
		r.stop()
		assert.EqualValues(t, 1, r.counted("lost_spans"))
	})
}

func TestConfigMistakes(t *testing.T) {
	require.NoError(t, confmap.Validate(createDefaultConfig()))
	assert.EqualError(t, (&Config{Wait: -1}).Validate(), "wait cannot be negative\nturn_timeout must be positive\nmax_bytes must be positive")
}
