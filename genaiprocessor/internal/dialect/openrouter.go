package dialect

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const openRouterMetadata = "trace.metadata.openrouter."

var openRouter = Dialect{
	Name:   "openrouter",
	Title:  "OpenRouter Broadcast",
	Tried:  PublicRecording,
	Yields: true,
	Notes: "The spans below a generation time its attempts and phases, and are steps. " +
		"The provider is the model's maker; `" + openRouterMetadata + "provider_name` has the host.",
	Scopes:  []string{"openrouter"},
	Markers: []string{openRouterMetadata + "*"},
	Operations: []Operation{
		{When: is("span.type", "span"), Step: semconv.StepGeneric, Override: true},
	},
	Mappings: []Mapping{
		{From: openRouterMetadata + "first_token_ms", To: semconv.ResponseTimeToFirstChunk, Unit: UnitMilliseconds, On: semconv.OpChat},
	},
	Content:      classed(policy.Mixed, "trace.input", "trace.output", "span.input", "span.output"),
	CallerWithin: []string{"trace.metadata.*", "span.metadata.*"},
	Metadata:     []string{"span.type", "span.level", openRouterMetadata + "provider_name"},
}
