package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const (
	fingerprintKey = "agentic.tool.call.fingerprint"
	argumentsKey   = "gen_ai.tool.call.arguments"
)

func fingerprintOf(t *testing.T, config string, more attrs) string {
	return genaispan.TextOf(run(t, config, spanSpec{attrs: tool(more)}).Attributes(), fingerprintKey)
}

func TestEqualArgumentsHaveOneFingerprint(t *testing.T) {
	want := fingerprintOf(t, closed, attrs{argumentsKey: `{"city":"Paris","page":1}`})
	assert.Regexp(t, `^[0-9a-f]{16}$`, want)
	for _, arguments := range []any{
		`{ "page": 1, "city": "Paris" }`, `{'city': 'Paris', 'page': 1}`,
		attrs{"city": "Paris", "page": 1},
		`{"city":"Paris","page":1,"_meta":{"progressToken":9}}`,
		`{"type":"tool_call","id":"call_9","name":"get_weather","args":{"city":"Paris","page":1}}`,
	} {
		for _, config := range []string{closed, open, latest} {
			assert.Equal(t, want, fingerprintOf(t, config, attrs{argumentsKey: arguments}), "%v with %s", arguments, config)
		}
	}
	inGraph := func(step string) string {
		return fingerprintOf(t, closed, attrs{"traceloop.entity.input": `{"input_str":"Paris","metadata":{"langgraph_step":` + step + `}}`})
	}
	assert.Equal(t, inGraph("2"), inGraph("4"))

	seen := map[string]bool{"": true, want: true}
	for _, other := range []attrs{
		{argumentsKey: `{"city":"Paris","page":2}`},
		{argumentsKey: `{"city":"Paris","page":"1"}`},
		{argumentsKey: `{"city":"Paris"}`},
		{argumentsKey: `{"city":"Paris","page":1}`, "gen_ai.tool.name": "other"},
		{argumentsKey: `["a","b"]`},
		{argumentsKey: `["b","a"]`},
		{argumentsKey: `["ab"]`},
		{argumentsKey: `{}`},
		{argumentsKey: `Paris`},
		{argumentsKey: `hidden gems`},
		{argumentsKey: `{"token":"***","page":2}`},

		{argumentsKey: `{"city":"Par`},
	} {
		got := fingerprintOf(t, closed, other)
		assert.False(t, seen[got], other)
		seen[got] = true
	}
}

func TestAFingerprintIsKeyed(t *testing.T) {
	seen := map[string]bool{}
	for _, config := range []string{closed, `{content: {hash_key: ` + hashKey + `}}`, `{content: {hash_key: ` + hashKey + `-2}}`} {
		seen[fingerprintOf(t, config, attrs{argumentsKey: "Paris"})] = true
	}
	assert.Len(t, seen, 3)
	assert.Empty(t, fingerprintOf(t, `{content: {no_fingerprints: true}}`, attrs{argumentsKey: "Paris"}))
}

func TestWithheldArgumentsHaveNoFingerprint(t *testing.T) {
	for _, withheld := range []attrs{
		nil,
		{argumentsKey: ""},
		{argumentsKey: "__REDACTED__"},
		{argumentsKey: "[Scrubbed due to 'secret']"},
		{argumentsKey: "[Filtered]"},
		{argumentsKey: `{"query":"[REDACTED]"}`},
		{argumentsKey: "redacted-by-litellm"},
		{argumentsKey: "{}", "gen_ai.tool.call.result": "{}"},
		{fingerprintKey: "what-a-sender-put-here"},
	} {
		assert.Empty(t, fingerprintOf(t, closed, withheld), withheld)
	}
}

func TestCapturedToolCallsHaveFingerprints(t *testing.T) {
	checked := 0
	for _, c := range everyCapture(t) {
		gated, kept := c.through(start(t, closed)), c.through(start(t, open))
		for i := range kept.traces {
			withArguments := map[string]bool{}
			for _, span := range spansOf(kept.traces[i]) {
				arguments := genaispan.TextOf(span.Attributes(), argumentsKey)
				withArguments[span.SpanID().String()] = len(arguments) > len("{}") && genaispan.TextOf(span.Attributes(), "gen_ai.operation.name") == "execute_tool"
			}
			for _, span := range spansOf(gated.traces[i]) {
				if withArguments[span.SpanID().String()] {
					assert.NotEmpty(t, genaispan.TextOf(span.Attributes(), fingerprintKey), "%s: %s", c.name, span.Name())
					checked++
				}
			}
		}
	}
	assert.Greater(t, checked, 100)
}

func TestASpanTakesTheFingerprintOfItsRecord(t *testing.T) {
	for _, c := range loadCaptures(t, "../testdata/field/c*-traces") {
		r, checked := start(t, closed), 0
		for _, logs := range c.logs {
			r.sendLogs(logs)
		}
		for _, traces := range c.traces {
			for _, span := range spansOf(r.send(traces)) {
				if genaispan.TextOf(span.Attributes(), "gen_ai.operation.name") == "execute_tool" {
					assert.NotEmpty(t, genaispan.TextOf(span.Attributes(), fingerprintKey), "%s: %s", c.name, span.Name())
					checked++
				}
			}
		}
		assert.Positive(t, checked, c.name)
	}
}

func TestLangChainsCallsNameTheirAgent(t *testing.T) {
	for _, c := range loadCaptures(t, "../testdata/traces/*/py-open*-langgraph") {
		r, checked := start(t, closed), 0
		for _, traces := range c.traces {
			genaispan.RemoveSpans(traces, func(span ptrace.Span) bool { return span.ParentSpanID().IsEmpty() })
			for _, span := range spansOf(r.send(traces)) {
				if genaispan.TextOf(span.Attributes(), fingerprintKey) != "" {
					assertAttrs(t, span.Attributes(), attrs{"gen_ai.agent.name": "weather_agent"})
					checked++
				}
			}
		}
		assert.Positive(t, checked, c.name)
	}
}
