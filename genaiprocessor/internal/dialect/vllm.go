package dialect

import (
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// A caller can choose the id, so it is not taken for the response's.
const vLLMRequestID = semconv.RequestID

var vLLM = Dialect{
	Name:  "vllm",
	Title: "vLLM",
	Notes: "Its spans name no model, provider or finish reason, and count as chat unless the request id shows another API. " +
		"A call counts once with its client's span if the client passes its trace context on, or has the request's id as the response's.",
	Markers: []string{"gen_ai.latency.*"},
	Operations: []Operation{
		// The OpenAI-compatible server starts each id with its API's prefix.
		{When: is(vLLMRequestID, "embd-*"), Operation: semconv.OpEmbeddings},
		{When: is(vLLMRequestID, "cmpl-*"), Operation: semconv.OpTextCompletion},
		{When: is(vLLMRequestID, "{rerank,score}-*"), Operation: semconv.OpRerank},
		{When: named("llm_request"), Operation: semconv.OpChat},
	},
	Mappings: []Mapping{{From: "gen_ai.latency.time_to_first_token", To: semconv.ResponseTimeToFirstChunk}},
}
