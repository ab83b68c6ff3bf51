package dialect

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const difyKind = "gen_ai.span.kind"

var dify = Dialect{
	Name:    "dify",
	Title:   "Dify, and others that write `" + difyKind + "`",
	Yields:  true,
	Notes:   "Only LLM nodes report usage: an agent or a classifier node is a step.",
	Markers: []string{difyKind},
	Operations: []Operation{
		{When: is(difyKind, "LLM"), Operation: semconv.OpChat},
		{When: is(difyKind, "EMBEDDING"), Operation: semconv.OpEmbeddings},
		{When: is(difyKind, "RETRIEVER"), Operation: semconv.OpRetrieval},
		{When: is(difyKind, "RERANKER"), Operation: semconv.OpRerank},
		{When: is(difyKind, "TOOL"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(difyKind, "AGENT"), Operation: semconv.OpInvokeAgent, Named: true},
		{When: is(difyKind, "{CHAIN,TASK,STEP,ENTRY}"), Step: semconv.StepGeneric},
	},
	Content: []Content{
		{Key: "retrieval.query", Class: policy.Documents, To: semconv.RetrievalQueryText},
		{Key: "retrieval.document", Class: policy.Documents, To: semconv.RetrievalDocuments},
	},
	Metadata: []string{difyKind, "gen_ai.framework"},
	// It names a provider by its plugin, as in langgenius/openai/openai.
	Quirk: func(s Span) {
		if plugin := s.Target(semconv.ProviderName); strings.Count(plugin, "/") == 2 {
			s.Replace(semconv.ProviderName, plugin[strings.LastIndexByte(plugin, '/')+1:])
		}
	},
}
