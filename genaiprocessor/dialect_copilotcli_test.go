package genaiprocessor

import "testing"

func TestCopilotCLI(t *testing.T) {
	runDialect(t, "copilot_cli", "github.copilot", []dialectCase{
		{
			name: "invoke_agent", becomes: "invoke_agent copilot-cli", keeps: attrs{"gen_ai.operation.name": "invoke_agent", "github.copilot.turn_count": 3},
			want: attrs{"agentic.run.turns": 3},
		},
		{
			name: "execute_tool shell", becomes: "execute_tool shell", keeps: tool(nil),
			hides: "github.copilot.tool.parameters.command github.copilot.tool.parameters.file_path",
		},
	})
}
