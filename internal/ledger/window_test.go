package ledger

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var (
	ofFramework = chat(1, 0, 0, 1000).from("framework").model("gpt-4o").using(700, 70)
	ofSDK       = chat(2, 0, 20, 990).from("sdk").model("gpt-4o-2024-08-06").using(700, 70).in(2)
	ofGateway   = chat(3, 0, 30, 980).from("gateway").on("gateway").response("r").using(700, 70).in(3)

	oneCall  = totals{calls: 1, input: 700, output: 70}
	twoCalls = totals{calls: 2, input: 1400, output: 140}
)

func (s span) during(start, end int64) span { s.start, s.end = start, end; return s }
func (s span) numbered(id uint64) span      { s.id = id; return s }

var rulesAcrossTraces = []rule{
	{name: "two scopes of a process start a trace each", spans: []span{ofSDK, ofFramework}, want: oneCall},
	{name: "only one failed", spans: []span{ofSDK.using(0, 0).failing(), ofFramework.using(0, 0)}, want: totals{calls: 2, failedCalls: 1}},
	{name: "three scopes", spans: []span{ofSDK, ofSDK.from("third").in(3).numbered(3), ofFramework}, want: oneCall},
	{name: "both failed", spans: []span{ofSDK.using(0, 0).failing(), ofFramework.using(0, 0).failing()}, want: totals{calls: 1, failedCalls: 1}},
	{name: "a response id in two processes", spans: []span{ofSDK.on("gateway").response("r").during(300, 400), ofFramework.response("r")}, want: oneCall},
	{name: "a server's request id", spans: []span{ofSDK.on("server").with(semconv.RequestID, "r"), ofFramework.response("r")}, want: oneCall},
	{name: "an id, and usage on one side", spans: []span{ofSDK.response("r").using(0, 0), ofFramework.response("r")}, want: oneCall},
	{
		name:  "one side leaves the cache out",
		spans: []span{ofSDK.with(semconv.UsageCacheRead, 600), ofFramework.using(100, 70)},
		want:  totals{calls: 1, input: 700, output: 70, cacheRead: 600},
	},
	{
		name:  "equal parallel calls, each seen twice",
		spans: []span{ofSDK, ofSDK.in(3).numbered(3), ofFramework, ofFramework.in(4).numbered(4)},
		want:  twoCalls,
	},
	{name: "equal parallel calls of one scope", spans: []span{ofSDK.from("framework"), ofFramework}, want: twoCalls},
	{name: "a repeated id in one scope", spans: []span{ofSDK.from("framework").response("r"), ofFramework.response("r")}, want: twoCalls},
	{name: "a repeated id at another time", spans: []span{ofSDK.response("r").during(2000, 2900), ofFramework.response("r")}, want: twoCalls},
	{name: "a repeated id with other counts", spans: []span{ofSDK.response("r").using(300, 7), ofFramework.response("r")}, want: totals{calls: 2, input: 1000, output: 77}},
	{name: "an id, and one side miscounts", spans: []span{ofSDK.response("r").using(700, 69), ofFramework.response("r")}, want: oneCall},
	{
		name:  "embeddings with a repeated id",
		spans: []span{ofSDK.response("r").using(100, 0), ofFramework.response("r").using(5000, 0)},
		want:  totals{calls: 2, input: 5100},
	},
	{
		name:  "two responses to one request id",
		spans: []span{ofSDK.response("a").with(semconv.RequestID, "q").using(700, 300), ofFramework.response("b").with(semconv.RequestID, "q")},
		want:  totals{calls: 2, input: 1400, output: 370},
	},
	{
		name:  "a gateway that rewrites the response id",
		spans: []span{ofSDK.response("a").with(semconv.RequestID, "q"), ofFramework.response("b").with(semconv.RequestID, "q")},
		want:  oneCall,
	},
	{
		name:  "an id links two traces, and looks link the third",
		spans: []span{ofGateway, ofSDK.response("r"), ofFramework},
		want:  oneCall,
	},
	{name: "look-alikes with two ids", spans: []span{ofSDK.response("a"), ofFramework.response("b")}, want: twoCalls},
	{name: "look-alikes in two processes", spans: []span{ofSDK.on("replica"), ofFramework}, want: twoCalls},
	{name: "look-alikes that only overlap", spans: []span{ofSDK.during(200, 1200), ofFramework}, want: twoCalls},
	{name: "look-alikes of two models", spans: []span{ofSDK.model("o3"), ofFramework}, want: twoCalls},
	{name: "look-alikes with two prompts", spans: []span{ofSDK.using(300, 70), ofFramework}, want: totals{calls: 2, input: 1000, output: 140}},
	{name: "two real tool spans", spans: []span{ofTool, ofTool.from("other").in(2)}, want: totals{tools: 2}},
}

func TestARunKeepsACallThatAnotherTraceCounted(t *testing.T) {
	l := New(Settings{})
	verdicts(l, ofSDK)
	call := ofFramework
	call.parent = 9
	got := verdicts(l, call, agent(9, 0, 0, 2000))
	assert.False(t, got[0].Counts || got[0].Primary || got[0].Adds.Known())
	assert.Equal(t, Run{ModelCalls: 1, InferenceCalls: 1, InputTokens: 700, OutputTokens: 70}, got[1].Run)
}

func TestLateUsageCountsOnceAcrossTraces(t *testing.T) {
	bare := ofFramework.using(0, 0).response("r")
	assert.Equal(t, oneCall, deliver(t, oneByOne([]span{bare, ofSDK.response("r"), ofFramework.response("r")})...))
}

func TestATwinIsFoundBehindEqualCallsUntilTheWindowIsFull(t *testing.T) {
	const window = 1000
	for between, found := range map[uint64]bool{window - 1: true, window: false} {
		l := New(Settings{MaxSpans: window * spansPerSighting})
		verdicts(l, ofSDK)
		var others []span
		for i := range between {
			others = append(others, ofFramework.in(10+i).during(5000, 6000))
		}
		assert.False(t, slices.ContainsFunc(verdicts(l, others...), func(v Verdict) bool { return !v.Counts }))
		assert.Equal(t, found, !verdicts(l, ofFramework)[0].Counts, "%d calls between", between)
	}
}

func TestTwinsWithoutATraceIDAreOneCall(t *testing.T) {
	got := verdicts(New(Settings{}), ofSDK.in(0), ofFramework.in(0))
	assert.Equal(t, []bool{true, false}, []bool{got[0].Counts, got[1].Counts})
}

func TestAnIDFromALaterSpanLinksAnotherTrace(t *testing.T) {
	inner := ofSDK.in(1)
	inner.parent = ofFramework.id
	assert.Equal(t, oneCall, deliver(t, oneByOne([]span{inner, ofFramework.response("r"), ofGateway})...))
}

func TestTheWindowHasABoundOfItsOwn(t *testing.T) {
	l := New(Settings{MaxSpans: math.MaxInt})
	verdicts(l, ofSDK)
	assert.False(t, verdicts(l, ofFramework)[0].Counts)
	assert.Equal(t, maxSightings, l.window.size)
}
