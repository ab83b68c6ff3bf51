package summary

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/callcost"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func (s *Summary) trace(tb testing.TB, n uint64, span string) Trace {
	view, found := s.Trace(traceID(n).String(), span)
	require.True(tb, found)
	return view
}

func rowsOf(view Trace) (rows []string) {
	for _, span := range view.Spans {
		rows = append(rows, fmt.Sprintf("%s%s %s %d %v", strings.Repeat(">", span.Depth), strings.TrimLeft(span.SpanID, "0"), span.Counting, span.Counted(), span.Cost))
	}
	return rows
}

func TestARunIsOpenUntilItsSpanComes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newSummary()
		call := spanSpec{"shop", "inner", 1, 3, 2, false, chat(9, nil)}
		s.AddTraces(spans(t, spanSpec{trace: 1, id: 4, parent: 3}, call), nil, callcost.Costs{{Span: ledger.SpanKey{Trace: traceID(1), Span: spanID(3)}, Dollars: 0.5}})
		s.send(t, call, spanSpec{"shop", "outer", 1, 2, 1, false, chat(9, nil)}, spanSpec{trace: 2, id: 1})
		assert.Equal(t, []Tally{{"", 1}, {StateOpen, 1}, {MarkLoop, 0}, {MarkLimit, 0}, {StateFailed, 0}}, s.Runs(Query{}).Tallies)
		time.Sleep(idleTimeout)
		assert.Equal(t, StateIncomplete, s.trace(t, 1, "").Run.State)

		s.send(t, spanSpec{"shop", "outer", 1, 1, 0, true, agent("planner", attributes{semconv.UsageInput: 9})})
		view := s.trace(t, 1, "")
		assert.Equal(t, []string{"1 repeat 0 0", ">2 repeat 0 0", ">>3 counted 10 0.5", ">>>4  0 0"}, rowsOf(view))
		run := view.Run
		assert.Equal(t, []any{StateFailed, []string{"planner"}, int64(1), int64(10), 0.5}, []any{run.State, run.Agents, run.Calls, run.Tokens, run.Cost})
	})
}

func TestRunsAreOrderedMarkedAndFiltered(t *testing.T) {
	s := newSummary()
	s.send(t,
		spanSpec{"shop", "", 1, 1, 0, false, chat(10, attributes{semconv.AgentName: "a"})},
		spanSpec{"shop-2", "", 2, 1, 0, true, chat(20, attributes{semconv.ConversationID: "other"})},
	)
	s.sendLog(t, 1, 1, semconv.EventRunLoop, nil, attributes{semconv.ToolName: "search"})
	s.sendLog(t, 3, 1, semconv.EventRunOverLimit, nil, attributes{semconv.RunLimit: "tokens", semconv.RunTokensSoFar: 500})
	for q, want := range map[Query][]int64{
		{}: {500, 21, 11}, {Limit: 1}: {500}, {Service: "shop"}: {500, 11}, {Service: "P-2"}: {21}, {Agent: "a"}: {11}, {Conversation: "other"}: {21},
		{Only: MarkLoop}: {11}, {Only: MarkLimit}: {500}, {Only: StateFailed}: {21}, {Only: StateOpen}: {500}, {Agent: "a", Only: StateFailed}: nil,
	} {
		var got []int64
		for _, run := range s.Runs(q).Runs {
			got = append(got, run.Tokens)
		}
		assert.Equal(t, want, got, "%+v", q)
	}
	assert.Zero(t, s.Senders(Query{}).Total.LogRecords, "tool_span is no sender")
}

func TestEverySpanShowsWhateverItsIDs(t *testing.T) {
	s := newSummary()
	s.send(t, spanSpec{trace: 1, id: 1, parent: 2, attributes: agent("a", nil)}, spanSpec{trace: 1, id: 2, parent: 1},
		spanSpec{trace: 1, id: 3, parent: 3}, spanSpec{trace: 1}, spanSpec{trace: 1})
	assert.Equal(t, []string{"unnamed-0  0 0", "unnamed-1  0 0", "1  0 0", ">2  0 0", "3  0 0"}, rowsOf(s.trace(t, 1, "")))
	_, found := s.Trace("no id", "")
	assert.False(t, found)
}

func TestConversationsAreReadInEveryForm(t *testing.T) {
	const messages = `[{"role":"user","parts":[{"type":"text","content":"hi"},{"type":"blob","mime_type":"image/png","size_bytes":7}]},
		{"role":"assistant","parts":[{"type":"tool_call","name":"find"}]}]`
	s := newSummary()
	s.send(t,
		spanSpec{trace: 1, id: 1, attributes: chat(1, attributes{
			semconv.SystemInstructions: `[{"type":"text","content":"be brief"}]`, semconv.InputMessages: messages, semconv.Output: `[{"role":"cut`,
		})},
		spanSpec{trace: 1, id: 2, attributes: attributes{semconv.ToolCallArguments: attributes{"city": "Paris"}}},
		spanSpec{trace: 1, id: 3, attributes: chat(1, attributes{semconv.RemovedClasses: []any{"system"}})},
	)
	s.sendLog(t, 1, 3, semconv.EventUserMessage, attributes{"content": "from a log"}, attributes{semconv.RemovedClasses: []any{"other"}})
	s.sendLog(t, 1, 3, semconv.EventChoice, attributes{"message": attributes{"content": "an answer"}}, nil)

	all := s.trace(t, 1, EverySpan).Spans
	assert.Equal(t, []Message{
		{"system", false, []Part{{"text", "", "be brief"}}},
		{"user", false, []Part{{"text", "", "hi"}, {"blob", "", "image/png, 7 bytes"}}},
		{"assistant", false, []Part{{"tool_call", "find", ""}}},
		{"output", true, []Part{{"text", "", `[{"role":"cut`}}},
	}, all[0].Detail.Conversation)
	assert.NotContains(t, fmt.Sprint(all[0].Detail.Attributes), "brief")
	assert.Equal(t, []Message{{"arguments", false, []Part{{"data", "", `{"city":"Paris"}`}}}}, all[1].Detail.Conversation)
	assert.Equal(t, []Message{{"user", false, []Part{{"text", "", "from a log"}}}, {"assistant", true, []Part{{"text", "", "an answer"}}}}, all[2].Detail.Conversation)
	assert.Equal(t, []string{"other", "system"}, all[2].Detail.Removed)
	assert.Nil(t, s.trace(t, 1, spanID(2).String()).Spans[0].Detail)
}

func TestAnEndlessTraceKeepsItsTotalsAndItsNewestSpans(t *testing.T) {
	s := newSummary()
	for i := range uint64(300) {
		s.send(t, spanSpec{trace: 1, id: i + 2, parent: 1, attributes: chat(9, attributes{semconv.Input: strings.Repeat("x", 10_000)})})
	}
	all := s.trace(t, 1, EverySpan).Spans
	assert.Equal(t, []any{300, true, false}, []any{len(all), all[0].Detail.Dropped, all[299].Detail.Dropped})
	for i := range uint64(3000) {
		s.send(t, spanSpec{trace: 1, id: i + 1000, parent: 1, attributes: chat(9, nil)})
	}
	view := s.trace(t, 1, "")
	assert.Equal(t, []any{int64(33_000), 3300}, []any{view.Run.Tokens, len(view.Spans) + view.DroppedSpans})
	assert.LessOrEqual(t, s.traces.bytes, s.traces.maxBytes/8)
}

func TestAFloodPushesOutNeitherALoopNorALargeRun(t *testing.T) {
	s := newSummary()
	s.send(t, spanSpec{trace: 1, id: 1, attributes: chat(1, nil)}, spanSpec{trace: 2, id: 1, attributes: chat(9000, nil)})
	s.sendLog(t, 1, 1, semconv.EventRunLoop, nil, nil)
	for i := range uint64(20_000) {
		s.send(t, spanSpec{trace: i + 3, id: 1, attributes: chat(50, nil)})
		require.LessOrEqual(t, s.traces.bytes, s.traces.maxBytes)
	}
	for _, kept := range []uint64{1, 2, 20_002} {
		s.trace(t, kept, "")
	}
	assert.True(t, s.Runs(Query{}).Crowded)
}

func TestOrdinarySpansThatCameFirstJoinTheirRun(t *testing.T) {
	s := newSummary()
	s.send(t, spanSpec{trace: 1, id: 2, parent: 1, failed: true}, spanSpec{trace: 1, id: 1})
	assert.Empty(t, s.Runs(Query{}).Runs)
	s.send(t, spanSpec{trace: 1, id: 3, parent: 1, attributes: chat(9, nil)})
	view := s.trace(t, 1, "")
	assert.Equal(t, []string{"1  0 0", ">2  0 0", ">3 counted 10 0"}, rowsOf(view))
	assert.Equal(t, StateEnded, view.Run.State)
}
