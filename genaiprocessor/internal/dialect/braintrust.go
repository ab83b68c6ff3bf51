package dialect

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	braintrustAttributes = "braintrust.span_attributes"
	braintrustMetrics    = "braintrust.metrics"
	braintrustMetadata   = "braintrust.metadata"
)

var braintrust = Dialect{
	Name:       "braintrust",
	Title:      "Braintrust's attributes",
	Tried:      PublicRecording,
	Yields:     true,
	Notes:      "Metrics on a span whose type is not `llm` repeat those of its calls, and are not counted.",
	Markers:    []string{braintrustAttributes, braintrustAttributes + ".*", braintrustMetrics, braintrustMetrics + ".*"},
	Namespaces: []string{"braintrust.*"},
	Mappings: slices.Concat([]Mapping{
		{From: braintrustMetadata, Path: "provider", To: semconv.ProviderName},
		{From: braintrustMetadata, Path: "model", To: semconv.RequestModel},
		{From: braintrustMetadata + ".model", To: semconv.RequestModel},
		{From: braintrustMetrics, Path: "time_to_first_token", To: semconv.ResponseTimeToFirstChunk},
		{From: braintrustMetrics + ".prompt_tokens", To: semconv.UsageInput},
		{From: braintrustMetrics + ".completion_tokens", To: semconv.UsageOutput},
		{From: braintrustMetrics + ".tokens", To: TotalTokens},
		{From: braintrustMetrics + ".prompt_cached_tokens", To: semconv.UsageCacheRead},
		{From: braintrustMetrics + ".prompt_cache_creation_tokens", To: semconv.UsageCacheWrite},
		{From: braintrustMetrics + ".completion_reasoning_tokens", To: semconv.UsageReasoning},
	},
		callerIdentityIn(braintrustMetadata),
	),
	Content: slices.Concat([]Content{
		{Key: "braintrust.input_json", Class: policy.Mixed, To: semconv.Input},
		{Key: "braintrust.input", Class: policy.Mixed, To: semconv.Input},
		{Key: "braintrust.output_json", Class: policy.Mixed, To: semconv.Output},
		{Key: "braintrust.output", Class: policy.Mixed, To: semconv.Output},
	},
		classed(policy.Output, "braintrust.expected", "braintrust.expected_json"),
		classed(policy.Mixed, braintrustMetadata),
		classed(policy.Other, braintrustMetrics, "braintrust.scores"), // The application can put anything there.
	),
	CallerWithin: []string{braintrustMetadata + "*"},
	Metadata:     []string{braintrustAttributes + ".type", "braintrust.parent"},
	Quirk:        braintrustQuirks,
}

func braintrustQuirks(s Span) {
	s.ReadUsage(s.JSON(braintrustMetrics))
	switch kind := cmp.Or(s.JSON(braintrustAttributes).Get("type").String(), s.Text(braintrustAttributes+".type")); {
	case kind == "" || s.Has(semconv.OperationName):
	case kind == "llm" && s.Operation() == "":
		s.SetOperation(semconv.OpChat)
	case kind == "tool":
		s.SetOperation(semconv.OpExecuteTool)
		s.Offer(semconv.ToolName, s.Name())
	case kind == "score":
		s.SetStep(semconv.StepEvaluation)
	case kind != "llm":
		s.SetStep(semconv.StepGeneric)
	}
}
