package genaiprocessor

import (
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const (
	spendCost  = "agentic.spend.cost"
	costSource = "agentic.spend.source"
	statedCost = "agentic.usage.stated_cost"
)

func TestSpendOnEveryCapture(t *testing.T) {
	sources := map[string]bool{}
	for _, c := range everyCapture(t) {
		for delivery, play := range deliveries {
			t.Run(c.name+"/"+delivery, func(t *testing.T) {
				p := startPipeline(t, closed, attrs{"wait": "1m"})
				play(&c, p)
				got := p.finish()
				want, byType := got.figures(), got.counter("agentic.spend.tokens", "gen_ai.token.type")
				assert.EqualValues(t, want.Input, byType["input"]+byType["cache_read"]+byType["cache_write"])
				assert.EqualValues(t, want.Output, byType["output"])
				assert.Equal(t, got.counter("gen_ai.client.inference.usage.cache_read.input_tokens", "")[""], byType["cache_read"])

				// A model has a cost or unpriced tokens, and never neither.
				const model = "gen_ai.request.model"
				costs, unpriced := got.counter(spendCost, model), got.counter("agentic.spend.unpriced_tokens", model)
				for name := range got.counter("agentic.spend.tokens", model) {
					assert.Positive(t, costs[name]+unpriced[name], name)
					assert.NotRegexp(t, `20\d\d-?\d\d-?\d\d$`, name)
				}
				for source := range maps.Keys(got.counter(spendCost, costSource)) {
					sources[source] = true
				}
				assert.Empty(t, got.counter("agentic.run.loops", ""))
			})
		}
	}
	assert.Len(t, sources, 2, "some captures have prices, and others state a cost")
}

func TestStatedCostsHaveOneKey(t *testing.T) {
	generation := func(details string) spanSpec {
		return spanSpec{attrs: attrs{"langfuse.observation.type": "generation", "langfuse.observation.cost_details": details}}
	}
	for _, spec := range []spanSpec{
		{attrs: attrs{"openinference.span.kind": "LLM", "llm.cost.total": 0.75}},
		{attrs: chat(attrs{"litellm.call_id": "c", "litellm.cost.total": 0.75})},
		{attrs: chat(attrs{"gen_ai.cost.total_cost": "0.75"})},
		{scope: "pydantic-ai", attrs: chat(attrs{"operation.cost": 0.75})},
		{attrs: attrs{"mlflow.spanType": `"CHAT_MODEL"`, "mlflow.llm.cost": `{"input_cost": 0.5, "total_cost": 0.75}`}},
		generation(`{"input": 0.5, "total": 0.75}`), generation(`{"input": 0.5, "output": 0.25}`),
	} {
		// Under the other key, Langfuse would bill a library's estimate.
		assertAttrs(t, run(t, closed, spec).Attributes(), attrs{statedCost: 0.75, "gen_ai.usage.cost": nil})
	}
}

const liftsCustomer = `{inherit: {keys: [customer.id]}}`

func TestAKeyIsLiftedOutOfCallersMetadata(t *testing.T) {
	for key, value := range map[string]any{
		"metadata":                      `{"langgraph_step": 1, "customer_id": "c-7", "note": "CANARY a sentence"}`,
		"braintrust.metadata":           attrs{"customer": attrs{"id": "c-7"}},
		"metadata.requester_metadata":   `{'customer_id': 'c-7'}`,
		"genkit:metadata:context":       `{"customerId": "c-7"}`,
		"langfuse.observation.metadata": `{"customer.id": "c-7"}`,

		"traceloop.association.properties.customer_id":     "c-7",
		"ai.telemetry.metadata.customerId":                 "c-7",
		"langfuse.trace.metadata.customer_id":              `"c-7"`,
		"langsmith.metadata.customer_id":                   "c-7",
		"mastra.metadata.customerId":                       "c-7",
		"lmnr.association.properties.metadata.customer_id": "c-7",
		"trace.metadata.customer_id":                       "c-7",
	} {
		t.Run(key, func(t *testing.T) {
			root := spanSpec{id: 1, attrs: attrs{"gen_ai.operation.name": "invoke_agent", key: value}}
			out := start(t, liftsCustomer).send(tracesOf(t, spanSpec{id: 2, parent: 1, attrs: chat(nil)}, root))
			for _, span := range spansOf(out) {
				assertAttrs(t, span.Attributes(), attrs{"customer.id": "c-7"})
			}
			assert.NotContains(t, wire(t, out), "CANARY")
		})
	}
}

func TestALiftedValueIsGated(t *testing.T) {
	const inherit = `inherit: {keys: [customer.id]}`
	withContent := func(settings string) string { return `{` + inherit + `, content: {` + settings + `}}` }
	for _, c := range []struct {
		config, metadata string
		want             any
	}{
		{liftsCustomer, `{"customer_id": 7}`, 7},
		{liftsCustomer, `{"customer_id": "Acme Corp"}`, nil},
		{liftsCustomer, `{"customer_id": "jane.doe@example.com"}`, nil},
		{liftsCustomer, `{"customer_id": {"name": "c-7"}}`, nil},
		{liftsCustomer, `{"customer_ids": "c-7"}`, nil},
		{liftsCustomer, `{"customer_id": "c-7"`, nil},
		{withContent(`keep_keys: [customer.id]`), `{"customer_id": "Acme Corp"}`, "Acme Corp"},
		{withContent(`keep_keys: [customer.id]`), `{"customer_id": "` + strings.Repeat("long ", 99) + `"}`, nil},
		{withContent(`content_keys: [metadata]`), `{"customer_id": "c-7"}`, nil},
		{withContent(`content_keys: ["*customer_id"]`), `{"customer_id": "c-7"}`, nil},
		{withContent(`strict: true`), `{"customer_id": "c-7"}`, nil},
		{closed, `{"customer_id": "c-7"}`, nil},
	} {
		span := run(t, c.config, spanSpec{attrs: attrs{"openinference.span.kind": "LLM", "metadata": c.metadata}})
		assertAttrs(t, span.Attributes(), attrs{"customer.id": c.want})
	}
	own := run(t, liftsCustomer, spanSpec{attrs: chat(attrs{"customer.id": "own", "metadata": `{"customer_id": "c-7"}`})})
	assertAttrs(t, own.Attributes(), attrs{"customer.id": "own"})
	mapping := `{` + inherit + `, dialects: [{name: acme, markers: [acme.client], mappings: [{from: acme.client, to: customer.id}]}]}`
	mapped := run(t, mapping, spanSpec{attrs: chat(attrs{"acme.client": "mapped", "metadata": `{"customer_id": "c-7"}`})})
	assertAttrs(t, mapped.Attributes(), attrs{"customer.id": "mapped"})
	ofDocument := run(t, liftsCustomer, spanSpec{attrs: chat(attrs{"retrieval.documents.0.document.metadata": `{"customer_id": "c-7"}`})})
	assertAttrs(t, ofDocument.Attributes(), attrs{"customer.id": nil})
}
