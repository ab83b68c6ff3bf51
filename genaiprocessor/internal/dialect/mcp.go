package dialect

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var mcp = Dialect{
	Name:  "mcp",
	Title: "Model Context Protocol",
	Tried: OwnRecording,
	Notes: "Spans with `mcp.method.name` keep their name and kind, and only `tools/call` is a tool call. " +
		"A result with `isError` fails the call. A session id or protocol version alone makes no span GenAI.",
	Markers:    []string{"mcp.*"},
	Ambient:    []string{semconv.MCPSessionID, semconv.MCPProtocolVersion},
	Namespaces: []string{"mcp.*"},
	Operations: []Operation{
		{When: named(semconv.MCPMethodCallTool + " *"), Operation: semconv.OpExecuteTool, Named: true},
		{When: named("MCP send " + semconv.MCPMethodCallTool + " *"), Operation: semconv.OpExecuteTool, Named: true},
		{When: is(semconv.MCPMethodName, semconv.MCPMethodCallTool), Operation: semconv.OpExecuteTool},
	},
	Mappings: []Mapping{
		{From: "mcp.tool.name", To: semconv.ToolName},
		{From: "mcp.prompt.name", To: semconv.PromptName},
	},
	Content: []Content{
		{Key: "mcp.tool.result.content", Class: policy.ToolResults, To: semconv.ToolCallResult},
	},
	Metadata: []string{
		semconv.MCPSessionID, semconv.MCPProtocolVersion, "mcp.request.id", "mcp.transport",
		"mcp.client.name", "mcp.client.version", "mcp.server.name", "mcp.server.version",
	},
	Failures: []Condition{is("mcp.tool.result.is_error", "true")},
	Quirk: func(s Span) {
		if s.Operation() == semconv.OpExecuteTool {
			failOnMCPError(s, semconv.ToolCallResult)
			failOnMCPError(s, "mcp.response.value")
		}
	},
}

// failOnMCPError fails a tool call whose MCP result, under key, says isError.
func failOnMCPError(s Span, key string) {
	const flag = "isError"
	if !strings.Contains(s.Text(key), flag) {
		return // Most results are never parsed.
	}
	if value := s.JSON(key).Get(flag); value != nil && value.Text == "true" {
		s.Fail()
	}
}
