package merge

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

func TestEventsMergeInAnyOrder(t *testing.T) {
	events := []string{
		envelope(0, "trace-create", `"id":"t","name":"run","timestamp":"2026-01-01T00:00:00Z","input":"q","tags":["b"],"metadata":{"a":1}`),
		envelope(1, "generation-create", `"id":"g","traceId":"t","name":"draft","model":"m","input":["q"],"metadata":{"k":"old","kept":true},`+started),
		envelope(1, "generation-update", `"id":"g","traceId":"t","name":"ask","input":null,"output":"part","usage":{"input":7}`),
		envelope(3, "span-update", `"id":"g","output":"whole","startTime":"2026-01-01T00:00:02Z","metadata":{"k":"new"},"level":"ERROR",`+ended),
		envelope(4, "generation-update", `"id":"g","traceId":"t","usage":{"input":null,"output":2,"totalCost":0.5}`),
		envelope(5, "trace-create", `"id":"t","output":"a","sessionId":"s","userId":"u","tags":["a"],"environment":"prod"`),
	}
	ofTrace := map[string]any{
		"langfuse.trace.name": "run", "session.id": "s", "user.id": "u", "langfuse.environment": "prod", "langfuse.trace.tags": []any{"a", "b"},
		"langfuse.trace.metadata.a": int64(1), "langfuse.trace.metadata.original_trace_id": "t",
	}
	with := func(own map[string]any) map[string]any {
		for key, value := range ofTrace {
			own[key] = value
		}
		return own
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		random.Shuffle(len(events), func(i, j int) { events[i], events[j] = events[j], events[i] })
		c := newClocked(t)
		for _, e := range events {
			c.add(e)
		}
		spans := c.after(wait)
		require.Equal(t, []string{"ask", "run"}, names(spans), events)
		call, root := spans[0], spans[1]
		require.Equal(t, with(map[string]any{
			lo + "type": "generation", lo + "model.name": "m", lo + "input": `["q"]`, lo + "output": "whole", lo + "level": "ERROR",
			lo + "usage_details": `{"input":7,"output":2}`, lo + "cost_details": `{"total":0.5}`,
			lo + "metadata.k": "new", lo + "metadata.kept": true, lo + "metadata.original_id": "g",
		}), call.Attributes().AsRaw(), events)
		require.Equal(t, with(map[string]any{lo + "type": "span", lo + "input": "q", lo + "output": "a"}), root.Attributes().AsRaw())
		require.Equal(t, ptrace.StatusCodeError, call.Status().Code())
		require.Equal(t, root.SpanID(), call.ParentSpanID())
		require.Equal(t, []int{1, 3, 0, 3}, []int{
			call.StartTimestamp().AsTime().Second(), call.EndTimestamp().AsTime().Second(),
			root.StartTimestamp().AsTime().Second(), root.EndTimestamp().AsTime().Second(),
		})
		require.Zero(t, c.Bytes())
	}
}

func TestHowLongAnObservationWaits(t *testing.T) {
	const usage = `,"usage":{"input":1}`
	for name, c := range map[string]struct {
		kind, body string
		want       time.Duration
	}{
		"ended":                 {"span-create", ended, wait},
		"an event":              {"event-create", started, wait},
		"a call":                {"generation-create", ended + usage, wait},
		"a failed call":         {"generation-create", ended + `,"level":"ERROR"`, wait},
		"a call without usage":  {"generation-create", ended + `,"usage":{"input":0,"unit":"TOKENS"}`, lateWait},
		"without its create":    {"span-update", ended, lateWait},
		"whole but for its end": {"generation-create", `"output":"a"` + usage, lateWait},
		"a stream":              {"generation-create", `"output":"a"`, maxAge},
		"open":                  {"span-create", started, maxAge},
	} {
		t.Run(name, func(t *testing.T) {
			store := newClocked(t)
			store.add(envelope(1, c.kind, `"id":"o","traceId":"t","name":"it",`+c.body))
			assert.NotContains(t, names(store.after(c.want-1)), "it")
			assert.Contains(t, names(store.after(1)), "it")
		})
	}
}

func TestUpdatesRenewTheWaitUpToMaxAge(t *testing.T) {
	c := newClocked(t)
	for i := range int(maxAge / time.Second) {
		require.Empty(t, c.after(min(time.Duration(i), 1)*time.Second))
		c.add(envelope(1, "span-create", fmt.Sprintf(`"id":"o","traceId":"t","name":"busy","output":%d,%s`, i, ended)))
	}
	assert.Equal(t, []string{"busy", "busy"}, names(c.after(time.Second)), "the root is named after it")
}

func TestAnObservationGoesOnOnce(t *testing.T) {
	c := newClocked(t)
	create := envelope(1, "span-create", `"id":"o","traceId":"t",`+ended)
	assert.Equal(t, Dropped{Repeats: 1}, c.add(create, create))
	assert.Len(t, c.after(lateWait), 2)
	assert.Equal(t, Dropped{Repeats: 1, Late: 2}, c.add(create, envelope(2, "span-update", `"id":"o","output":"a"`), strings.Replace(create, `"e"`, `"f"`, 1)))
	assert.Empty(t, c.after(maxAge))
}

func TestIDsAreOfOneTraceAndOneKey(t *testing.T) {
	c := newClocked(t)
	create := envelope(1, "span-create", `"id":"o","traceId":"t",`+ended)
	c.add(create, envelope(1, "span-create", `"id":"o","traceId":"u",`+ended))
	_, err := c.Add("another", c.read(create), c.now)
	require.NoError(t, err)
	bySource := map[string]int{}
	for _, span := range c.Take(c.now.Add(wait)) {
		bySource[span.publicKey]++
	}
	assert.Equal(t, map[string]int{"pk": 2, "another": 1}, bySource)
}

func TestAnObservationWithoutATraceGetsItsOwn(t *testing.T) {
	for name, events := range map[string][]string{
		"created so":     {envelope(1, "span-create", `"id":"o"`), envelope(2, "span-update", `"id":"o","traceId":"t",`+ended)},
		"only an update": {envelope(2, "span-update", `"id":"o",`+ended)},
	} {
		t.Run(name, func(t *testing.T) {
			c := newClocked(t)
			c.add(events...)
			spans := c.after(lateWait)
			require.Len(t, spans, 2)
			assert.Equal(t, event.TraceID("o"), spans[0].TraceID())
			assert.Equal(t, spans[1].SpanID(), spans[0].ParentSpanID())
			assert.Zero(t, c.Bytes())
		})
	}
}

func TestARootWithoutOutputWaitsForItsObservations(t *testing.T) {
	c := newClocked(t)
	c.add(envelope(0, "trace-create", `"id":"t","name":"run"`), envelope(1, "span-create", `"id":"o","traceId":"t","name":"slow"`))
	assert.Empty(t, c.after(time.Minute))
	c.add(envelope(2, "span-update", `"id":"o",`+ended))
	assert.Equal(t, []string{"slow"}, names(c.after(wait)))
	assert.Equal(t, []string{"run"}, names(c.after(lateWait-wait)))
}

func TestATraceGoesOnAfterItsRoot(t *testing.T) {
	c := newClocked(t)
	c.add(envelope(0, "trace-create", `"id":"t","name":"chat","sessionId":"s","input":"q","output":"a"`))
	root := c.after(wait)[0]

	c.add(envelope(1, "trace-create", `"id":"t","name":"chat"`), envelope(2, "event-create", `"id":"o","traceId":"t","name":"later"`))
	spans := c.after(maxAge)
	require.Equal(t, []string{"later"}, names(spans), "the trace had no news")
	assert.Equal(t, root.SpanID(), spans[0].ParentSpanID())
	assert.Equal(t, "s", attribute(spans[0], "session.id"))

	c.add(envelope(3, "trace-create", `"id":"t","output":"b"`))
	spans = c.after(wait)
	require.Equal(t, []string{"trace update"}, names(spans))
	assert.Equal(t, root.SpanID(), spans[0].ParentSpanID())
	assert.Equal(t, "b", attribute(spans[0], "langfuse.trace.output"))
	assert.Nil(t, attribute(spans[0], lo+"input"))
}

func TestATraceThatComesByOTLPGetsNoSecondRoot(t *testing.T) {
	const trace, parent = "0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"
	c := newClocked(t)
	c.add(envelope(0, "trace-create", `"id":"`+trace+`","tags":["a"]`))
	tagged := c.after(maxAge)
	require.Equal(t, []string{"trace update"}, names(tagged))
	assert.Equal(t, []any{"a"}, attribute(tagged[0], "langfuse.trace.tags"))

	c.add(envelope(1, "event-create", `"id":"o","traceId":"`+trace+`","parentObservationId":"`+parent+`"`))
	spans := c.after(maxAge)
	require.Len(t, spans, 1)
	assert.Equal(t, trace+parent, spans[0].TraceID().String()+spans[0].ParentSpanID().String())
}

func TestASpanNamedAsAToolOfItsTraceIsOne(t *testing.T) {
	c := newClocked(t)
	for _, name := range []string{"offered", "asked", "other"} {
		c.add(envelope(1, "span-create", fmt.Sprintf(`"id":%q,"name":%[1]q,"traceId":"t",%s`, name, ended)))
	}
	c.add(envelope(1, "span-create", `"id":"x","name":"asked","traceId":"elsewhere",`+ended),
		envelope(1, "event-create", `"id":"y","name":"asked","traceId":"t"`),
		envelope(1, "generation-create", `"id":"g","traceId":"t","input":{"messages":[{"role":"user","content":"q"}],"tools":[{"name":"offered","input_schema":{}}]},
			"output":{"role":"assistant","content":[{"type":"tool_use","id":"1","name":"asked","input":{}}]}`))
	types := map[any]any{}
	for _, span := range c.after(wait) {
		types[attribute(span, lo+"metadata.original_id")] = attribute(span, lo+"type")
	}
	assert.Equal(t, map[any]any{"offered": "tool", "asked": "tool", "other": "span", "x": "span", "y": "event"}, types)
}

func TestRoomIsMadeOfWhatIsNearestItsEnd(t *testing.T) {
	c := newClocked(t)
	large := func(id, more string) string {
		return envelope(1, "span-create", fmt.Sprintf(`"id":%q,"name":%[1]q,"traceId":"t","input":%q%s`, id, strings.Repeat("x", 400<<10), more))
	}
	c.add(large("open", ""), large("a", ","+ended), large("b", ","+ended))
	require.True(t, c.IsCrowded())
	next := c.read(envelope(1, "event-create", `"id":"next","name":"next","traceId":"t"`))
	_, err := c.Add("pk", next, c.now)
	require.ErrorIs(t, err, ErrNoRoom)

	early := c.TakeEarly()
	_, err = c.Add("pk", next, c.now)
	require.ErrorIs(t, err, ErrNoRoom, "they count until the next component has them")
	assert.Equal(t, []string{"a", "b"}, names(c.release(early)))
	dropped, err := c.Add("pk", next, c.now)
	require.NoError(t, err)
	assert.Zero(t, dropped, "a refused event is no repeat")

	rest := c.release(c.Close(c.now))
	require.Equal(t, []string{"next", "open", "open"}, names(rest))
	assert.Equal(t, true, attribute(rest[1], lo+"metadata.unended"))
	assert.Zero(t, c.Bytes())
	_, err = c.Add("pk", next, c.now)
	assert.ErrorIs(t, err, ErrNoRoom)
}

func TestLargeTraceMetadataIsOnlyOnTheRoot(t *testing.T) {
	c := newClocked(t)
	c.add(envelope(0, "trace-create", fmt.Sprintf(`"id":"t","output":"a","metadata":{"small":"x","large":%q}`, strings.Repeat("x", 2*maxSharedText))),
		envelope(1, "event-create", `"id":"o","traceId":"t"`))
	spans := c.after(wait)
	require.Len(t, spans, 2)
	assert.Equal(t, "x", attribute(spans[0], "langfuse.trace.metadata.small"))
	assert.Nil(t, attribute(spans[0], "langfuse.trace.metadata.large"))
	assert.NotNil(t, attribute(spans[1], "langfuse.trace.metadata.large"))
}

func TestScoresHaveTheIDsOfWhatTheyJudge(t *testing.T) {
	for name, c := range map[string]struct{ observation, target string }{
		"any text":      {envelope(1, "event-create", `"id":"o","traceId":"t"`), `"traceId":"t","observationId":"o"`},
		"no trace id":   {envelope(1, "event-create", `"id":"o","traceId":"t"`), `"observationId":"o"`},
		"a Harn's call": {envelope(1, "observation-create", `"id":"o","traceId":"t","name":"tool_call.a","metadata":{"args_hash":"0"}`), `"traceId":"t","observationId":"o"`},
	} {
		t.Run(name, func(t *testing.T) {
			store := newClocked(t)
			store.add(c.observation)
			span := store.after(wait)[0]
			scores := store.read(envelope(2, "score-create", `"name":"a","value":1,`+c.target), envelope(2, "score-create", `"name":"b","value":1,"traceId":"t"`))
			logs, _ := store.Scores("pk", scores, 1)
			records := logs.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords()
			assert.Equal(t, []any{span.TraceID(), span.SpanID()}, []any{records.At(0).TraceID(), records.At(0).SpanID()})
			assert.Equal(t, []any{span.TraceID(), true}, []any{records.At(1).TraceID(), records.At(1).SpanID().IsEmpty()})
		})
	}
}

func TestHarnReusesCallIDsWithinASession(t *testing.T) {
	c := newClocked(t)
	call := func(second, iteration int) string {
		return envelope(second, "observation-create",
			fmt.Sprintf(`"id":"call_1","traceId":"s","type":"SPAN","name":"tool_call.a",%s,"metadata":{"args_hash":"0","iteration":%d}`, started, iteration))
	}
	assert.Equal(t, Dropped{Repeats: 1}, c.add(call(1, 0), call(2, 1), call(3, 1)))
	spans := c.after(0)
	require.Equal(t, []string{"a", "a"}, names(spans))
	assert.NotEqual(t, spans[0].SpanID(), spans[1].SpanID())
	assert.Empty(t, c.after(maxAge))
}

func TestTwoProjectsThatChooseOneTraceIDGetTwoTraces(t *testing.T) {
	c := newClocked(t)
	for _, publicKey := range []string{"acme", "bolt"} {
		events := c.read(
			envelope(1, "generation-create", `"id":"g","traceId":"order-1",`+started+","+ended),
			envelope(2, "score-create", `"id":"s","traceId":"order-1","observationId":"g","name":"good","value":1`))
		_, err := c.Add(publicKey, events, c.now)
		require.NoError(t, err)
		call := c.after(time.Hour)[0]
		assert.Equal(t, publicKey == "acme", call.TraceID() == event.TraceID("order-1"))

		logs, _ := c.Scores(publicKey, events, 1)
		score := logs.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0)
		assert.Equal(t, []any{call.TraceID(), call.SpanID()}, []any{score.TraceID(), score.SpanID()})
	}
}

func TestAScoreCanBeSetBack(t *testing.T) {
	c := newClocked(t)
	for _, value := range []string{"1", "0", "1"} {
		batch, _, err := event.ReadScores(`{"id":"s","traceId":"t","name":"good","value":`+value+`}`, 1)
		require.NoError(t, err)
		logs, _ := c.Scores("pk", batch.Events, 1)
		assert.Equal(t, 1, logs.LogRecordCount())
		c.SentScores("pk", batch.Events)
	}
}

func TestARequestWithTooManyKeysIsRefused(t *testing.T) {
	var metadata []string
	for i := range 250 {
		metadata = append(metadata, fmt.Sprintf(`"k%d":1`, i))
	}
	one := envelope(1, "span-create", `"id":"s","metadata":{`+strings.Join(metadata, ",")+`}`)
	_, err := event.ReadBatch(`{"batch":[`+strings.Repeat(one+",", 1100)+one+`]}`, 1)
	assert.ErrorIs(t, err, event.ErrTooMany)
}
