package merge

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

// FuzzBatch is here and not beside the parser, so that it follows each event to its span.
func FuzzBatch(f *testing.F) {
	for _, seed := range []string{
		envelope(0, "trace-create", `"id":"t","name":"run","tags":["a",1],"metadata":{"a b":{"c":1e999}},"public":true`),
		envelope(1, "generation-create", `"id":"g","traceId":"t","input":{"messages":[{"role":"user","content":"\ud800"}],"tools":["a"]},"usageDetails":{"a":{"b":"1"}},`+started) +
			"," + envelope(2, "generation-update", `"id":"g","usage":{"input":NaN,"unit":"x","totalCost":1e-9},"parentObservationId":"g",`+ended),
		envelope(1, "observation-create", `"traceId":"s","name":"tool_call.a","metadata":{"args_hash":"0","executor":null}`),
		envelope(1, "score-create", `"name":"a","value":true,"traceId":"00000000000000000000000000000000","observationId":"0000000000000000"`),
		strings.Repeat("[", 200) + strings.Repeat("]", 200) + "," + envelope(1, "event-create", "\"name\":\"\xff\""),
	} {
		f.Add(`{"batch":[` + seed + `]}`)
	}
	f.Add(`[{"name":"a","value":"b","sessionId":"s"},1]`)
	f.Fuzz(func(t *testing.T, body string) {
		batch, _ := event.ReadBatch(body, 1)
		scores, _, _ := event.ReadScores(body, 1)
		c := newClocked(t)
		_, err := c.Add("pk", batch.Events, c.now)
		require.NoError(t, err)
		for _, span := range c.release(c.Close(c.now)) {
			require.False(t, span.TraceID().IsEmpty() || span.SpanID().IsEmpty())
			require.LessOrEqual(t, span.StartTimestamp(), span.EndTimestamp())
			require.NotZero(t, span.StartTimestamp())
			require.True(t, utf8.ValidString(span.Name()))
			for key, value := range span.Attributes().All() {
				require.True(t, utf8.ValidString(key+value.AsString()))
			}
		}
		require.Zero(t, c.Bytes())
		require.Empty(t, c.active)
		logs, repeats := c.Scores("pk", append(scores.Events, batch.Events...), 1)
		require.GreaterOrEqual(t, logs.LogRecordCount()+repeats, len(scores.Events))
	})
}
