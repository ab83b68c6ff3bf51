package ledger

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type totals struct {
	calls, failedCalls, tools, failedTools, input, output, cacheRead int64
}

// deliver sends each request twice, as a sender does after a refusal. It gives
// what metrics saw, and checks that a backend was billed the same.
func deliver(t *testing.T, requests ...[]span) totals {
	t.Helper()
	l := New(Settings{})
	var got totals
	bills := map[pcommon.SpanID]genaispan.Usage{}
	for _, spans := range requests {
		batch := l.Record(request(spans...))
		again := verdicts(l, spans...)
		for i := range batch.Entries {
			e := &batch.Entries[i]
			got.add(e)
			if !e.Superseded {
				bills[e.Span.SpanID()] = e.Bill
			}
			require.False(t, again[i].Counts || again[i].Adds.Known(), "a resend reached metrics")
			require.Equal(t, e.Bill, again[i].Bill)
			require.Equal(t, e.Primary, again[i].Primary)
		}
		batch.Release()
	}
	var billed genaispan.Usage
	for _, bill := range bills {
		billed = billed.Plus(bill)
	}
	require.Equal(t, got.input, billed.Input.Value(), "billed input")
	require.Equal(t, got.output, billed.Output.Value(), "billed output")
	return got
}

func (s *totals) add(e *Entry) {
	s.input += e.Adds.Input.Value()
	s.output += e.Adds.Output.Value()
	s.cacheRead += e.Adds.CacheRead.Value()
	var failed int64
	if e.Facts.Failed {
		failed = 1
	}
	switch {
	case e.Counts && e.Facts.Role == genaispan.RoleModel:
		s.calls, s.failedCalls = s.calls+1, s.failedCalls+failed
	case e.Counts && e.Facts.Role == genaispan.RoleTool:
		s.tools, s.failedTools = s.tools+1, s.failedTools+failed
	}
}

func oneByOne(spans []span) [][]span { return slices.Collect(slices.Chunk(spans, 1)) }

func reversed(spans []span) []span {
	spans = slices.Clone(spans)
	slices.Reverse(spans)
	return spans
}

// rule lists spans children first.
type rule struct {
	name  string
	spans []span
	want  totals
	// childrenFirst is set where parents that come first cannot give the same.
	childrenFirst bool
}

var rules = []rule{
	{
		name:  "an agent's usage is a roll-up",
		spans: []span{chat(2, 1, 0, 10).using(30, 3), chat(3, 1, 20, 30).using(40, 4), agent(1, 0, 0, 40).using(70, 7)},
		want:  totals{calls: 2, input: 70, output: 7},
	},
	{
		name:  "a step's usage is a repeat",
		spans: []span{chat(2, 1, 0, 10).using(30, 3), chat(1, 0, 0, 20).using(90, 9).with(semconv.StepKind, semconv.StepWrapper)},
		want:  totals{calls: 1, input: 30, output: 3},
	},
	{
		name:  "an agent's own usage is tokens but no call",
		spans: []span{agent(1, 0, 0, 40).using(70, 7).with(semconv.OwnUsage, true)},
		want:  totals{input: 70, output: 7},
	},
	{
		name:  "own usage that another instrumentation recorded",
		spans: []span{chat(2, 1, 0, 10).using(70, 7), agent(1, 0, 0, 40).using(70, 7).with(semconv.OwnUsage, true)},
		want:  totals{calls: 1, input: 70, output: 7},
	},
	{
		name:  "own usage that another instrumentation recorded in part",
		spans: []span{chat(2, 1, 0, 10).using(30, 3), chat(3, 1, 20, 30).using(20, 2), agent(1, 0, 0, 40).using(70, 7).with(semconv.OwnUsage, true)},
		want:  totals{calls: 2, input: 70, output: 7},
	},
	{
		name:  "own usage over calls without usage",
		spans: []span{chat(2, 1, 0, 10), agent(1, 0, 0, 40).using(70, 7).with(semconv.UsageCacheRead, 20).with(semconv.OwnUsage, true)},
		want:  totals{calls: 1, input: 70, output: 7, cacheRead: 20},
	},
	{
		name: "three nested spans with plain ones between",
		spans: []span{
			plain(6, 5, 0, 10), chat(5, 4, 0, 11).using(19, 2), plain(4, 3, 0, 12), plain(3, 2, 0, 13),
			chat(2, 1, 0, 14).using(19, 2), chat(1, 0, 0, 15).using(19, 2),
		},
		want: totals{calls: 1, input: 19, output: 2},
	},
	{
		name:  "the outer span adds what the inner lacks",
		spans: []span{chat(2, 1, 0, 10).using(0, 5), chat(1, 0, 0, 11).using(50, 5).with(semconv.UsageCacheRead, 20)},
		want:  totals{calls: 1, input: 50, output: 5, cacheRead: 20},
	},
	{
		name:  "a wrapper over retries",
		spans: []span{chat(2, 1, 0, 10).failing(), chat(3, 1, 20, 30).failing(), chat(4, 1, 40, 50).using(9, 1), chat(1, 0, 0, 60).using(9, 1)},
		want:  totals{calls: 3, failedCalls: 2, input: 9, output: 1},
	},
	{
		name:  "a wrapper over retries that all failed",
		spans: []span{chat(2, 1, 0, 10).failing(), chat(3, 1, 20, 30).failing(), chat(1, 0, 0, 60).failing()},
		want:  totals{calls: 2, failedCalls: 2},
	},
	{
		name:  "only the wrapper has usage",
		spans: []span{chat(2, 1, 0, 10).failing(), chat(3, 1, 20, 30), chat(1, 0, 0, 60).using(9, 1)},
		want:  totals{calls: 2, failedCalls: 1, input: 9, output: 1},
	},
	{
		name:          "wrappers that add up their calls",
		spans:         []span{chat(3, 2, 0, 10).using(30, 3), chat(4, 2, 20, 30).using(40, 4), chat(2, 1, 0, 40).using(70, 7), chat(1, 0, 0, 50).using(70, 7)},
		want:          totals{calls: 2, input: 70, output: 7},
		childrenFirst: true,
	},
	{
		name:  "a wrapper with the sum and its first call's response id",
		spans: []span{chat(2, 1, 0, 10).using(30, 3).response("a"), chat(3, 1, 20, 30).using(40, 4).response("b"), chat(1, 0, 0, 40).using(70, 7).response("a")},
		want:  totals{calls: 2, input: 70, output: 7},
		// Until "a" comes, "b" is a different response that the wrapper may not include.
		childrenFirst: true,
	},
	{
		name: "a tool below the model spans that asked for it",
		spans: []span{
			chat(4, 2, 1, 10).using(20, 2).response("r").from("b"), tool("t", 3, 2, 11, 15),
			chat(2, 1, 0, 16).using(20, 2), chat(1, 0, 0, 16).using(20, 2),
		},
		want: totals{calls: 1, tools: 1, input: 20, output: 2},
	},
	{
		name:  "an agent between two model spans",
		spans: []span{chat(3, 2, 2, 8).using(5, 1).from("b"), agent(2, 1, 1, 9), chat(1, 0, 0, 10).using(5, 1).from("a")},
		want:  totals{calls: 2, input: 10, output: 2},
	},
	{
		name:  "retries and parallel calls from one scope",
		spans: []span{chat(1, 9, 0, 5).failing(), chat(2, 9, 11, 19).using(5, 1), chat(3, 9, 10, 20).using(5, 1)},
		want:  totals{calls: 3, failedCalls: 1, input: 10, output: 2},
	},
	{
		name:  "another scope's span beside the retries that it covers",
		spans: []span{chat(1, 9, 1, 5).failing(), chat(2, 9, 10, 19).using(5, 1), chat(3, 9, 0, 20).using(5, 1).from("b")},
		want:  totals{calls: 2, failedCalls: 1, input: 5, output: 1},
	},
	{
		name:  "a tool between two model spans",
		spans: []span{chat(3, 2, 2, 8).using(5, 1).from("b"), tool("ask", 2, 1, 1, 9), chat(1, 0, 0, 10).from("a")},
		want:  totals{calls: 2, tools: 1, input: 5, output: 1},
	},
	{
		name:  "an embedding inside a chat call",
		spans: []span{chat(2, 1, 1, 2).with(semconv.OperationName, semconv.OpEmbeddings).model("e").using(5, 0), chat(1, 0, 0, 10).model("m").using(5, 1)},
		want:  totals{calls: 2, input: 10, output: 1},
	},
	{
		name:  "one response id",
		spans: []span{chat(1, 0, 0, 10).response("r").using(5, 1), chat(2, 0, 100, 110).response("r").using(5, 1)},
		want:  totals{calls: 1, input: 5, output: 1},
	},
	{
		name:  "different response ids, even when nested",
		spans: []span{chat(2, 1, 0, 10).response("a").using(5, 1).from("x"), chat(1, 0, 0, 11).response("b").using(5, 1)},
		want:  totals{calls: 2, input: 10, output: 2},
	},
	{
		name:  "two records of one span id",
		spans: []span{chat(1, 0, 0, 10).using(51, 2), chat(1, 0, 0, 200).using(51, 27)},
		want:  totals{calls: 1, input: 51, output: 27},
	},
	{
		name: "two scopes see one call",
		spans: []span{
			chat(1, 9, 2, 40).from("a").with(semconv.ResponseModel, "gpt-4o-mini-2024-07-18"),
			chat(2, 9, 0, 39).from("b").model("gpt-4o-mini").using(5, 1),
		},
		want: totals{calls: 1, input: 5, output: 1},
	},
	{
		name: "two scopes see parallel calls",
		spans: []span{
			chat(1, 9, 1, 40).from("a").using(5, 1), chat(2, 9, 1, 41).from("a").using(5, 1),
			chat(3, 9, 0, 42).from("b").using(5, 1), chat(4, 9, 0, 43).from("b").using(5, 1),
		},
		want: totals{calls: 2, input: 10, output: 2},
	},
	{
		name: "two scopes disagree on model, usage, outcome or time",
		spans: []span{
			chat(1, 9, 0, 40).from("a").model("gpt-4o").using(5, 1), chat(2, 9, 0, 40).from("b").model("gpt-4o-mini").using(5, 1),
			chat(3, 9, 0, 40).from("c").using(6, 1), chat(4, 9, 0, 40).from("d").failing(), chat(5, 9, 20, 60).from("e"),
		},
		want: totals{calls: 5, failedCalls: 1, input: 16, output: 3},
	},
	{
		name:  "short calls of two scopes that follow one another",
		spans: []span{chat(1, 9, 0, 2).from("a"), chat(2, 9, 2, 4).from("b")},
		want:  totals{calls: 2},
	},
	{
		name:  "framework, MCP client and MCP server",
		spans: []span{tool("t", 4, 3, 2, 8).failing(), plain(3, 2, 1, 9), tool("t", 2, 1, 1, 9).failing(), tool("t", 1, 0, 0, 10).failing()},
		want:  totals{tools: 1, failedTools: 1},
	},
	{
		name: "a retry below the tool call that failed",
		spans: []span{
			tool("t", 4, 3, 4, 8), plain(3, 2, 3, 9).with(semconv.StepKind, semconv.StepRetry), plain(2, 1, 2, 9),
			tool("t", 1, 0, 0, 10).failing(),
		},
		want: totals{tools: 2, failedTools: 1},
	},
	{
		name:  "a tool of another name between",
		spans: []span{tool("t", 3, 2, 2, 8), tool("proxy", 2, 1, 1, 9), tool("t", 1, 0, 0, 10)},
		want:  totals{tools: 2},
	},
	{
		name:  "an agent between two tools of one name",
		spans: []span{tool("t", 3, 2, 2, 8), agent(2, 1, 1, 9), tool("t", 1, 0, 0, 10)},
		want:  totals{tools: 2},
	},
	{
		name:  "a tool span over its retries",
		spans: []span{tool("t", 2, 1, 0, 4), tool("t", 3, 1, 5, 9), tool("t", 1, 0, 0, 10)},
		want:  totals{tools: 2},
	},
	{
		name: "a retried tool keeps its call id, and two scopes see it",
		spans: []span{
			tool("t", 1, 9, 1, 9).callID("c").failing(), tool("t", 2, 9, 21, 29).callID("c"),
			tool("t", 3, 9, 0, 10).callID("c").failing().from("b"), tool("t", 4, 9, 20, 30).callID("c").from("b"),
		},
		want: totals{tools: 2, failedTools: 1},
	},
	{
		name:  "parallel calls of one tool",
		spans: []span{tool("t", 1, 9, 1, 9).callID("c"), tool("t", 2, 9, 0, 10).callID("d").from("b")},
		want:  totals{tools: 2},
	},
	{
		name:          "a failed execution step fails its tool",
		spans:         []span{plain(2, 1, 1, 9).with(semconv.StepKind, semconv.StepToolExecution).failing(), tool("t", 1, 0, 0, 10)},
		want:          totals{tools: 1, failedTools: 1},
		childrenFirst: true,
	},
	{
		name:  "a server that gives one id to the calls of a loop",
		spans: []span{chat(2, 1, 0, 10).response("r").using(30, 3), chat(3, 1, 20, 30).response("r").using(40, 4)},
		want:  totals{calls: 2, input: 70, output: 7},
	},
	{
		name:  "a server that gives one id to parallel calls",
		spans: []span{chat(2, 1, 0, 10).response("r").using(30, 3), chat(3, 1, 0, 11).response("r").using(40, 4)},
		want:  totals{calls: 2, input: 70, output: 7},
	},
	{
		name: "a server that repeats its id, and two scopes see it",
		spans: []span{
			chat(2, 1, 1, 10).response("r").using(30, 3), chat(3, 1, 21, 30).response("r").using(40, 4),
			chat(4, 1, 0, 11).response("r").using(30, 3).from("b"), chat(5, 1, 20, 31).response("r").using(40, 4).from("b"),
		},
		want: totals{calls: 2, input: 70, output: 7},
	},
	{
		name:          "a failed attempt fails a call without tokens",
		spans:         []span{attempt(2, 1, 1, 9).failing(), chat(1, 0, 0, 10).using(0, 0)},
		want:          totals{calls: 1, failedCalls: 1},
		childrenFirst: true,
	},
	{
		name:  "a failed attempt fails neither a call with tokens nor a tool",
		spans: []span{attempt(2, 1, 1, 9).failing(), chat(1, 0, 0, 10).using(5, 1), attempt(4, 3, 21, 29).failing(), tool("t", 3, 0, 20, 30)},
		want:  totals{calls: 1, tools: 1, input: 5, output: 1},
	},
	{
		name: "a streamed loop nests its calls, and each has the whole",
		spans: []span{
			summed(3, 2, 40, 50, "stop").using(700, 60).response("r"), summed(2, 1, 20, 50, "stop").using(700, 60).response("r"),
			summed(1, 0, 0, 50, "stop").using(700, 60).response("r"),
		},
		want: totals{calls: 3, input: 700, output: 60},
	},
	{
		name:  "a span that is its own parent",
		spans: []span{chat(1, 1, 0, 10).using(5, 1), plain(2, 2, 0, 10), agent(3, 3, 0, 10), tool("t", 4, 4, 0, 10)},
		want:  totals{calls: 1, tools: 1, input: 5, output: 1},
	},
	{
		name:  "cycles of ids",
		spans: []span{chat(1, 2, 0, 10).using(5, 1), chat(2, 1, 0, 10).using(5, 1), chat(5, 3, 0, 10).using(7, 1), plain(3, 4, 0, 10), plain(4, 3, 0, 10)},
		want:  totals{calls: 2, input: 12, output: 2},
	},
}

func TestRules(t *testing.T) {
	for _, rule := range slices.Concat(rules, rulesAcrossTraces) {
		t.Run(rule.name, func(t *testing.T) {
			assert.Equal(t, rule.want, deliver(t, rule.spans), "together")
			assert.Equal(t, rule.want, deliver(t, reversed(rule.spans)), "together, parents first")
			assert.Equal(t, rule.want, deliver(t, oneByOne(rule.spans)...), "one by one")
			if !rule.childrenFirst {
				assert.Equal(t, rule.want, deliver(t, oneByOne(reversed(rule.spans))...), "one by one, parents first")
			}
		})
	}
}

func TestAShellAroundARunRepeatsIt(t *testing.T) {
	run := func(id, parent uint64) span { return agent(id, parent, 0, 10).with(semconv.AgentName, "a") }
	assert.True(t, verdicts(New(Settings{}), chat(3, 2, 1, 9), run(2, 1), run(1, 0))[2].RepeatsRun)
	assert.False(t, verdicts(New(Settings{}), chat(3, 1, 1, 9), run(2, 1), run(1, 0))[2].RepeatsRun, "it has a call of its own")
}

func TestALaterAttemptMakesUpForAFailedOne(t *testing.T) {
	assert.Equal(t, totals{calls: 1}, deliver(t, oneByOne([]span{attempt(2, 1, 1, 4).failing(), attempt(3, 1, 5, 9), chat(1, 0, 0, 10)})...))
}

func TestParentFirstThenAttemptsInOrder(t *testing.T) {
	got := deliver(t, oneByOne([]span{
		chat(1, 0, 0, 60).using(70, 7), chat(2, 1, 0, 10).failing(), chat(3, 1, 20, 30).using(30, 3), chat(4, 1, 40, 50).using(40, 4),
	})...)
	assert.Equal(t, totals{calls: 3, failedCalls: 1, input: 70, output: 7}, got)

	got = deliver(t, oneByOne([]span{
		chat(1, 0, 0, 40).using(70, 7).response("a"), chat(2, 1, 0, 10).using(30, 3).response("a"), chat(3, 1, 20, 30).using(40, 4).response("b"),
	})...)
	assert.Equal(t, totals{calls: 2, input: 70, output: 7}, got)
}

// randomTrace builds a tree of stacked calls whose true totals are known.
type randomTrace struct {
	*rand.Rand
	spans []span
	want  totals
	ids   uint64
	clock int64
}

func (r *randomTrace) wrap(parent uint64, inside func(id uint64), build func(id, parent uint64, start, end int64) span) {
	r.ids, r.clock = r.ids+1, r.clock+10
	id, start := r.ids, r.clock
	inside(id)
	r.clock += 10
	r.spans = append(r.spans, build(id, parent, start, r.clock))
}

func (r *randomTrace) work(parent uint64, depth int) {
	for range 1 + r.IntN(3) {
		deeper := func(id uint64) { r.work(id, depth-1) }
		switch choice := r.IntN(5); {
		case depth == 0 || choice < 2:
			input := 1 + r.Int64N(100)
			r.want.calls, r.want.input, r.want.output = r.want.calls+1, r.want.input+input, r.want.output+1
			layers := 1 + r.IntN(3)
			r.stack(parent, layers, 1+r.IntN(layers), input)
		case choice == 2:
			r.wrap(parent, deeper, plain)
		case choice == 3:
			r.wrap(parent, deeper, func(id, parent uint64, start, end int64) span { return agent(id, parent, start, end).using(999, 9) })
		default:
			r.want.tools++
			r.wrap(parent, func(id uint64) { r.wrap(id, deeper, agent) },
				func(id, parent uint64, start, end int64) span { return tool("t", id, parent, start, end) })
		}
	}
}

// stack adds one call as nested spans, of which at least one reports usage.
func (r *randomTrace) stack(parent uint64, layers, reporter int, input int64) {
	if layers == 0 {
		return
	}
	r.wrap(parent, func(id uint64) {
		r.wrap(id, func(id uint64) { r.stack(id, layers-1, reporter, input) }, plain)
	}, func(id, parent uint64, start, end int64) span {
		if s := chat(id, parent, start, end); layers != reporter && r.IntN(2) == 0 {
			return s
		}
		return chat(id, parent, start, end).using(input, 1)
	})
}

func TestTotalsDoNotDependOnHowATraceIsSplit(t *testing.T) {
	for seed := range uint64(200) {
		r := randomTrace{Rand: rand.New(rand.NewPCG(seed, 0))}
		r.work(0, 3)
		// Ordinary spans before a trace's first GenAI span get no verdict.
		rest := r.spans[slices.IndexFunc(r.spans, func(s span) bool { return s.attributes != nil }):]
		var requests [][]span
		for len(rest) > 0 {
			part := rest[:1+r.IntN(min(len(rest), 12))]
			r.Shuffle(len(part), func(i, j int) { part[i], part[j] = part[j], part[i] })
			requests, rest = append(requests, part), rest[len(part):]
		}
		require.Equal(t, r.want, deliver(t, requests...), "seed %d", seed)
	}
}

// FuzzRecord builds traces from few ids, so that they collide and form cycles.
func FuzzRecord(f *testing.F) {
	f.Add([]byte{1, 2, 1, 9, 2, 1, 1, 9, 3, 3, 2, 200, 1, 0, 3, 77})
	f.Fuzz(func(t *testing.T, data []byte) {
		l := New(Settings{MaxSpans: 14})
		var pending []span
		var sent, counted int64
		for c := range slices.Chunk(data[:len(data)/4*4], 4) {
			s := plain(uint64(c[0]%9), uint64(c[1]%9), int64(c[3]%7), int64(c[3]%11)).in(uint64(c[0] >> 6)).from(string('a' + rune(c[1]>>7)))
			if op := []string{"", semconv.OpChat, semconv.OpExecuteTool, semconv.OpInvokeAgent}[c[2]%4]; op != "" {
				s = s.with(semconv.OperationName, op).using(int64(c[3]%5), 1).response([]string{"", "", "a", "b"}[c[2]>>2%4])
				sent += int64(c[3] % 5)
			}
			s.failed = c[2]&16 != 0
			if pending = append(pending, s); c[2] < 128 {
				for _, v := range verdicts(l, pending...) {
					counted += v.Adds.Input.Value()
				}
				pending = nil
			}
		}
		require.LessOrEqual(t, counted, sent)
		require.LessOrEqual(t, l.traces.weight(), 14)
	})
}
