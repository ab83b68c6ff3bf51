package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

const (
	agentName    = "gen_ai.agent.name"
	originalName = "agentic.span.original_name"
	task         = "Tell Zora about the " + canary + " result"
)

func TestNamesThatAreContent(t *testing.T) {
	step := func(more attrs) attrs {
		more["openinference.span.kind"] = "CHAIN"
		return more
	}
	for name, c := range map[string]struct {
		spec spanSpec
		want string
	}{
		"a sentence":        {spanSpec{name: task + ".task", parent: 9, attrs: step(attrs{})}, "unnamed"},
		"personal data":     {spanSpec{name: "mail " + canary + "@example.com", attrs: chat(nil)}, "chat m"},
		"an agent's":        {spanSpec{attrs: agentRun(task)}, "invoke_agent unnamed"},
		"a tool's":          {spanSpec{attrs: tool(attrs{"gen_ai.tool.name": task})}, "execute_tool unnamed"},
		"its input":         {spanSpec{name: canary + ".task", parent: 9, attrs: step(attrs{"input.value": canary})}, "unnamed"},
		"its cut input":     {spanSpec{name: "Writer.CANARY biopsy res.execute", parent: 9, attrs: step(attrs{"task_description": "CANARY biopsy results today"})}, "unnamed"},
		"an argument":       {spanSpec{name: "search " + canary, attrs: tool(attrs{callArguments: `{"q":"CANARY"}`})}, "execute_tool shell"},
		"a resource":        {spanSpec{name: "resources/read file:///CANARY", attrs: attrs{"mcp.method.name": "resources/read", "mcp.resource.uri": "file:///CANARY"}}, "resources/read unnamed"},
		"its input's start": {spanSpec{name: "Review CANARY biop...", attrs: attrs{"openinference.span.kind": "AGENT", "input.value": "Review CANARY biopsy and tell her"}}, "invoke_agent unnamed"},
		"a URL's query":     {spanSpec{name: "GET /s?q=" + canary, attrs: tool(nil)}, "execute_tool shell"},
		"an event's":        {spanSpec{attrs: chat(nil), events: []eventSpec{{name: task}}}, "chat m"},
		"an agent's task":   {spanSpec{attrs: attrs{"gen_ai.operation.name": "invoke_agent", agentName: "CANARY biopsy", "gen_ai.prompt": "CANARY biopsy"}}, "invoke_agent unnamed"},
	} {
		span := run(t, closed, c.spec)
		assert.Equal(t, c.want, span.Name(), name)
		assert.NotContains(t, spanWire(t, span), canary, name)
		assert.Contains(t, spanWire(t, run(t, open, c.spec)), canary, name)
		assert.Contains(t, spanWire(t, run(t, dialectsOnly, c.spec)), canary, name)
	}
}

func TestTitlesStayThoughContentMentionsThem(t *testing.T) {
	const title = "Senior Research Analyst"
	span := run(t, closed, spanSpec{name: title + "._execute_core", attrs: attrs{
		"gen_ai.operation.name": "invoke_agent", agentName: title, "gen_ai.agent.description": title,
		inputMessages: `[{"role":"system","content":"` + title + `. You find things."}]`, "input.value": `{"role":"` + title + `"}`,
	}})
	assertAttrs(t, span.Attributes(), attrs{agentName: title, originalName: title + "._execute_core"})

	handoff := attrs{"gen_ai.tool.name": "handoff to " + title}
	assertAttrs(t, run(t, closed, spanSpec{attrs: tool(attrs{"gen_ai.tool.name": "handoff to " + title, "output.value": title})}).Attributes(), handoff)

	const search = "Search the internet with Serper"
	span = run(t, closed, spanSpec{name: search + "._use", attrs: tool(attrs{"gen_ai.tool.name": search, callArguments: `{"tool_name":"` + search + `"}`})})
	assert.Equal(t, "execute_tool "+search, span.Name())
	assertAttrs(t, span.Attributes(), attrs{originalName: search + "._use"})
}

func TestAWordyAgentNameIsNeverCopiedOrALabel(t *testing.T) {
	for _, config := range []string{closed, redacting, open} {
		spans := spansOf(start(t, config).send(tracesOf(t, spanSpec{attrs: agentRun("outer")}, spanSpec{parent: 1, attrs: agentRun(task)}, spanSpec{parent: 2, attrs: chat(nil)})))
		for _, span := range spans[1:] {
			assertAttrs(t, span.Attributes(), attrs{agentName: "unnamed"})
		}
	}
	kept := run(t, `{content: {keep_keys: [gen_ai.agent.name, "@name"]}}`, spanSpec{name: "x", attrs: agentRun(task)})
	assertAttrs(t, kept.Attributes(), attrs{agentName: task})
	assert.Equal(t, "invoke_agent "+task, kept.Name())
}

func TestWithAKeyNeutralNamesAreStableAndApart(t *testing.T) {
	neutral := func(name string) string {
		return run(t, `{content: {hash_key: `+hashKey+`}}`, spanSpec{attrs: agentRun(name)}).Name()
	}
	first := neutral(task)
	assert.Regexp(t, `^invoke_agent unnamed-[0-9a-f]{8}$`, first)
	assert.Equal(t, first, neutral(task))
	assert.NotEqual(t, first, neutral(task+" today"))
}

func TestRedactMasksNames(t *testing.T) {
	span := run(t, redacting, spanSpec{name: "mail zora@example.org", attrs: chat(nil)})
	assertAttrs(t, span.Attributes(), attrs{originalName: "mail [REDACTED:email]"})
}

func TestNamesOfNearbySpans(t *testing.T) {
	database := attrs{"db.system": "postgresql"}
	for _, c := range []struct {
		spec spanSpec
		want string
	}{
		{spanSpec{name: "GET /search?q=" + canary}, "GET /search?q=REDACTED"},
		{spanSpec{name: "fetch GET https://example.com/s?q=" + canary}, "fetch GET https://example.com/s?q=REDACTED"},
		{spanSpec{name: "GET user:CANARY", attrs: attrs{"db.system": "redis", "db.statement": "GET user:CANARY"}}, "GET"},
		{spanSpec{name: "CALL find('CANARY')", attrs: database}, "CALL find(?)"},
		{spanSpec{name: "SELECT plan, quota FROM accounts WHERE id = $1", attrs: database}, "SELECT plan, quota FROM accounts WHERE id = $1"},
		{spanSpec{name: "connect 10.0.0.1:5432"}, "connect 10.0.0.1:5432"},
		{spanSpec{name: "request handler - /ask"}, "request handler - /ask"},
		{spanSpec{name: task}, "unnamed"},
	} {
		assert.Equal(t, c.want, near(t, closed, c.spec).Name())
	}
}

func TestMetadataThatIsASentenceIsContent(t *testing.T) {
	log := runLog(t, closed, logSpec{event: task, attrs: chat(attrs{"error.type": "Invalid: " + canary, conversationID: task})})
	assertAttrs(t, log.Attributes(), attrs{"error.type": "_OTHER", conversationID: nil})
	assert.Equal(t, "unnamed", log.EventName())

	kept := attrs{"gen_ai.request.stop_sequences": []any{"\n\nHuman:"}, "user.id": "ann@example.com"}
	assertAttrs(t, run(t, closed, spanSpec{attrs: chat(kept)}).Attributes(), kept)
}
