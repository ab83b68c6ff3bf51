package dialect

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var harnessBook = Dialect{
	Name:       "harness_book",
	Title:      "The harness book",
	Markers:    []string{"harness.session_id", "harness.agent_id", "harness.context_utilization"},
	Namespaces: []string{"harness.*", "subagent.*"},
	Operations: []Operation{
		{When: named("agent.run"), Operation: semconv.OpInvokeAgent},
		{When: named("agent.turn"), Step: semconv.StepTurn},
		{When: named("agent.compact"), Step: semconv.StepCompaction},
		{When: named("subagent.spawn"), Step: semconv.StepWrapper},
		{When: named(semconv.LegacyCompletion), Operation: semconv.OpChat},
		{When: named("tool.call"), Operation: semconv.OpExecuteTool},
	},
	Mappings: []Mapping{
		{From: "harness.session_id", To: semconv.ConversationID},
		{From: "harness.task_id", To: semconv.InvocationID},
		{From: "harness.agent_id", To: semconv.AgentID},
		{From: "harness.final_iteration", To: semconv.RunTurns, Unit: UnitIndex},
		{From: "harness.context_utilization", To: semconv.ContextUtilization},
		{From: "tool.name", To: semconv.ToolName},
	},
	Content:  classed(policy.Input, "subagent.objective_preview"),
	Metadata: []string{"subagent.tools_allowed", "tool.is_error"},
	Failures: []Condition{is("tool.is_error", "true")},
	Quirk:    harnessBookAgent,
}

func harnessBookAgent(s Span) {
	// Sub-agents have random ids, which must not become metric labels.
	name := s.Text("harness.agent_id")
	spawned := strings.HasPrefix(name, "sub-")
	if spawned {
		name = "subagent"
	}
	s.Offer(semconv.AgentName, name)
	if s.Operation() != semconv.OpInvokeAgent {
		return
	}
	if spawned {
		s.Offer(semconv.Subagent, "true")
	}
	if !s.Failed() && !s.Has("harness.final_iteration") {
		s.Offer(semconv.RunOutcome, semconv.OutcomeIncomplete)
	}
}
