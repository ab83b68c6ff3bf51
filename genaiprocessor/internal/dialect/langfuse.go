package dialect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	observation     = "langfuse.observation."
	observationType = observation + "type"
	langfuseScore   = "langfuse.score."
	// LangfuseStatusMessage stands in for the status message of the span.
	LangfuseStatusMessage = observation + "status_message"
)

var langfuse = Dialect{
	Name:       "langfuse",
	Title:      "Langfuse SDK",
	Tried:      OwnRecording,
	Scopes:     []string{"langfuse-sdk"},
	Markers:    []string{observation + "*", langfuseScore + "*"},
	Namespaces: []string{"langfuse.*"},
	Operations: []Operation{
		{When: is(observationType, "generation"), Operation: semconv.OpChat},
		{When: is(observationType, "embedding"), Operation: semconv.OpEmbeddings},
		{When: is(observationType, "tool"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(observationType, "agent"), Operation: semconv.OpInvokeAgent, Named: true},
		{When: is(observationType, "retriever"), Operation: semconv.OpRetrieval},
		{When: is(observationType, "guardrail"), Step: semconv.StepGuardrail},
		{When: is(observationType, "evaluator"), Step: semconv.StepEvaluation},
		{When: is(observationType, "chain"), Root: true, Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: has(observationType), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: observation + "model.name", To: semconv.RequestModel},
		{From: observation + "metadata.ls_provider", To: semconv.ProviderName},
		{From: observation + "prompt.name", To: semconv.PromptName},
		{From: observation + "prompt.version", To: semconv.PromptVersion},
		{From: observation + "completion_start_time", To: semconv.ResponseTimeToFirstChunk, Unit: UnitTimestamp},
		{From: "langfuse.session.id", To: semconv.ConversationID},
		{From: "langfuse.user.id", To: semconv.UserID},
	},
		requestParameters(observation+"model.parameters"),
		requestParameters(observation+"model_parameters"),
	),
	Content: slices.Concat([]Content{
		{Key: observation + "input", Class: policy.Input, To: semconv.Input},
		{Key: observation + "output", Class: policy.Output, To: semconv.Output},
		{Key: observation + "metadata.instructions", Class: policy.System, To: semconv.SystemInstructions},
	},
		classed(policy.Errors, LangfuseStatusMessage),
		classed(policy.Input, "langfuse.trace.input"),
		classed(policy.Output, "langfuse.trace.output", "langfuse.experiment.item.expected_output", langfuseScore+"text"),
		classed(policy.ToolDefinitions, observation+"metadata.tools"),
		classed(policy.Other, observation+"model.parameters", observation+"model_parameters", "langfuse.experiment.description"),
	),
	Metadata: []string{
		observationType, observation + "level", observation + "usage_details", observation + "cost_details",
		"langfuse.trace.name", "langfuse.environment", "langfuse.release", "langfuse.version",
		"langfuse.prompt.name", "langfuse.prompt.version", langfuseScore + "id", langfuseScore + "data_type", langfuseScore + "config_id",
		"langfuse.experiment.id", "langfuse.experiment.name", "langfuse.experiment.dataset.id",
		"langfuse.experiment.item.id", "langfuse.experiment.item.version", "langfuse.experiment.item.root_observation_id",
	},
	Caller: []string{
		observation + "metadata*", "langfuse.trace.metadata*", "langfuse.metadata*", "langfuse.trace.tags", "langfuse.tags",
		"langfuse.experiment.metadata*", "langfuse.experiment.item.metadata*", langfuseScore + "metadata*",
	},
	Failures: []Condition{is(observation+"level", "ERROR")},
	Quirk:    langfuseQuirks,
}

func langfuseQuirks(s Span) {
	s.ReadUsage(s.JSON(observation + "usage_details"))
	s.Offer(semconv.StatedCost, langfuseCost(s.JSON(observation+"cost_details")))
	if s.Text(observationType) != "generation" || s.Has(semconv.OperationName) {
		return
	}
	// The OpenAI wrappers name no provider, and type every call as a generation.
	if name := s.Name(); strings.HasPrefix(name, "OpenAI.") || strings.HasPrefix(name, "OpenAI-") {
		s.Offer(semconv.ProviderName, semconv.ProviderOpenAI)
	}
	if strings.Contains(s.Target(semconv.RequestModel), "embed") {
		s.SetOperation(semconv.OpEmbeddings)
	}
}

// langfuseCost gives the total, which an application may leave to the server to add up.
func langfuseCost(details *jsontree.Node) string {
	if !details.Is(jsontree.Object) {
		return ""
	}
	if total := details.Get("total"); total != nil {
		return total.Text
	}
	var total float64
	for _, part := range details.Items {
		usd, _ := strconv.ParseFloat(part.Text, 64)
		total += usd
	}
	return strconv.FormatFloat(total, 'g', -1, 64)
}
