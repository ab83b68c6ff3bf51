package ledger

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func TestCumulativeUsage(t *testing.T) {
	first := summed(2, 1, 0, 10, semconv.FinishToolCall).using(100, 10)
	for name, c := range map[string]struct {
		spans         []span
		input, output int64
	}{
		"a loop of three":        {[]span{first, summed(3, 1, 20, 30, semconv.FinishToolCall).using(300, 30), summed(4, 1, 40, 50, "stop").using(700, 60)}, 700, 60},
		"a call after an answer": {[]span{summed(2, 1, 0, 10, "stop").using(100, 10), summed(3, 1, 20, 30, "stop").using(300, 30)}, 400, 40},
		"another parent":         {[]span{first, summed(3, 9, 20, 30, "stop").using(300, 30)}, 400, 40},
		"too little for a sum":   {[]span{first, summed(3, 1, 20, 30, "stop").using(150, 30)}, 250, 40},
		"a failed second call":   {[]span{first, summed(3, 1, 20, 30, "")}, 100, 10},
	} {
		want := totals{calls: int64(len(c.spans)), input: c.input, output: c.output}
		assert.Equal(t, want, deliver(t, c.spans), name)
		assert.Equal(t, want, deliver(t, oneByOne(c.spans)...), name)
	}
}

var (
	firstRound  = summed(2, 1, 0, 100, semconv.FinishToolCall).using(100, 10).from("framework").response("a")
	secondRound = summed(3, 1, 200, 300, "stop").using(250, 30).from("framework").response("b")
	bothRounds  = totals{calls: 2, input: 250, output: 30}
)

func TestALoopThatAGatewayReportsToo(t *testing.T) {
	first := chat(12, 2, 5, 95).using(100, 10).from("gateway").response("a")
	second := chat(13, 3, 205, 295).using(150, 20).from("gateway").response("b")
	for name, spans := range map[string][]span{
		"gateway first": {first, firstRound, second, secondRound},
		"gateway last":  {firstRound, secondRound, first, second},
		"in turns":      {firstRound, first, second, secondRound},
		"other traces":  {first.in(5), firstRound, second.in(6), secondRound},
	} {
		assert.Equal(t, bothRounds, deliver(t, spans), name)
		assert.Equal(t, bothRounds, deliver(t, oneByOne(spans)...), name)
	}
}

func TestAToolShowsThatALoopGoesOn(t *testing.T) {
	spans := []span{firstRound.with(semconv.ResponseFinishReasons, []any{"stop"}), tool("t", 4, 1, 110, 190), secondRound, plain(1, 0, 0, 310)}
	want := bothRounds
	want.tools = 1
	assert.Equal(t, want, deliver(t, spans))
	assert.Equal(t, want, deliver(t, spans[:1], spans[1:]))
}

func TestALoopOutlastsItsSpanIDs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := New(Settings{MaxAge: time.Minute})
		verdicts(l, firstRound)
		time.Sleep(2 * time.Minute)
		assert.EqualValues(t, 150, verdicts(l, secondRound)[0].Adds.Input.Value())
	})
}
