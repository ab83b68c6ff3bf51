package genaiprocessor

import "testing"

func TestAutoGen(t *testing.T) {
	runDialect(t, "autogen", "autogen-core", []dialectCase{
		{name: "execute_tool shell", becomes: "execute_tool shell", source: tool(attrs{"gen_ai.system": "autogen"}), want: attrs{providerName: nil}},
		{name: "autogen process a", scope: "autogen SingleThreadedAgentRuntime", keeps: attrs{"recipient_agent_class": "Manager"}, hides: "message"},
	})
}
