package dialect

import (
	"slices"
	"strings"

	"github.com/hashicorp/go-version"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const springKind = "spring.ai.kind"

var springAI = Dialect{
	Name:  "spring_ai",
	Title: "Spring AI",
	Tried: OwnRecording,
	Notes: "In 1.x, each chat span of a tool loop includes the usage of the earlier ones, which [the ledger](counting.md#what-each-span-adds) takes off. " +
		"Claude's input leaves the cache out before 2.0.3. Spans have only Spring Boot's version, so 3.x is taken for Spring AI 1.x, and 4.1.3 for 2.0.3. " +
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
	Quirk: springAIQuirks,
}

// bootWithWholeInput is what Spring AI 2.0.3 is built on, which adds the cache itself.
var bootWithWholeInput = version.Must(version.NewVersion("4.1.3"))

// springAIQuirks goes by the scope's version, which is Spring Boot's: no span has Spring AI's own.
func springAIQuirks(s Span) {
	_, boot := s.Scope()
	if s.Operation() == semconv.OpChat && strings.HasPrefix(boot, "3.") {
		s.Offer(semconv.CumulativeUsage, "true")
	}
	if !ServesClaude(s) {
		return
	}
	if parsed, err := version.NewVersion(boot); err != nil || parsed.LessThan(bootWithWholeInput) {
		s.InputExcludesCache(standardInput...)
	}
}
