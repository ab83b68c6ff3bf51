package genaiprocessor

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

const (
	countedOnce = `{usage: once}`
	setAside    = "agentic.usage.sent."
)

// addedUp is what a backend makes of a key that keeps a span's latest record and adds up all spans.
func addedUp(spans []ptrace.Span, key string) (sum int64) {
	latest := map[string]int64{}
	for _, span := range spans {
		if value, ok := span.Attributes().Get(key); ok {
			latest[span.TraceID().String()+span.SpanID().String()] = value.Int()
		}
	}
	for _, count := range latest {
		sum += count
	}
	return sum
}

// sourceUsage matches the keys that Phoenix, MLflow, Datadog and Langfuse read beside the conventions'.
var sourceUsage = regexp.MustCompile(`^(llm\.token_count\.|llm\.usage\.|ai\.usage\.|mlflow\.chat\.tokenUsage|langfuse\.observation\.usage_details|` +
	`gen_ai\.usage\.total_tokens|gen_ai\.aggregated_usage\.|(input|output)_tokens$)`)

func TestUsageOnceOnEveryCapture(t *testing.T) {
	doubled := 0
	for _, c := range everyCapture(t) {
		for delivery, play := range deliveries {
			for _, settings := range []string{`semconv: dual`, `semconv: latest, content: {mode: full}, inherit: {wait: 1m}`} {
				if len(c.logs) == 0 && (delivery == "logs first" || delivery == "resent") {
					continue
				}
				t.Run(c.name+"/"+delivery+"/"+settings, func(t *testing.T) {
					through := func(usage UsageMode) piped {
						p := startPipeline(t, fmt.Sprintf(`{usage: %s, %s}`, usage, settings), attrs{"wait": "1m"})
						play(&c, p)
						return p.finish()
					}
					asSent, once := through(UsageModeAsSent), through(UsageModeOnce)
					assert.Equal(t, asSent.figures(), once.figures())
					assert.InDeltaMapValues(t, asSent.counter(spendCost, costSource), once.counter(spendCost, costSource), 1e-12)
					assert.ElementsMatch(t, asSent.langfuse.Observations(), once.langfuse.Observations())

					want := asSent.figures()
					assert.Equal(t, []int64{want.Input, want.Output}, []int64{addedUp(once.spans, inputTokens), addedUp(once.spans, outputTokens)})
					for _, span := range once.spans {
						for key := range span.Attributes().All() {
							assert.NotRegexp(t, sourceUsage, key)
						}
					}
					if addedUp(asSent.spans, inputTokens) > want.Input {
						doubled++
					}
				})
			}
		}
	}
	assert.Positive(t, doubled, "some captures must need it")
}

func TestUsageOnceLeavesEachSpanItsShare(t *testing.T) {
	r := start(t, countedOnce)
	send := func(spec spanSpec) pcommon.Map { return spansOf(r.send(tracesOf(t, spec)))[0].Attributes() }
	const cost, audioIn, audioOut = "gen_ai.usage.cost", "gen_ai.usage.audio.input_tokens", "gen_ai.usage.audio.output_tokens"

	assertAttrs(t, send(spanSpec{id: 1, parent: 2, attrs: attrs{
		"openinference.span.kind": "LLM", "llm.model_name": "m", "llm.token_count.prompt": 50, "llm.cost.total": 0.5,
		"gen_ai.request.max_tokens": 50, "quota.tokens": 7, "app.prompt_tokens": 50,
	}}), attrs{
		inputTokens: 50, "gen_ai.usage.prompt_tokens": 50, "llm.cost.total": 0.5, "gen_ai.request.max_tokens": 50, "quota.tokens": 7,
		"llm.token_count.prompt": nil, setAside + "llm.token_count.prompt": 50, "app.prompt_tokens": nil, setAside + inputTokens: nil,
	})

	outer := spanSpec{id: 2, parent: 3, attrs: chat(attrs{inputTokens: 50, outputTokens: 9, audioIn: 40, audioOut: 9, cost: 0.5})}
	for range 2 { // A resend gets the same.
		assertAttrs(t, send(outer), attrs{
			inputTokens: nil, audioIn: nil, cost: nil, outputTokens: 9, "gen_ai.usage.completion_tokens": 9, audioOut: 9,
			setAside + inputTokens: 50, setAside + outputTokens: 9, setAside + audioIn: 40, setAside + cost: 0.5,
		})
	}

	// Even a zero would hide the calls below it from MLflow.
	assertAttrs(t, send(spanSpec{id: 3, attrs: attrs{"gen_ai.operation.name": "invoke_agent", inputTokens: 50, outputTokens: 0, cost: 0.5}}),
		attrs{inputTokens: nil, outputTokens: nil, cost: nil, setAside + inputTokens: 50, setAside + outputTokens: 0})
}

func TestUsageOnceEndsOnTheInnermostSpanOfACall(t *testing.T) {
	const cost = "gen_ai.usage.cost"
	plain := chat(attrs{inputTokens: 50, outputTokens: 9, cost: 0.5})
	specs := []spanSpec{
		{parent: 2, scope: "sdk", attrs: plain},
		{parent: 3, scope: "gateway", attrs: plain},
		{scope: "framework", attrs: chat(attrs{inputTokens: 50, outputTokens: 9, cacheRead: 20, cost: 0.5})},
	}
	got := spansOf(start(t, countedOnce).send(tracesOf(t, specs...)))
	assertAttrs(t, got[0].Attributes(), attrs{inputTokens: 50, outputTokens: 9, cacheRead: 20, cost: nil})
	assertAttrs(t, got[1].Attributes(), attrs{inputTokens: nil, cost: nil})
	assertAttrs(t, got[2].Attributes(), attrs{inputTokens: nil, cacheRead: nil, cost: 0.5})
	assert.Equal(t, inLangfuse(t, closed, specs...), inLangfuse(t, countedOnce, specs...))

	specs[2].parent = 1
	assert.EqualValues(t, 50, addedUp(spansOf(start(t, countedOnce).send(tracesOf(t, specs...))), inputTokens), "parents in a ring")
}

func TestUsageOnceMovesWhatAUsersDialectMaps(t *testing.T) {
	r := start(t, `{usage: once, dialects: [{name: acme, markers: [acme.kind], metadata: [acme.kind],
		operations: [{when: {key: acme.kind, is: run}, operation: invoke_agent}],
		mappings: [{from: acme.n_in, to: gen_ai.usage.input_tokens}, {from: acme.spend, to: gen_ai.usage.cost}]}]}`)
	got := spansOf(r.send(tracesOf(t, spanSpec{attrs: attrs{"acme.kind": "run", "acme.n_in": 50, "acme.spend": 0.5}})))[0]
	assertAttrs(t, got.Attributes(), attrs{"acme.n_in": nil, "acme.spend": nil, inputTokens: nil, setAside + "acme.n_in": 50, setAside + "acme.spend": 0.5})
}

func TestUsageOnceAgainChangesNoCapture(t *testing.T) {
	captures := everyCapture(t)
	for _, config := range []string{countedOnce, `{usage: once, content: {mode: full}}`, `{usage: once, semconv: latest, content: {strict: true}}`} {
		for _, c := range captures {
			once := c.through(start(t, config))
			twice := once.through(start(t, config))
			for i := range once.traces {
				require.NoError(t, ptracetest.CompareTraces(once.traces[i], twice.traces[i]), "%s with %s", c.name, config)
			}
		}
	}
}

func TestThePrefixOfUsageHidesNoContent(t *testing.T) {
	text := "please tell " + canary + " what I owe"
	span := run(t, closed, spanSpec{attrs: chat(attrs{
		setAside + "input.value": text, setAside + "gen_ai.request.model": canary, setAside + inputTokens: text,
		setAside + "langfuse.observation.usage_details": `{"note":"` + text + `"}`, "langfuse.observation.cost_details": `{"` + text + `":1}`,
	})})
	assert.NotContains(t, spanWire(t, span), canary)
}

func TestUsageOnceReportsWhatItForgets(t *testing.T) {
	r := start(t, `{usage: once, ledger: {max_spans: 20}}`)
	for trace := range byte(30) {
		r.send(tracesOf(t, spanSpec{trace: trace + 1, attrs: chat(attrs{inputTokens: 5})}))
	}
	assert.Positive(t, r.counted("evicted_traces")[""])
	assert.Equal(t, 1, r.messages.FilterMessageSnippet("Forgetting").Len())
}

func TestUsageSettingsAreChecked(t *testing.T) {
	for config, want := range map[string]string{`{usage: twice}`: "use as_sent or once", `{ledger: {max_spans: -1}}`: "cannot be negative"} {
		_, err := parseConfig(config)
		require.Error(t, err)
		assert.Contains(t, strings.ToLower(err.Error()), want)
	}
}
