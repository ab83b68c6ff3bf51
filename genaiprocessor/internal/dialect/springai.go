package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const springKind = "spring.ai.kind"

var springAI = Dialect{
	Name:  "spring_ai",
	Title: "Spring AI",
	Notes: "In 1.1, each chat span of a tool loop includes the usage of the earlier ones; one span cannot show this, so such loops are overcounted. " +
		"Prompts are in application logs, which are recognised by the logger's name as their scope: lines read from a file have none, and pass.",
	Scopes:  []string{"org.springframework.ai.*"},
	Markers: []string{"spring.ai.*"},
	// Model spans may have only standard keys.
	SharedScopes: []string{"org.springframework.boot"},
	Namespaces:   []string{"spring.ai.*", "db.vector.query.*"},
	Operations: []Operation{
		{When: is(springKind, "chat_client"), Operation: semconv.OpInvokeAgent},
		{When: is(springKind, "tool_call"), Operation: semconv.OpExecuteTool},
		{When: is("db.operation.name", "query"), With: springKind, Operation: semconv.OpRetrieval},
		{When: has(springKind), Step: semconv.StepGeneric},
	},
	Mappings: []Mapping{
		{From: "spring.ai.tool.definition.name", To: semconv.ToolName},
		{From: "spring.ai.tool.call.id", To: semconv.ToolCallID},
		{From: "spring.ai.tool.type", To: semconv.ToolType},
		{From: "spring.ai.chat.client.conversation.id", To: semconv.ConversationID},
		{From: "spring.ai.chat.client.stream", To: semconv.RequestStream},
		{From: "db.collection.name", To: semconv.DataSourceID, On: semconv.OpRetrieval},
		{From: "db.vector.query.top_k", To: semconv.RetrievalTopK, On: semconv.OpRetrieval},
	},
	Content: slices.Concat([]Content{
		{Key: "spring.ai.tool.call.arguments", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
		{Key: "spring.ai.tool.call.result", Class: policy.ToolResults, To: semconv.ToolCallResult},
		{Key: "spring.ai.tool.definition.description", Class: policy.ToolDefinitions, To: semconv.ToolDescription},
		{Key: "db.vector.query.content", Class: policy.Documents, To: semconv.RetrievalQueryText},
		{Key: "db.vector.query.response.documents", Class: policy.Documents, To: semconv.RetrievalDocuments},
	},
		classed(policy.ToolDefinitions, "spring.ai.tool.definition.schema"),
		classed(policy.Documents, "db.vector.query.filter"),
	),
	Bodies: []Content{
		{Key: "Chat Model Prompt Content:", Class: policy.Mixed, To: semconv.Input},
		{Key: "Chat Client Prompt Content:", Class: policy.Mixed, To: semconv.Input},
		{Key: "Image Model Prompt Content:", Class: policy.Input, To: semconv.Input},
		{Key: "Chat Model Completion:", Class: policy.Output, To: semconv.Output},
		{Key: "Chat Client Completion:", Class: policy.Output, To: semconv.Output},
		{Key: "Vector Store Query Response:", Class: policy.Documents, To: semconv.Output},
	},
	Metadata: []string{
		springKind, "spring.ai.advisor.name", "spring.ai.advisor.order", "spring.ai.chat.client.advisors",
		"spring.ai.chat.client.tool.names", "spring.ai.model.request.tool.names", "db.vector.query.similarity_threshold",
	},
	Quirk: func(s Span) {
		if servesClaude(s) {
			s.InputExcludesCache()
		}
	},
}
