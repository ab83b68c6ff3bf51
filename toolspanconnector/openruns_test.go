package toolspanconnector

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

// toolCalls has a span for each word, such as search:paris, with ids from first on. A * is new each time.
func toolCalls(first, parent uint64, words string, times int) (spans []span) {
	for i, word := range strings.Fields(strings.Repeat(words+" ", times)) {
		id := first + uint64(i)
		name, arguments, _ := strings.Cut(strings.ReplaceAll(word, "*", fmt.Sprint(i)), ":")
		spans = append(spans, plain(id, parent, int64(10*id), int64(10*id+5)).tool(name).with(semconv.ToolFingerprint, arguments))
	}
	return spans
}

// inSteps puts each span under a step of its own, which ends after it.
func inSteps(spans []span) (nested []span) {
	for _, s := range spans {
		step := plain(s.id+1000, s.parent, s.start-1, s.end+1).step(semconv.StepTurn)
		s.parent = step.id
		nested = append(nested, s, step)
	}
	return nested
}

func loopsIn(metrics pmetric.Metrics) float64 { return sumBy(metrics, semconv.MetricRunLoops)[""] }

func TestWhatIsALoop(t *testing.T) {
	run := plain(1, 0, 0, 100_000).agent("a")
	for name, c := range map[string]struct {
		words string
		times int
		loops float64
	}{
		"one call ten times":       {"search:a", 10, 1},
		"nine times":               {"search:a", 9, 0},
		"many times is still one":  {"search:a", 280, 1},
		"a cycle":                  {"search:a read:b", 10, 1},
		"a cycle of eight":         {"t:1 t:2 t:3 t:4 t:5 t:6 t:7 t:8", 10, 1},
		"a cycle in any order":     {"t:1 t:2 t:3 t:3 t:1 t:2", 5, 1},
		"a stray call between":     {"search:a search:a search:a note:*", 10, 1},
		"paging":                   {"list:*", 280, 0},
		"tests after each edit":    {"edit:* test:all", 140, 0},
		"other tools, same values": {"t*:a", 30, 0},
		"arguments unknown":        {"search", 280, 0},
	} {
		calls := toolCalls(10, 1, c.words, c.times)
		for shape, spans := range map[string][]span{
			"open": calls, "ended": append(slices.Clone(calls), run), "in steps": inSteps(calls), "no agent": append(slices.Clone(calls), plain(1, 0, 0, 9)),
		} {
			t.Run(name+"/"+shape, func(t *testing.T) {
				inAnyOrder(t, nil, spans, func(t *testing.T, got pmetric.Metrics) { assert.Equal(t, c.loops, loopsIn(got)) })
			})
		}
	}
}

func TestLoopsAreCountedByRun(t *testing.T) {
	agent := func(id uint64) span { return plain(id, 1, 0, 100_000).agent(fmt.Sprint("a", id)) }
	var briefRuns, duplicated []span
	for id := range uint64(20) {
		briefRuns = append(append(briefRuns, toolCalls(100+id, id+2, "read:readme", 1)...), agent(id+2))
	}
	for _, s := range toolCalls(10, 1, "search:a", 9) {
		inner := s.from("mcp")
		inner.id, inner.parent = s.id+1000, s.id
		duplicated = append(duplicated, inner, s)
	}
	turn := func(id uint64) []span {
		return append(toolCalls(100*id, id, "search:a", 12), plain(id, 1, 0, 100_000).step(semconv.StepTurn))
	}
	for name, c := range map[string]struct {
		spans []span
		loops float64
	}{
		"twenty runs make one call each": {briefRuns, 0},
		"two spans of each of nine":      {duplicated, 0},
		"two runs at once":               {slices.Concat(toolCalls(10, 2, "search:a", 12), toolCalls(50, 3, "search:a", 12), []span{agent(2), agent(3)}), 2},
		"two that never end":             {slices.Concat(toolCalls(10, 2, "search:a", 12), toolCalls(50, 3, "deploy:b", 12)), 2},
		"each turn of one run":           {slices.Concat(turn(2), turn(3), turn(4), []span{plain(1, 0, 0, 100_000).agent("a")}), 1},
	} {
		t.Run(name, func(t *testing.T) {
			inAnyOrder(t, nil, c.spans, func(t *testing.T, got pmetric.Metrics) { assert.Equal(t, c.loops, loopsIn(got)) })
		})
	}
}

func TestWithoutGenAIArgumentsAreCompared(t *testing.T) {
	for dialect, want := range map[string]float64{"app.key": 1, semconv.Dialect: 0} {
		r := start(t, nil)
		for _, s := range toolCalls(10, 1, "search", 10) {
			r.send(request(t, s.with(semconv.ToolCallArguments, `{"q": 1}`).with(dialect, "semconv")))
		}
		assert.Equal(t, want, loopsIn(r.finish()))
	}
}

func TestLimits(t *testing.T) {
	limited := func(cfg *Config) {
		priced(cfg)
		cfg.Runs.MaxTokens, cfg.Runs.MaxCost = 100, 300
	}
	call := func(id, parent uint64, input, output int) span {
		return plain(id, parent, int64(10*id), int64(10*id+5)).model("m").chat(input, output)
	}
	agent := func(id, parent uint64) span { return plain(id, parent, 0, 1000).agent(fmt.Sprint("a", id)) }
	for name, c := range map[string]struct {
		spans []span
		want  sums
	}{
		"at the limit":             {[]span{call(10, 1, 50, 0), call(11, 1, 50, 0)}, sums{}},
		"past it":                  {[]span{call(10, 1, 50, 0), call(11, 1, 51, 0), call(12, 1, 1, 0)}, sums{"tokens": 1}},
		"cost":                     {[]span{call(10, 1, 1, 15), call(11, 1, 1, 15), agent(1, 0)}, sums{"cost": 1}},
		"each step is past it":     {inSteps([]span{call(10, 1, 101, 0), call(11, 1, 101, 0), call(12, 1, 101, 0)}), sums{"tokens": 1, "cost": 1}},
		"its name comes between":   {[]span{call(10, 1, 101, 0), call(11, 2, 101, 0).with(semconv.AgentName, "a")}, sums{"tokens": 1}},
		"sub-agents add up":        {[]span{call(10, 2, 60, 0), agent(2, 1), call(11, 3, 60, 0), agent(3, 1), agent(1, 0)}, sums{"tokens": 1}},
		"one runaway in two spans": {[]span{call(10, 2, 120, 0), agent(2, 1), agent(1, 0)}, sums{"tokens": 1}},
		"an agent's own usage":     {[]span{call(1, 0, 120, 0).agent("a").with(semconv.OwnUsage, true)}, sums{"tokens": 1}},
		"a lone call is no run":    {[]span{call(1, 0, 120, 0)}, sums{}},
	} {
		t.Run(name, func(t *testing.T) {
			inAnyOrder(t, limited, c.spans, func(t *testing.T, got pmetric.Metrics) {
				assert.Equal(t, c.want, sumBy(got, semconv.MetricRunsOverLimit, semconv.RunLimit))
			})
		})
	}
}

func TestGaugesOfOpenRuns(t *testing.T) {
	for _, temporality := range []Temporality{TemporalityCumulative, TemporalityDelta} {
		synctest.Test(t, func(t *testing.T) {
			r := start(t, func(cfg *Config) { cfg.Temporality = temporality })
			send := func(trace uint64, spans ...span) {
				traces := request(t, spans...)
				for _, resource := range traces.ResourceSpans().All() {
					resource.ScopeSpans().At(0).Spans().At(0).SetTraceID(traceID(trace))
				}
				r.send(traces)
			}
			gauges := func() (values []float64) {
				got := r.nextFlush()
				for _, name := range []string{semconv.MetricOpenRuns, semconv.MetricLargestRunTokens, semconv.MetricLargestRunAge} {
					byAgent := sumBy(got, name, semconv.AgentName)
					require.Len(t, byAgent, 1, name)
					values = append(values, byAgent["a"])
				}
				return values
			}
			call := func(id, parent uint64, at int64, input int) span {
				return plain(id, parent, at, at+1000).chat(input, 0).with(semconv.AgentName, "a")
			}
			send(1, call(10, 1, 0, 70), call(11, 2, 59_000, 30)) // The second is in a step that is still going.
			send(1, call(12, 1, 59_000, 1))
			send(2, call(10, 1, 0, 5), call(11, 1, 500_000, 5))
			send(3, call(10, 1, 0, 999).flagged(0x300)) // Its parent is in another process.
			send(4, call(10, 2, 0, 999), plain(2, 1, 0, 2000).agent("a"))
			assert.Equal(t, []float64{2, 101, 60 + 15}, gauges())

			send(1, plain(2, 1, 0, 70_000), plain(1, 0, 0, 80_000).agent("a"))
			assert.Equal(t, []float64{1, 10, 501 + 30}, gauges())

			time.Sleep(10 * time.Minute)
			assert.Equal(t, []float64{0, 0, 0}, gauges(), "a silent run is no longer shown")
		})
	}
}

func TestALoopOutlastsRunsThatNeverEnd(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.Runs.MaxOpen = 5 })
	for i, s := range toolCalls(10, 1, "search:a", 30) {
		r.send(request(t, s, plain(uint64(500+i), uint64(900+i), 0, 1).tool("other")))
	}
	assert.EqualValues(t, 1, loopsIn(r.finish()))
	assert.EqualValues(t, 26, r.selfMetric("unwatched_runs"))
}

func TestAFindingIsLoggedAtOnceAndSentAsARecord(t *testing.T) {
	r := start(t, nil)
	calls := toolCalls(10, 1, "search:a", 12)
	for i, s := range calls {
		r.send(request(t, s.with(semconv.AgentName, "planner").with(semconv.ConversationID, "c1").with(semconv.ToolCallArguments, "SECRET")))
		assert.Equal(t, min(i/9, 1), r.log.Len(), "after call %d", i+1)
	}
	assert.Equal(t, attributes{
		"event": semconv.EventRunLoop, "trace_id": traceID(1).String(), semconv.ServiceName: "shop",
		semconv.ConversationID: "c1", semconv.AgentName: "planner", semconv.ToolName: "search", semconv.RunTokensSoFar: int64(0),
	}, r.log.All()[0].ContextMap())
	assert.Equal(t, sums{"planner search": 1}, sumBy(r.finish(), semconv.MetricRunLoops, semconv.AgentName, semconv.ToolName))
}

func TestFindingsInALogsPipeline(t *testing.T) {
	for _, withMetrics := range []bool{true, false} {
		synctest.Test(t, func(t *testing.T) {
			var logs consumertest.LogsSink
			var metrics consumertest.MetricsSink
			refusals := 1
			next, err := consumer.NewLogs(func(ctx context.Context, offered plog.Logs) error {
				if refusals--; refusals >= 0 {
					return errors.New("later")
				}
				return logs.ConsumeLogs(ctx, offered)
			})
			require.NoError(t, err)
			factory, set, cfg := NewFactory(), connectortest.NewNopSettings(metadata.Type), createDefaultConfig()
			toLogs, err := factory.CreateTracesToLogs(t.Context(), set, cfg, next)
			require.NoError(t, err)
			signals := []connector.Traces{toLogs}
			if withMetrics {
				toMetrics, err := factory.CreateTracesToMetrics(t.Context(), set, cfg, &metrics)
				require.NoError(t, err)
				signals = append(signals, toMetrics)
			}
			for _, c := range signals {
				require.NoError(t, c.Start(t.Context(), componenttest.NewNopHost()))
			}
			for _, c := range signals {
				require.NoError(t, c.ConsumeTraces(t.Context(), request(t, append(toolCalls(10, 1, "search:a", 12), plain(1, 0, 0, 999).agent("a"))...)))
				require.NoError(t, c.ConsumeTraces(t.Context(), oneSpan(t, 0, chat(7)))) // Without an id, it would count twice.
			}
			time.Sleep(time.Minute)
			require.NoError(t, toLogs.Shutdown(t.Context()))

			require.Equal(t, 1, logs.LogRecordCount())
			record := logs.AllLogs()[0].ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0)
			assert.Equal(t, []any{semconv.EventRunLoop, traceID(1), spanID(19)}, []any{record.EventName(), record.TraceID(), record.SpanID()})
			assert.Equal(t, attributes{semconv.AgentName: "a", semconv.ToolName: "search", semconv.RunTokensSoFar: int64(0)}, record.Attributes().AsRaw())
			if withMetrics {
				all := metrics.AllMetrics()
				assert.Equal(t, sums{"": 8}, sumBy(all[len(all)-1], semconv.MetricSpendTokens))
				require.NoError(t, signals[1].Shutdown(t.Context()))
			}
		})
	}
}

func TestOneConfigStillMakesSeparateConnectors(t *testing.T) {
	factory, set, cfg := NewFactory(), connectortest.NewNopSettings(metadata.Type), createDefaultConfig()
	var sinks [2]consumertest.MetricsSink
	var made [2]connector.Traces
	for i := range made {
		var err error
		made[i], err = factory.CreateTracesToMetrics(t.Context(), set, cfg, &sinks[i])
		require.NoError(t, err)
	}
	for i, c := range made {
		require.NoError(t, c.ConsumeTraces(t.Context(), oneSpan(t, 1, chat(i))))
		require.NoError(t, c.Shutdown(t.Context()))
		assert.Equal(t, sums{"": float64(i + 1)}, sumBy(sinks[i].AllMetrics()[0], semconv.MetricSpendTokens))
	}
}
