package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	haystackType   = "haystack.component.type"
	haystackOutput = "haystack.component.output"
)

var haystack = Dialect{
	Name:   "haystack",
	Title:  "Haystack",
	Tried:  OwnRecording,
	Yields: true,
	Notes: "Model and usage are only in a call's output, so they need `HAYSTACK_CONTENT_TRACING_ENABLED=true`, and a failed call has no model. " +
		"Spans name no provider and no agent.",
	Scopes:     []string{"haystack"},
	Markers:    []string{"haystack.agent.*", "haystack.component.*", "haystack.pipeline.*", "haystack.tool.*"},
	Namespaces: []string{"haystack.*"},
	Operations: []Operation{
		{When: named("haystack.{agent.step.llm,chat_generator.run}"), Operation: semconv.OpChat},
		{When: named("haystack.agent.step.tool"), Operation: semconv.OpExecuteTool},
		{When: named("haystack.agent.step"), Step: semconv.StepTurn},
		{When: named("haystack.agent.run"), Operation: semconv.OpInvokeAgent},
		{When: named("haystack.*pipeline.run"), Operation: semconv.OpInvokeWorkflow},
		{When: is(haystackType, "*Generator"), Operation: semconv.OpChat},
		{When: is(haystackType, "*Embedder"), Operation: semconv.OpEmbeddings},
		{When: is(haystackType, "*Retriever"), Operation: semconv.OpRetrieval},
		{When: named("haystack.*"), Step: semconv.StepGeneric},
	},
	Mappings: []Mapping{
		{From: "haystack.tool.name", To: semconv.ToolName},
		{From: "haystack.tool.call.id", To: semconv.ToolCallID},
		{From: haystackOutput, Path: "meta.0.model", To: semconv.ResponseModel, On: semconv.OpChat},
	},
	Content: slices.Concat(
		haystackExchange("haystack.agent.step.llm."), haystackExchange("haystack.agent.step.tool."),
		haystackExchange("haystack.agent."), haystackExchange("haystack.component."),
		[]Content{
			{Key: "haystack.pipeline.input_data", Class: policy.Mixed, To: semconv.Input},
			{Key: "haystack.pipeline.output_data", Class: policy.Mixed, To: semconv.Output},
			{Key: "haystack.tool.description", Class: policy.ToolDefinitions, To: semconv.ToolDescription},
		},
		classed(policy.ToolDefinitions, "haystack.agent.tools"),
	),
	CallerWithin: []string{"haystack.pipeline.metadata"},
	Metadata:     []string{haystackType, "haystack.component.name", "haystack.component.fully_qualified_type"},
	Failures:     []Condition{is("haystack.tool.error", "true")},
	// A generator of plain text has the usage beside its replies.
	Quirk: func(s Span) {
		if s.Operation() == semconv.OpChat {
			s.ReadUsage(s.JSON(haystackOutput).Path("meta.0.usage"))
		}
	},
}

func haystackExchange(prefix string) []Content {
	return []Content{
		{Key: prefix + "input", Class: policy.Mixed, To: semconv.Input},
		{Key: prefix + "output", Class: policy.Mixed, To: semconv.Output},
	}
}
