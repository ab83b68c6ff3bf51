package langfuseexporter

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

func smallRequests(cfg *Config) { cfg.MaxRequestBytes = mapping.MinRequestBytes }

func (r *rig) assertSmallRequests() {
	r.t.Helper()
	for _, sent := range r.langfuse.Requests() {
		assert.LessOrEqual(r.t, len(sent.Body), mapping.MinRequestBytes)
	}
}

func TestOversizedSpanArrivesWithItsUsage(t *testing.T) {
	long := strings.Repeat(`日本語"`, 20_000)
	many := func(prefix string, value any) attrs {
		a := attrs{}
		for i := range 2000 {
			a[fmt.Sprint(prefix, i)] = value
		}
		return a
	}
	for name, s := range map[string]span{
		"text":            {attrs: attrs{"agentic.input": long, "agentic.output": long}},
		"a vector":        {attrs: attrs{"agentic.output": "[" + strings.Repeat("0.5,", 50_000) + "1]"}},
		"an attribute":    {attrs: attrs{"note": long, long: 1}},
		"many attributes": {attrs: many(strings.Repeat(`"`, 40), 1)},
		"parameters":      {attrs: many("gen_ai.request.some_long_parameter_name_", 1)},
		"trace keys":      {attrs: many("langfuse.trace.metadata.", long[:1000]).with(attrs{"langfuse.trace." + long: 1})},
		"identifiers":     {attrs: attrs{"session.id": long, "user.id": long, "gen_ai.response.model": long, "langfuse.trace.tags": []any{long}}},
		"cost":            {attrs: attrs{"langfuse.observation.cost_details": `{"` + strings.Repeat("a", 80_000) + `":1}`}},
		"resource":        {attrs: attrs{"agentic.input": long}, resource: many("k", long[:100]).with(attrs{"service.version": long})},
		"name and status": {edit: func(s ptrace.Span) {
			s.SetName(long)
			s.Status().SetMessage(long)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			s.id, s.attrs = 1, chatCall.with(tokens(70, 7)).with(s.attrs)
			r := start(t, smallRequests)
			got := r.send(s)
			require.Len(t, got, 1)
			assert.Equal(t, usage{"input": 70, "output": 7}, got[0].Usage)
			assert.True(t, utf8.ValidString(got[0].Input+got[0].Name+got[0].SessionID))
			assert.EqualValues(t, 1, r.counted("trimmed_spans"))
			r.assertSmallRequests()
		})
	}
}

func TestTrimmedChatIsStillAChat(t *testing.T) {
	got := start(t, smallRequests).send(span{id: 1, attrs: chatCall.with(attrs{
		"gen_ai.system_instructions": "Be terse",
		"gen_ai.input.messages":      `[{"role":"user","parts":[{"type":"text","content":"` + strings.Repeat("日本語", 50_000) + `"}]}]`,
		"agentic.output":             "short",
	})})

	var messages []struct{ Role, Content string }
	require.NoError(t, json.Unmarshal([]byte(got[0].Input), &messages))
	require.Len(t, messages, 2)
	assert.Equal(t, "Be terse", messages[0].Content)
	assert.Regexp(t, `^[日本語]+…\[trimmed]$`, messages[1].Content)
	assert.Greater(t, len(messages[1].Content), mapping.MinRequestBytes/2)
	assert.Equal(t, "short", got[0].Output)
}

// bulk gives 20 spans, of which 6 fit in a small request.
func bulk() ptrace.Traces {
	traces := request(span{id: 1, attrs: attrs{"agentic.input": strings.Repeat("x", 10_000)}, resource: attrs{"service.name": "shop"}})
	spans := traces.ResourceSpans().At(0).ScopeSpans().At(0).Spans()
	for id := uint64(2); id <= 20; id++ {
		next := spans.AppendEmpty()
		spans.At(0).CopyTo(next)
		next.SetSpanID(spanID(id))
	}
	return traces
}

func TestLargeBatchIsSplit(t *testing.T) {
	r := start(t, smallRequests)
	require.NoError(t, r.consume(bulk()))
	got := r.langfuse.Observations()
	require.Len(t, got, 20)
	for i, o := range got {
		assert.Equal(t, spanID(uint64(i+1)).String(), o.ID)
		assert.Equal(t, map[string]any{"service.name": "shop"}, o.Metadata["resourceAttributes"])
	}
	assert.Len(t, r.langfuse.Requests(), 4)
	assert.Zero(t, r.counted("trimmed_spans"))
	r.assertSmallRequests()
}

func TestAcceptedPartIsNotSentAgain(t *testing.T) {
	r := start(t, smallRequests)
	// A scripted 200 stores nothing, so the first part shows only if it is repeated.
	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusOK}, fakelangfuse.Reply{Status: http.StatusInternalServerError})
	require.NoError(t, r.consume(bulk()))
	got := r.langfuse.Observations()
	require.Len(t, got, 14)
	assert.Equal(t, spanID(7).String(), got[0].ID)
}
