package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const strandsScope = "strands.telemetry.tracer"

var strands = Dialect{
	Name:  "strands",
	Title: "AWS Strands Agents, and AgentCore's log records",
	Tried: OwnRecording,
	Notes: "Usage on an agent span covers the agent object's whole life and cannot be undone; it is never counted. " +
		"In Python, cached tokens are added to the input only when the total, or a cache count above the input, shows that they are missing. " +
		"The access key id that AgentCore puts on ordinary AWS SDK spans passes unchanged.",
	Scopes:  []string{strandsScope, "strands-agents"},
	Markers: []string{"gen_ai.event.start_time"},
	Operations: []Operation{
		{When: is(semconv.OperationName, "invoke_swarm"), Operation: semconv.OpInvokeWorkflow, Override: true},
		{When: is(semconv.OperationName, "invoke_graph"), Operation: semconv.OpInvokeWorkflow, Override: true},
		{When: named("execute_event_loop_cycle"), Step: semconv.StepTurn},
		{When: has("agent_loop.cycle_id"), Step: semconv.StepTurn},
		{When: has("event_loop.cycle_id"), Step: semconv.StepTurn},
	},
	Mappings: []Mapping{
		{From: "gen_ai.server.time_to_first_token", To: semconv.ResponseTimeToFirstChunk, Unit: UnitMilliseconds},
	},
	Content: slices.Concat([]Content{
		{Key: "system_prompt", Class: policy.System, To: semconv.SystemInstructions},
	},
		classed(policy.ToolDefinitions, "gen_ai.tool.json_schema"),
		classed(policy.ToolResults, "tool.result"),
		classed(policy.Other, "aws.auth.account.access_key"),
	),
	Metadata: []string{
		"gen_ai.event.start_time", "gen_ai.event.end_time", "gen_ai.tool.status", "gen_ai.agent.tools",
		"event_loop.cycle_id", "event_loop.parent_cycle_id", "agent_loop.cycle_id",
	},
	Failures: []Condition{is("gen_ai.tool.status", "error")},
	// AgentCore moves a span's messages to a log record that it names after the span's scope.
	Events: []Event{
		{Name: strandsScope, Opaque: true, Class: policy.Mixed},
		{Name: "opentelemetry.instrumentation.*", Opaque: true, Class: policy.Mixed},
		{Name: "openinference.instrumentation.*", Opaque: true, Class: policy.Mixed},
	},
	Quirk: func(s Span) {
		// In JavaScript, the provider is the service's name.
		scope, _ := s.Scope()
		if s.Text(semconv.ProviderName) == scope || s.Text(semconv.LegacySystem) == scope {
			s.Replace(semconv.ProviderName, "")
		}
		// JavaScript passes on Anthropic's count, and adds its total up from that.
		if scope != strandsScope && strings.HasPrefix(s.Target(semconv.RequestModel), "claude-") {
			s.InputExcludesCache(standardInput...)
		}
	},
}
