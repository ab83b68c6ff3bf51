package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var copilotCLI = Dialect{
	Name:    "copilot_cli",
	Title:   "GitHub Copilot CLI",
	Tried:   OwnRecording,
	Yields:  true,
	Notes:   "See [Coding agents](coding-agents.md). Its spans follow the conventions, and its provider is `github` whoever serves the model.",
	Scopes:  []string{"github.copilot"},
	Markers: []string{"github.copilot.turn_id", "github.copilot.turn_count"},
	Mappings: []Mapping{
		{From: "github.copilot.interaction_id", To: semconv.TurnID},
		{From: "github.copilot.turn_count", To: semconv.RunTurns},
		{From: "enduser.pseudo.id", To: semconv.UserID},
	},
	Content: slices.Concat(
		classed(policy.ToolArguments, "github.copilot.tool.parameters.*"),
		classed(policy.Errors, "github.copilot.message"),
	),
	Quirk: func(s Span) {
		if s.Operation() == semconv.OpInvokeAgent {
			s.Offer(semconv.AgentName, "copilot-cli")
		}
	},
}
