package dialect

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var autoGen = Dialect{
	Name:   "autogen",
	Title:  "AutoGen",
	Tried:  OwnRecording,
	Yields: true,
	Notes: "It has no model spans: add an instrumentation of the provider's SDK. " +
		"The runtime's spans are steps, and carry the agents' messages.",
	Scopes:     []string{"autogen-core", "autogen *"},
	Operations: []Operation{{When: named("autogen *"), Step: semconv.StepGeneric}},
	Content:    classed(policy.Mixed, "message"),
	Metadata:   []string{"sender_agent_type", "sender_agent_class", "recipient_agent_type", "recipient_agent_class"},
}
