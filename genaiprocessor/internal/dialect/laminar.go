package dialect

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	laminarType       = "lmnr.span.type"
	laminarInput      = "lmnr.span.input"
	laminarProperties = "lmnr.association.properties."
)

var laminar = Dialect{
	Name:       "laminar",
	Title:      "Laminar",
	Tried:      OwnRecording,
	Yields:     true,
	Notes:      "Its model spans are OpenLLMetry's. An observed function that starts a trace is a workflow.",
	Scopes:     []string{"lmnr.tracer"},
	Markers:    []string{laminarType},
	Namespaces: []string{"lmnr.*"},
	Operations: []Operation{
		{When: is(laminarType, "LLM"), Operation: semconv.OpChat},
		{When: is(laminarType, "TOOL"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(laminarType, "*EVALUAT*"), Step: semconv.StepEvaluation},
		{When: has(semconv.UsageInput), With: semconv.RequestModel, Operation: semconv.OpChat},
		{When: is(laminarType, "DEFAULT"), Root: true, Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: has(laminarType), Step: semconv.StepGeneric},
		{When: has(laminarInput), With: semconv.RequestModel, Operation: semconv.OpChat},
		{When: has(laminarInput), Root: true, Operation: semconv.OpInvokeWorkflow, Named: true},
	},
	Mappings: callerIdentity(laminarProperties),
	Content: []Content{
		{Key: laminarInput, Class: policy.Input, To: semconv.Input},
		{Key: "lmnr.span.output", Class: policy.Output, To: semconv.Output},
	},
	CallerWithin: []string{laminarProperties + "metadata.*"},
	Metadata: []string{
		laminarType, "lmnr.span.path", "lmnr.span.ids_path", "lmnr.span.parent_path", "lmnr.span.parent_ids_path",
		"lmnr.span.instrumentation_source", "lmnr.span.sdk_version", "lmnr.span.language_version",
	},
	Caller: []string{laminarProperties + "*"},
	// It records an observed function's exception, and sets no status.
	Quirk: func(s Span) {
		if s.Raised() && s.Has(laminarInput) {
			s.Fail()
		}
	},
}
