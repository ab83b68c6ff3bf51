package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// agenticSchema has no scope, and its span names are only examples, so its
// spans are told apart by their keys.
var agenticSchema = Dialect{
	Name:     "agentic_schema",
	Title:    "Data Schema for Agentic AI Application Observability",
	Fallback: true,
	Markers: []string{
		"gen_ai.planning.*", "gen_ai.reasoning.input", "gen_ai.reasoning.logic", "gen_ai.reasoning.output",
		"gen_ai.prompt_template.*", "gen_ai.response.is_streaming",
		"agent.source.id", "agent.target.id", "coordination.type",
		"error.original_span_id", "error.handled_outcome", "retry.original_span_id",
		"recursion.input", "recursion.output", "output.content", "output.satisfaction_rating_expected",
	},
	Operations: []Operation{
		{When: has("error.original_span_id"), Step: semconv.StepErrorHandling},
		{When: has("error.handled_outcome"), Step: semconv.StepErrorHandling},
		{When: has("retry.original_span_id"), Step: semconv.StepRetry},
		{When: has("agent.target.id"), Step: semconv.StepHandoff},
		{When: has("agent.source.id"), Step: semconv.StepHandoff},
		{When: has("coordination.type"), Step: semconv.StepHandoff},
		{When: has("gen_ai.planning.input"), Operation: semconv.OpPlan},
		{When: has("gen_ai.planning.output"), Operation: semconv.OpPlan},
		{When: has("gen_ai.planning.steps_count"), Operation: semconv.OpPlan},
		{When: has("gen_ai.reasoning.input"), Step: semconv.StepReasoning},
		{When: has("gen_ai.reasoning.logic"), Step: semconv.StepReasoning},
		{When: has("gen_ai.reasoning.output"), Step: semconv.StepReasoning},
		{When: has("recursion.depth"), Step: semconv.StepRecursion},
		{When: has("recursion.input"), Step: semconv.StepRecursion},
		{When: has("recursion.output"), Step: semconv.StepRecursion},
		{When: has("output.satisfaction_rating_expected"), Step: semconv.StepFinalOutput},
		{When: has("output.content"), Step: semconv.StepFinalOutput},
		{When: has("gen_ai.tool.parameters"), Operation: semconv.OpExecuteTool},
		{When: has("gen_ai.tool.output"), Operation: semconv.OpExecuteTool},
		{When: has("agent.id"), With: "input.value", Operation: semconv.OpInvokeAgent},
		{When: has("agent.id"), With: "output.value", Operation: semconv.OpInvokeAgent},
	},
	Mappings: []Mapping{
		{From: "agent.id", To: semconv.AgentID},
		{From: "agent.target.id", To: semconv.TransferTargetName},
		{From: "retry.attempt_number", To: semconv.Attempt},
	},
	Content: slices.Concat([]Content{
		{Key: "gen_ai.prompt_template.variables", Class: policy.Input, To: semconv.PromptVariables},
		{Key: "recursion.input", Class: policy.Input, To: semconv.Input},
		{Key: "recursion.output", Class: policy.Output, To: semconv.Output},
		{Key: "output.content", Class: policy.Output, To: semconv.Output},
	},
		classed(policy.System, "gen_ai.prompt_template.content"),
		classed(policy.Input, "gen_ai.planning.input", "gen_ai.reasoning.input", "message.payload"),
		classed(policy.Reasoning, "gen_ai.planning.output", "gen_ai.reasoning.logic", "gen_ai.reasoning.output"),
		classed(policy.Output, "gen_ai.response.chunk.content", "gen_ai.response.chunk.metadata"),
	),
	Metadata: []string{
		"agent.source.id", "coordination.type", "message.id", "error.original_span_id",
		"retry.original_span_id", "retry.strategy", "output.format",
	},
	Caller: []string{"error.handled_outcome", "output.recipient", "output.satisfaction_rating_expected"},
	Events: []Event{{
		Name: "gen_ai.response.chunk", FirstChunk: true,
		Chunk: "gen_ai.response.chunk.content", Sequence: "gen_ai.response.chunk.sequence_number",
		Details: "gen_ai.response.chunk.metadata",
	}},
	// An agent has no name but its id, which the schema means to be stable.
	Quirk: func(s Span) {
		if s.Operation() == semconv.OpInvokeAgent {
			s.Offer(semconv.AgentName, s.Text("agent.id"))
		}
	},
}
