package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestMCP(t *testing.T) {
	const method, operation, toolName, errorType = "mcp.method.name", "gen_ai.operation.name", "gen_ai.tool.name", "error.type"
	for _, c := range []struct {
		name         string
		source, want attrs
	}{
		{
			"tools/call find",
			attrs{method: "tools/call", "mcp.session.id": "s", "jsonrpc.request.id": "1", "mcp.new_key": canary, callArguments: toolArguments},
			attrs{operation: "execute_tool", toolName: "find", "mcp.session.id": "s", "jsonrpc.request.id": "1", errorType: nil},
		},
		{
			"CallTool",
			attrs{method: "tools/call", "mcp.tool.name": "find", callResult: `{"content":[{"text":"CANARY"}],"isError":true}`},
			attrs{operation: "execute_tool", toolName: "find", errorType: "tool_error"},
		},
		{"tools/call structured", attrs{method: "tools/call", callResult: attrs{"isError": true}}, attrs{errorType: "tool_error"}},
		{"tools/call flagged", attrs{method: "tools/call", "mcp.tool.result.is_error": true, "mcp.tool.result.content": canary}, attrs{errorType: "tool_error"}},
		{"tools/call typed", attrs{method: "tools/call", errorType: "tool_error"}, attrs{errorType: "tool_error"}},
		{"tools/call fine", attrs{method: "tools/call", callResult: `{"isError":false,"data":{"isError":true}}`}, attrs{errorType: nil}},
		{"tools/list", attrs{method: "tools/list", "mcp.protocol.version": "2025-06-18"}, attrs{operation: nil, "mcp.protocol.version": "2025-06-18"}},
		{"prompts/get p", attrs{method: "prompts/get", "mcp.prompt.name": "p"}, attrs{operation: nil, "gen_ai.prompt.name": "p"}},
		{
			"resources/read",
			attrs{method: "resources/read", "mcp.resource.uri": "file:///CANARY", "rpc.response.status_code": "-32002"},
			attrs{operation: nil, "rpc.status_code": "-32002", errorType: nil},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, kind := range []ptrace.SpanKind{ptrace.SpanKindClient, ptrace.SpanKindServer} {
				got := run(t, closed, spanSpec{name: c.name, kind: kind, attrs: c.source})
				assertAttrs(t, got.Attributes(), c.want)
				assertAttrs(t, got.Attributes(), attrs{"agentic.dialect": "mcp"})
				assert.Equal(t, c.name, got.Name())
				assert.Equal(t, kind, got.Kind())
				assert.Equal(t, c.want[errorType] != nil, got.Status().Code() == ptrace.StatusCodeError)
				assert.NotContains(t, spanWire(t, got), canary)
			}
		})
	}
}

func TestMCPLeavesOrdinarySpans(t *testing.T) {
	assertOrdinary(t, spanSpec{name: "POST /mcp", attrs: attrs{"mcp.session.id": "s", "mcp.protocol.version": "2025-06-18", "note": "a b"}})
}
