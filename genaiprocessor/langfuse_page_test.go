package genaiprocessor

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

const (
	askedHello     = `[{"role":"user","parts":[{"type":"text","content":"hello there"}]}]`
	removedByGate  = "[removed by the collector]"
	askedForSearch = `[{"role":"assistant","finish_reason":"tool_call","parts":[{"type":"tool_call","id":"c1","name":"search","arguments":{"q":"x"}}]}]`
)

func TestLangfuseShowsTheNameThatTheApplicationChose(t *testing.T) {
	named := func(name string) spanSpec {
		return spanSpec{name: name, attrs: attrs{"openinference.span.kind": "LLM", "llm.model_name": "gpt-4o"}}
	}
	assert.Equal(t, "summarise-ticket", inLangfuse(t, closed, sdkGeneration("gpt-4o", `{"input":9}`, nil))[0].Name)
	for name, want := range map[string]string{
		"rank-offers": "rank-offers", "ChatCompletion": "chat gpt-4o", "openai.chat": "chat gpt-4o",
		"support.triage": "support.triage", "summarise/ticket": "summarise/ticket", "gpt-4o-judge": "gpt-4o-judge", "generate-response": "generate-response",
		"Messages.create": "chat gpt-4o", "openai/gpt-4o": "chat gpt-4o",
		"Tell Jane that her order has been cancelled today": "chat gpt-4o",
	} {
		assert.Equal(t, want, inLangfuse(t, closed, named(name))[0].Name)
	}
}

func TestLangfuseShowsMessagesBeforeToolArguments(t *testing.T) {
	call := callOf("m", 9, 1, attrs{"gen_ai.input.messages": askedHello, "gen_ai.tool.call.arguments": `{"city":"Oslo"}`})
	assert.JSONEq(t, `[{"role":"user","content":"hello there"}]`, inLangfuse(t, open, call)[0].Input)
}

func TestLangfuseGetsItsMediaReferencesBack(t *testing.T) {
	const item = `{"type":"image_url","image_url":{"url":"@@@langfuseMedia:type=image/png|id=q3Zx9_kLm2PqR8sTuV1wXy|source=base64_data_uri@@@"}}`
	generation := sdkGeneration("gpt-4o", `{"input":1}`, attrs{"langfuse.observation.input": `[{"role":"user","content":[` + item + `]}]`})
	for _, config := range []string{open, latest, `{content: {mode: redact}}`} {
		assert.Contains(t, inLangfuse(t, config, generation)[0].Input, item, config)
	}
	assert.Equal(t, removedByGate, inLangfuse(t, closed, generation)[0].Input)
}

func TestLangfuseShowsChainsAsChains(t *testing.T) {
	call := callOf("m", 9, 1, nil)
	call.parent = 2
	for _, chain := range []attrs{{"openinference.span.kind": "CHAIN"}, {"langsmith.span.kind": "chain"}, {"mlflow.spanType": `"CHAIN"`}} {
		assert.Equal(t, "CHAIN", inLangfuse(t, closed, call, spanSpec{name: "RunnableSequence", attrs: chain})[1].Type, chain)
	}
}

func TestLangfuseIndexesAToolCallOnce(t *testing.T) {
	inner, outer := callOf("m", 9, 1, attrs{"gen_ai.output.messages": askedForSearch}), callOf("m", 9, 1, attrs{"gen_ai.output.messages": askedForSearch})
	inner.parent, outer.parent, outer.scope = 2, 3, "framework"
	agent := spanSpec{attrs: attrs{"gen_ai.operation.name": "invoke_agent", "gen_ai.output.messages": askedForSearch}}
	got := inLangfuse(t, open, inner, outer, agent)
	assert.Equal(t, []string{"search"}, got[0].ToolCalls())
	for _, repeat := range got[1:] {
		assert.Empty(t, repeat.ToolCalls())
		assert.Contains(t, repeat.Output, `"search"`, "it can still be read")
	}
	assert.Equal(t, []string{"search"}, inLangfuse(t, open, agent)[0].ToolCalls(), "the only span that has it")
}

func TestLangfuseIndexesNoCapturedToolCallTwice(t *testing.T) {
	indexed := 0
	for _, c := range loadCaptures(t, "../testdata/traces/recorded/*") {
		p := startPipeline(t, open, nil)
		p.playSpans(&c)
		got := p.finish().langfuse.Observations()
		var ofCalls []string
		for _, o := range got.OfType("GENERATION") {
			ofCalls = append(ofCalls, o.ToolCalls()...)
		}
		for _, o := range got {
			for _, name := range o.ToolCalls() {
				assert.False(t, o.Type != "GENERATION" && slices.Contains(ofCalls, name), "%s: %s has %s too", c.name, o.Name, name)
			}
		}
		indexed += len(ofCalls)
	}
	assert.Positive(t, indexed)
}

func TestLangfusesMetadataRepeatsNoField(t *testing.T) {
	got := inLangfuse(t, closed, spanSpec{name: "rank-offers", attrs: attrs{
		"openinference.span.kind": "LLM", "llm.model_name": "gpt-4o", "llm.provider": "openai", "session.id": "s1", "user.id": "u1",
		"llm.token_count.prompt": 70, "llm.token_count.completion": 7, "llm.token_count.total": 77,
		"llm.token_count.prompt_details.cache_read": 20, "shop.basket_size": 70,
	}})[0]
	assert.Equal(t, fakelangfuse.Usage{"input": 50, "input_cached_tokens": 20, "output": 7}, got.Usage)
	assert.Empty(t, got.Metadata["attributes"])
	left := slices.Collect(maps.Keys(got.Metadata["spanAttributes"].(attrs)))
	assert.Contains(t, left, "shop.basket_size")
	for _, key := range left {
		assert.NotRegexp(t, `token|model|session|conversation|user|original_name`, key)
	}
}

func TestLangfuseSaysWhatTheGateRemoved(t *testing.T) {
	both := callOf("m", 9, 1, attrs{"gen_ai.input.messages": askedHello, "gen_ai.output.messages": askedForSearch})
	for name, tt := range map[string]struct {
		span spanSpec
		want [2]string
	}{
		"a call":            {both, [2]string{removedByGate, removedByGate}},
		"one that failed":   {callOf("m", 9, 0, attrs{"gen_ai.input.messages": askedHello, "error.type": "429"}), [2]string{removedByGate, ""}},
		"a tool's result":   {spanSpec{attrs: tool(attrs{"gen_ai.tool.call.result": "sunny"})}, [2]string{"", removedByGate}},
		"nothing to remove": {callOf("m", 9, 1, nil), [2]string{}},
	} {
		got := inLangfuse(t, closed, tt.span)[0]
		assert.Equal(t, tt.want, [2]string{got.Input, got.Output}, name)
	}
	unmetered := inLangfuse(t, closed, spanSpec{attrs: chat(attrs{"gen_ai.input.messages": askedHello})})[0]
	assert.False(t, unmetered.Tokenised, "Langfuse would bill the words of the notice")
}

func TestASessionInJSONLosesItsQuotes(t *testing.T) {
	span := spanSpec{scope: "mlflow.tracing.provider", attrs: attrs{"mlflow.spanType": `"CHAT_MODEL"`, "session.id": `"s1"`}}
	assert.Equal(t, "s1", inLangfuse(t, closed, span)[0].SessionID)
}

func TestLangfuseGetsUsageWithoutAModel(t *testing.T) {
	got := inLangfuse(t, closed, spanSpec{name: "ask", attrs: attrs{inputTokens: 60, outputTokens: 6}})
	assert.Equal(t, fakelangfuse.Usage{"input": 60, "output": 6}, got.Usage())
}

func TestLangfuseShowsAWorkflowsInputAndOutput(t *testing.T) {
	got := inLangfuse(t, open, spanSpec{scope: "opentelemetry.instrumentation.langchain", name: "LangGraph.workflow", attrs: attrs{
		"traceloop.span.kind": "workflow", "traceloop.entity.name": "LangGraph",
		"traceloop.entity.input": `{"inputs":{"topic":"hello there"}}`, "traceloop.entity.output": `{"outputs":{"joke":"good day"}}`,
	}})[0]
	assert.Contains(t, got.Input, "hello there")
	assert.Contains(t, got.Output, "good day")
}
