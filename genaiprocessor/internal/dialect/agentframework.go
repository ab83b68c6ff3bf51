package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var agentFramework = Dialect{
	Name:  "agent_framework",
	Title: "Microsoft Agent Framework and Microsoft.Extensions.AI",
	Tried: OwnRecording,
	Notes: "An unnamed agent gets no name, since the framework uses its random id. " +
		"Every log record of the framework's own loggers is gated, because its debug lines quote function arguments and results.",
	Scopes: []string{
		"agent_framework", "agent_framework.*", "Microsoft.Agents.AI*", "Microsoft.Extensions.AI*",
		"Experimental.Microsoft.Agents.AI*", "Experimental.Microsoft.Extensions.AI*",
	},
	// Applications can rename the scopes.
	Markers:    []string{"agent_framework.*", "edge_group.type", "executor.input", "executor.output"},
	SpanNames:  []string{"orchestrate_tools"},
	Namespaces: []string{"agent_framework.*"},
	Operations: []Operation{
		{When: named("orchestrate_tools"), Step: semconv.StepWrapper, Override: true},
		{When: named("workflow.run"), Operation: semconv.OpInvokeWorkflow},
		{When: named("workflow_invoke"), Operation: semconv.OpInvokeWorkflow},
	},
	Mappings: []Mapping{{From: "workflow.name", To: semconv.AgentName, On: semconv.OpInvokeWorkflow}},
	Content: slices.Concat([]Content{
		{Key: "executor.input", Class: policy.Input, To: semconv.Input},
		{Key: "executor.output", Class: policy.Output, To: semconv.Output},
	},
		classed(policy.Mixed, "message.content"),
		classed(policy.System, "workflow.definition", "workflow.description"),
		classed(policy.Errors, "build.error.message"),
	),
	Bodies:   functionLogLines,
	Metadata: []string{"workflow.id", "executor.id", "executor.type", "edge_group.type", "edge_group.delivery_status", "message.type"},
	Quirk: func(s Span) {
		if name := s.Text(semconv.AgentName); ident.IsUUID(name) {
			s.Offer(semconv.AgentID, name)
		}
		// Where the provider gives no call id it uses the tool's name, which would merge parallel calls.
		if s.Target(semconv.ToolCallID) == s.Target(semconv.ToolName) {
			s.Replace(semconv.ToolCallID, "")
		}
		// With the Responses API it calls the previous response the conversation.
		if id := s.Target(semconv.ConversationID); strings.HasPrefix(id, "resp_") {
			s.Replace(semconv.ConversationID, s.Text(semconv.SessionID))
			if semconv.KindOf(s.Operation()).IsModelCall() && id != s.Target(semconv.ResponseID) {
				s.Offer(semconv.RequestPreviousResponse, id)
			}
		}
		// Python passes on the Anthropic API's input count. .NET adds the cache to it.
		if scope, _ := s.Scope(); scope == "agent_framework" && ServesClaude(s) {
			s.InputExcludesCache(standardInput...)
		}
	},
}

// functionLogLines are the debug lines that Agent Framework took over from Semantic Kernel.
var functionLogLines = []Content{
	{Key: "Function arguments:", Class: policy.ToolArguments, To: semconv.ToolCallArguments},
	{Key: "Function result:", Class: policy.ToolResults, To: semconv.ToolCallResult},
}
