package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	mlflowType    = "mlflow.spanType"
	mlflowUsage   = "mlflow.chat.tokenUsage"
	mlflowInputs  = "mlflow.spanInputs"
	mlflowOutputs = "mlflow.spanOutputs"
	mlflowFormat  = "mlflow.message.format"
)

var mlflow = Dialect{
	Name:  "mlflow",
	Title: "MLflow Tracing",
	Tried: OwnRecording,
	Notes: "Span types are free text, and one that MLflow does not define is a step whose usage is not counted. " +
		"Session and user are metadata of the trace, and are mapped only where MLflow also puts them on a span.",
	Scopes:     []string{"mlflow.tracing.*"},
	Markers:    []string{mlflowType, "mlflow.traceRequestId", mlflowUsage},
	Namespaces: []string{"mlflow.*"},
	Operations: []Operation{
		{When: is(mlflowType, "CHAT_MODEL"), Operation: semconv.OpChat},
		{When: is(mlflowType, "LLM"), Operation: semconv.OpChat},
		{When: is(mlflowType, "EMBEDDING"), Operation: semconv.OpEmbeddings},
		{When: is(mlflowType, "TOOL"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(mlflowType, "AGENT"), Operation: semconv.OpInvokeAgent, Named: true},
		{When: is(mlflowType, "WORKFLOW"), Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: is(mlflowType, "CHAIN"), Root: true, Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: is(mlflowType, "RETRIEVER"), Operation: semconv.OpRetrieval},
		{When: is(mlflowType, "RERANKER"), Operation: semconv.OpRerank},
		{When: is(mlflowType, "GUARDRAIL"), Step: semconv.StepGuardrail},
		{When: is(mlflowType, "EVALUATOR"), Step: semconv.StepEvaluation},
		{When: has(mlflowType), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat(mlflowRequest(semconv.OpChat), mlflowRequest(semconv.OpEmbeddings), []Mapping{
		{From: "mlflow.llm.model", To: semconv.RequestModel},
		{From: "model", To: semconv.RequestModel, On: semconv.OpChat},
		{From: "mlflow.llm.provider", To: semconv.ProviderName},
		{From: "mlflow.llm.cost", Path: "total_cost", To: semconv.StatedCost},
		{From: mlflowUsage, Path: "input_tokens", To: semconv.UsageInput},
		{From: mlflowUsage, Path: "output_tokens", To: semconv.UsageOutput},
		{From: mlflowUsage, Path: "total_tokens", To: TotalTokens},
		{From: mlflowUsage, Path: "cache_read_input_tokens", To: semconv.UsageCacheRead},
		{From: mlflowUsage, Path: "cache_creation_input_tokens", To: semconv.UsageCacheWrite},
		{From: "mlflow.trace.session", To: semconv.ConversationID},
		{From: "mlflow.trace.user", To: semconv.UserID},
	}),
	Content: slices.Concat([]Content{
		{Key: "mlflow.chat.tools", Class: policy.ToolDefinitions, To: semconv.ToolDefinitions},
		{Key: mlflowInputs, Class: policy.Input, To: semconv.Input},
		{Key: mlflowOutputs, Class: policy.Output, To: semconv.Output},
	},
		// mlflow.chat.messages holds the question and the answer in one list.
		classed(policy.Mixed, "mlflow.chat.messages", "mlflow.trace.intermediate_outputs"),
		classed(policy.Output, "mlflow.chunk.value"),
	),
	CallerWithin: []string{"metadata", "mlflow.traceTag.*"},
	Metadata: []string{
		mlflowType, mlflowUsage, mlflowFormat, "mlflow.traceRequestId", "mlflow.experimentId", "mlflow.spanFunctionName", "mlflow.llm.cost",
	},
	Events: []Event{{Name: "mlflow.chunk.item.*", FirstChunk: true, Response: "mlflow.chunk.value", Opaque: true, Class: policy.Output}},
	Quirk: func(s Span) {
		if s.Operation() != semconv.OpChat {
			return
		}
		// The request's arguments are attributes too.
		s.OfferName(semconv.UserID, s.Text("user"))
		// Only beside an API's messages: a function of the application's may call its prompt user.
		if inputs := s.JSON(mlflowInputs); inputs.Get("messages") != nil {
			s.OfferName(semconv.UserID, inputs.Get("user").String())
		}
		s.ReadUsage(s.JSON("usage")) // of the OpenAI Agents integration
		// Some releases pass on Anthropic's input count. The response's own figures settle which.
		if s.Text(mlflowFormat) == "anthropic" {
			s.InputExcludesCache(mlflowUsage)
			s.ReadUsage(s.JSON(mlflowOutputs).Get("usage"))
		}
	},
}

// mlflowRequest reads a call's settings from its inputs. On other spans the
// same members are a function's arguments, and so content.
func mlflowRequest(operation string) []Mapping {
	rows := requestParameters(mlflowInputs)
	for i := range rows {
		rows[i].On = operation
	}
	return rows
}
