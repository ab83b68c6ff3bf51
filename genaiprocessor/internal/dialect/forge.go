package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// forge covers both the spans that Forge ships and those of its design document.
var forge = Dialect{
	Name:   "forge",
	Title:  "Forge",
	Scopes: []string{"github.com/initializ/forge*"},
	Markers: []string{
		"forge.task.*", "forge.task_id", "forge.tool.*", "forge.guardrail.*", "forge.llm.*", "forge.loop.*",
		"forge.session.state", "forge.a2a.*",
	},
	Namespaces: []string{"forge.*"},
	Operations: []Operation{
		{When: has("forge.guardrail.gate"), Step: semconv.StepGuardrail},
		{When: named("guardrail.*"), Step: semconv.StepGuardrail},
		{When: named("agent.execute"), Operation: semconv.OpInvokeAgent},
		{When: named("forge.session"), Operation: semconv.OpInvokeAgent},
		{When: named("llm.completion"), Operation: semconv.OpChat},
		{When: named("tool.*"), Operation: semconv.OpExecuteTool, Named: true},
		{When: has("forge.tool.name"), Operation: semconv.OpExecuteTool},
		{When: named("forge.tool_exec"), Operation: semconv.OpExecuteTool},
		{When: has("forge.task.final_state"), Operation: semconv.OpInvokeAgent},
	},
	Mappings: []Mapping{
		{From: "forge.task.id", To: semconv.ConversationID},
		{From: "forge.task_id", To: semconv.ConversationID},
		{From: "forge.correlation_id", To: semconv.CorrelationID},
		{From: "forge.auth.user_id", To: semconv.UserID},
		{From: "forge.channel.user_id", To: semconv.UserID},
		{From: "agent.id", To: semconv.AgentName},
		{From: "agent.id", To: semconv.AgentID},
		{From: "forge.agent.id", To: semconv.AgentID},
		{From: "agent.version", To: semconv.AgentVersion},
		{From: "forge.loop.iteration", To: semconv.RunTurns, On: semconv.OpInvokeAgent},
		{From: "forge.task.final_state", To: semconv.RunOutcome},
		{From: "forge.session.state", To: semconv.RunOutcome},
		{From: "forge.tool.name", To: semconv.ToolName, On: semconv.OpExecuteTool},
		{From: "forge.skill", To: semconv.SkillName},
		{From: "forge.llm.fallback_used", To: semconv.FallbackUsed},
		{From: "forge.guardrail.decision", To: semconv.GuardrailDecision},
		{From: "forge.guardrail.type", To: semconv.GuardrailName},
		{From: "forge.guardrail.gate", To: semconv.GuardrailStage},
		{From: "forge.a2a.method", To: semconv.A2AMethodName},
	},
	Content: slices.Concat([]Content{
		{Key: "forge.tool.args", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: "forge.tool.result", Class: policy.ToolResults, To: semconv.ToolCallResult},
	},
		classed(policy.ToolArguments, "forge.tool.command", "forge.tool.binary"),
		classed(policy.Errors, "forge.tool.error"),
		classed(policy.Mixed, "forge.guardrail.evidence"),
	),
	Metadata: []string{
		"forge.workflow.id", "forge.workflow.execution.id", "forge.workflow.stage.id", "forge.workflow.step.id",
		"forge.guardrail.category", "forge.llm.fallback_provider", "forge.tool.success", "forge.runtime.version",
		"forge.auth.provider", "forge.auth.token_kind", "forge.auth.decision", "forge.auth.org_id",
		"forge.channel", "forge.channel.adapter", "forge.channel.message_id",
		"forge.schedule.id", "forge.schedule.cron", "forge.schedule.source",
		"forge.admission.decision", "forge.admission.scope", "forge.admission.window", "forge.admission.cached",
	},
	Caller: []string{"forge.auth.fail_reason", "forge.channel.target", "forge.admission.reason", "forge.admission.fallback"},
	Failures: []Condition{
		has("forge.tool.error"), is("forge.tool.success", "false"),
		is("forge.task.final_state", "failed"), is("forge.session.state", "failed"),
	},
	Events: []Event{
		forgeEgress("egress.allowed", semconv.DecisionAllow),
		forgeEgress("egress.blocked", semconv.DecisionBlock),
		forgeGuardrail("guardrail.block", semconv.DecisionBlock),
		forgeGuardrail("guardrail.redact", semconv.DecisionRedact),
	},
	// Forge runs one agent per service and names it nowhere else.
	Quirk: func(s Span) {
		if s.Operation() == semconv.OpInvokeAgent {
			s.Offer(semconv.AgentName, s.Service())
		}
	},
}

func forgeEgress(name, decision string) Event {
	return Event{
		Name: name,
		Set:  [2]string{semconv.EgressDecision, decision},
		Copy: [2]string{"domain", semconv.ServerAddress},
	}
}

func forgeGuardrail(name, decision string) Event {
	return Event{
		Name: name,
		Set:  [2]string{semconv.GuardrailDecision, decision},
		Copy: [2]string{"rule", semconv.GuardrailName},
	}
}
