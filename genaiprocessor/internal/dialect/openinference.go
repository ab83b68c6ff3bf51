package dialect

import (
	"regexp"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const openInferenceKind = "openinference.span.kind"

var openInference = Dialect{
	Name:   "openinference",
	Title:  "OpenInference",
	Tried:  OwnRecording,
	Notes:  "BeeAI's instrumentation has a span for each event: a call's start counts, and so does a later event that has tokens.",
	Scopes: []string{"openinference.instrumentation.*", "@arizeai/openinference-*"},
	Markers: []string{
		openInferenceKind, "llm.token_count.*", "llm.model_name", "llm.input_messages.*", "llm.output_messages.*",
		"llm.invocation_parameters", "llm.tools.*", "embedding.embeddings.*", "retrieval.documents.*",
		"reranker.query", "reranker.input_documents.*", "reranker.output_documents.*",
		"crew_agents", "crew_tasks", "crew_inputs",
	},
	Namespaces: []string{
		"openinference.*", "llm.*", "embedding.*", "retrieval.*", "reranker.*",
	},
	Operations: []Operation{
		{When: is(openInferenceKind, "LLM"), With: "llm.prompts", Operation: semconv.OpTextCompletion},
		{When: is(openInferenceKind, "LLM"), With: "llm.prompts.0.prompt.text", Operation: semconv.OpTextCompletion},
		{When: is(openInferenceKind, "LLM"), Operation: semconv.OpChat},
		{When: is(openInferenceKind, "EMBEDDING"), Operation: semconv.OpEmbeddings},
		{When: is(openInferenceKind, "TOOL"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(openInferenceKind, "AGENT"), Operation: semconv.OpInvokeAgent, Named: true},
		{When: is(openInferenceKind, "RETRIEVER"), Operation: semconv.OpRetrieval},
		{When: is(openInferenceKind, "RERANKER"), Operation: semconv.OpRerank},
		{When: is(openInferenceKind, "GUARDRAIL"), Step: semconv.StepGuardrail},
		{When: is(openInferenceKind, "EVALUATOR"), Step: semconv.StepEvaluation},
		{When: is(openInferenceKind, "CHAIN"), Root: true, Operation: semconv.OpInvokeWorkflow, Named: true},
		{When: has(openInferenceKind), Step: semconv.StepGeneric},
	},
	Mappings: slices.Concat([]Mapping{
		{From: "llm.provider", To: semconv.ProviderName},
		{From: "llm.system", To: semconv.ProviderName},
		{From: "llm.request.model_name", To: semconv.RequestModel},
		{From: "llm.response.model_name", To: semconv.ResponseModel},
		{From: "llm.cost.total", To: semconv.StatedCost},
		{From: "llm.finish_reason", To: semconv.ResponseFinishReasons},
		{From: "llm.token_count.prompt", To: semconv.UsageInput},
		{From: "llm.token_count.completion", To: semconv.UsageOutput},
		{From: "llm.token_count.total", To: TotalTokens},
		{From: "llm.token_count.prompt_details.cache_read", To: semconv.UsageCacheRead},
		{From: "llm.token_count.prompt_details.cache_write", To: semconv.UsageCacheWrite},
		{From: "llm.token_count.prompt_details.audio", To: semconv.UsageAudioInput},
		{From: "llm.token_count.completion_details.reasoning", To: semconv.UsageReasoning},
		{From: "llm.token_count.completion_details.audio", To: semconv.UsageAudioOutput},
		{From: "llm.invocation_parameters.service_tier", To: semconv.OpenAIRequestServiceTier},
		{From: "llm.invocation_parameters.speed", To: semconv.RequestSpeed},
		{From: "llm.prompt_template.version", To: semconv.PromptVersion},
		{From: "reranker.top_k", To: semconv.RetrievalTopK},
		{From: "tool.name", To: semconv.ToolName, On: semconv.OpExecuteTool},
		{From: "tool.id", To: semconv.ToolCallID},
		{From: "tool_call.id", To: semconv.ToolCallID},
		{From: "agent.name", To: semconv.AgentName},
	},
		callerIdentityIn("metadata"),
		langChainAgent("metadata", "lc_agent_name"),
		requestParameters("llm.invocation_parameters"),
		requestParameters("embedding.invocation_parameters"),
		oneOf(semconv.RequestModel, "llm.model_name", "embedding.model_name", "reranker.model_name"),
	),
	Content: slices.Concat([]Content{
		{Key: "llm.input_messages.*", Class: policy.Mixed, To: semconv.InputMessages},
		{Key: "llm.output_messages.*", Class: policy.Mixed, To: semconv.OutputMessages},
		{Key: "llm.prompts.*", Class: policy.Input, To: semconv.InputMessages},
		{Key: "llm.prompts", Class: policy.Input, To: semconv.InputMessages},
		{Key: "llm.choices.*", Class: policy.Output, To: semconv.OutputMessages},
		{Key: "llm.function_call", Class: policy.ToolArguments, To: semconv.OutputMessages, Part: PartToolCalls},
		{Key: "llm.tools.*", Class: policy.ToolDefinitions, To: semconv.ToolDefinitions},
		{Key: "llm.prompt_template.variables", Class: policy.Input, To: semconv.PromptVariables},
		{Key: "retrieval.documents.*", Class: policy.Documents, To: semconv.RetrievalDocuments},
		{Key: "reranker.query", Class: policy.Documents, To: semconv.RetrievalQueryText},
		{Key: "reranker.output_documents.*", Class: policy.Documents, To: semconv.RetrievalDocuments},
		{Key: "tool.description", Class: policy.ToolDefinitions, To: semconv.ToolDescription},
		{Key: "input.value", Class: policy.Input, To: semconv.Input, Anywhere: true},
		{Key: "output.value", Class: policy.Output, To: semconv.Output, Anywhere: true},
	},
		// tool.parameters is a schema in some instrumentors and the arguments in others.
		classed(policy.Mixed, "llm.invocation_parameters", "tool.parameters", "crew_agents", "crew_tasks", "crew_inputs"),
		classed(policy.System, "llm.prompt_template.template"),
		classed(policy.ToolDefinitions, "tool.json_schema"),
		classed(policy.ToolArguments, "tool_call.function.arguments"),
		classed(policy.Documents, "embedding.embeddings.*", "embedding.invocation_parameters", "reranker.input_documents.*"),
		classed(policy.Other, "metadata", "annotations", "annotations.*", "evaluations", "evaluations.*"),
	),
	CallerWithin: []string{"metadata"},
	Metadata: []string{
		openInferenceKind, "openinference.project.name", "input.mime_type", "output.mime_type",
		"graph.node.id", "graph.node.name", "graph.node.parent_id",
	},
	Events: []Event{{Name: "First Token Stream Event", FirstChunk: true}},
	Quirk:  openInferenceQuirks,
}

func openInferenceQuirks(s Span) {
	// A call that failed has the model that was asked for under this key.
	if !s.Failed() && semconv.KindOf(s.Operation()).IsModelCall() {
		s.Offer(semconv.ResponseModel, s.Text("llm.model_name"))
	}
	// llm.provider names the host, which has more than one API.
	if s.Text("llm.provider") == "google" && s.Text("llm.system") == "vertexai" {
		s.Replace(semconv.ProviderName, semconv.ProviderVertex)
	}
	scope, _ := s.Scope()
	switch library := strings.ReplaceAll(scope[strings.LastIndexByte(scope, '.')+1:], "-", "_"); {
	case strings.HasSuffix(library, "langchain"):
		demoteRunnable(s)
	case strings.HasSuffix(library, "beeai"):
		demoteEvent(s)
	case strings.HasSuffix(library, "openai_agents"):
		// The span of the SDK's whole trace has kind AGENT too.
		if s.Operation() == semconv.OpInvokeAgent && !s.Has("graph.node.id") && !s.Has("agent.name") {
			s.SetOperation(semconv.OpInvokeWorkflow)
		}
	case library == "crewai":
		if s.Operation() == semconv.OpInvokeAgent && s.Has("graph.node.id") {
			s.Replace(semconv.AgentName, s.Text("graph.node.id")) // The span's name adds the task or a method.
		}
	case library == "dspy":
		if s.Operation() == semconv.OpExecuteTool {
			s.Replace(semconv.ToolName, strings.TrimSuffix(s.Target(semconv.ToolName), ".__call__"))
		}
	case library == "llama_index":
		// Every method of a model has kind LLM. The private ones prepare a call.
		if s.Operation() == semconv.OpChat && strings.Contains(s.Name(), "._") && s.Target(semconv.UsageInput) == "" {
			s.SetStep(semconv.StepGeneric)
		}
	case strings.HasSuffix(library, "claude_agent_sdk"):
		// It has no model spans, and passes on the Anthropic API's counts.
		if s.Operation() == semconv.OpInvokeAgent && s.Target(semconv.UsageInput) != "" {
			s.Offer(semconv.OwnUsage, "true")
			s.InputExcludesCache("llm.token_count.prompt")
		}
	}
}

// langChainPart matches the classes of which LangChain builds an agent.
var langChainPart = regexp.MustCompile(`^Runnable|(Parser|PromptTemplate)$`)

// demoteRunnable makes up for kind AGENT on whatever has "agent" in its name.
func demoteRunnable(s Span) {
	switch {
	case s.Operation() != semconv.OpInvokeAgent:
		return
	case langChainPart.MatchString(s.Name()):
		s.SetStep(semconv.StepGeneric)
	case s.Name() == "agent" && s.JSON("metadata").Get("langgraph_node").String() == "agent":
		s.SetStep(semconv.StepTurn) // the node that calls the model in LangGraph's ReAct agent
	default:
		return
	}
	s.Replace(semconv.AgentName, "")
}

// beeAIEvent matches a span that stands for one of BeeAI's events, such as backend.openai.chat.start-14.
var beeAIEvent = regexp.MustCompile(`^[\w.]+\.(\w+)-\d+$`)

// demoteEvent leaves a call its start, and any event that has its tokens. The run is the root.
func demoteEvent(s Span) {
	event := beeAIEvent.FindStringSubmatch(s.Name())
	switch {
	case event == nil:
	case s.Operation() == semconv.OpInvokeAgent:
		s.SetStep(semconv.StepGeneric)
		s.Replace(semconv.AgentName, "")
	case event[1] != "start" && s.Target(semconv.UsageInput) == "":
		s.SetStep(semconv.StepGeneric)
		s.Replace(semconv.ToolName, "")
	case s.Operation() == semconv.OpExecuteTool && s.Target(semconv.ToolName) == s.Name():
		s.Replace(semconv.ToolName, strings.TrimSuffix(s.Text("target"), ".start")) // The name has a serial number.
	}
}
