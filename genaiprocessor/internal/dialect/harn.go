package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const harnDetails = "harn.meta_json"

var harn = Dialect{
	Name:  "harn",
	Title: "Harn",
	Tried: OwnRecording,
	Notes: "Harn's own exporter sends its model calls. Tool calls come from the [harn connector](harn.md), already in the conventions. " +
		"`harn.args_hash` is an unsalted digest of the arguments.",
	Markers:    []string{"harn.args_hash"},
	Namespaces: []string{"harn.*"},
	Operations: []Operation{
		{When: is("harn.kind", "llm_call"), Operation: semconv.OpChat},
		{When: is("harn.kind", "pipeline"), Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: has("harn.kind"), Step: semconv.StepGeneric},
	},
	Mappings: []Mapping{
		{From: harnDetails, Path: "provider", To: semconv.ProviderName, On: semconv.OpChat},
		{From: harnDetails, Path: "model", To: semconv.RequestModel, On: semconv.OpChat},
		{From: harnDetails, Path: "cost_usd", To: semconv.UsageCost, On: semconv.OpChat},
	},
	Content: slices.Concat(
		classed(policy.Errors, "harn.event.error"),
		classed(policy.ToolArguments, "harn.layer.key"), // An idempotency key is made from the arguments.
		[]Content{{Key: harnDetails, Class: policy.Mixed, Yields: true}},
	),
	CallerWithin: []string{harnDetails},
	Metadata: []string{
		"harn.args_hash", "harn.executor", "harn.mcp_server", "harn.iteration", "harn.status",
		"harn.rendered_result_size", "harn.trace_id", "harn.parent_span_id", "harn.kind", "harn.execution.id",
	},
	Caller: []string{"harn.mode", "harn.event.category"},
	Quirk: func(s Span) {
		if s.Operation() != semconv.OpChat {
			return
		}
		details := s.JSON(harnDetails)
		s.ReadUsage(details)
		if details.Get("status").String() == "error" {
			s.Fail()
		}
	},
}
