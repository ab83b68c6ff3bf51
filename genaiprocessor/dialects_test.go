package genaiprocessor

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// inHouse returns the example of the manual, so that the manual is tested.
func inHouse(t *testing.T) string {
	page, err := os.ReadFile("../docs/custom-dialects.md")
	require.NoError(t, err)
	_, example, found := strings.Cut(string(page), "```yaml\nprocessors:\n  gen_ai:\n")
	require.True(t, found)
	example, _, _ = strings.Cut(example, "```")
	return example
}

func TestInHouseDialect(t *testing.T) {
	call := spanSpec{name: "ask", attrs: attrs{
		"acme.kind": "llm", "acme.model": "m1", "acme.usage": `{"in":12,"out":"3"}`, "acme.first_token_ms": 250,
		"acme.history": chatQuestion, "acme.answer": "CANARY_A", "acme.region": "eu west", "acme.scratch": canary,
	}}
	span := run(t, inHouse(t), call)
	assert.Equal(t, "chat m1", span.Name())
	assert.NotContains(t, spanWire(t, span), canary)
	assertAttrs(t, span.Attributes(), attrs{"agentic.dialect": "acme", inputTokens: 12, outputTokens: 3, firstChunk: 0.25, "acme.region": "eu west"})
	assertAttrs(t, run(t, inHouse(t)+"    content: {mode: full}\n", call).Attributes(), wantExchange)

	span = run(t, inHouse(t), spanSpec{scope: "acme.agents", name: "tool/search", attrs: attrs{"acme.ok": false}})
	assert.Equal(t, "execute_tool search", span.Name())
	assert.Equal(t, ptrace.StatusCodeError, span.Status().Code())
}

func TestInHouseLogRecordsCount(t *testing.T) {
	p := startPipeline(t, inHouse(t), nil)
	p.sendLogs(logsOf(t, logSpec{scope: "acme.agents", event: "acme.reply", attrs: attrs{
		"acme.model": "m1", "acme.usage": `{"in":12,"out":3}`, "acme.took_ms": 1500, "acme.ok": false,
	}}))
	got := p.finish()
	assert.Equal(t, figures{Calls: 1, Failed: 1, Input: 12, Output: 3}, got.figures())
	assert.Equal(t, observed{1, 1.5}, got.durations("chat"))
}

func TestInHouseDialectMistakes(t *testing.T) {
	for table, want := range map[string]string{
		`name: forge, markers: [a.b]`:          "the name is taken",
		`name: a, marker: [a.b]`:               "invalid keys: marker",
		`name: a, scopes: [s], failures: [{}]`: "failures[0]: a condition needs",

		`name: a, scopes: [s], operations: [{when: {is: x}, operation: chatt}]`:           `operations[0]: unknown operation "chatt"`,
		`name: a, scopes: [s], records: [{name: x, kind: call}]`:                          "records[0]: a call, and nothing else, needs",
		`name: a, scopes: [s], records: [{name: x, kind: turn}]`:                          `unknown kind "turn"`,
		`name: a, scopes: [s], mappings: [{from: a.m, to: user.id, unit: ms}]`:            "does not suit",
		`name: a, scopes: [s], mappings: [{from: a.m, to: user.id, on: chatt}]`:           `on: "chatt"`,
		`name: a, scopes: [s], mappings: [{from: gen_ai.prompt, to: user.id}]`:            `"gen_ai.prompt" holds content`,
		`name: a, scopes: [s], metadata: [a.p], content: [{key: a.p}]`:                    `"a.p" holds content`,
		`name: a, scopes: [s], content: [{key: a.p, class: prompt}]`:                      `content[0]: unknown content class "prompt"`,
		`name: a, scopes: [s], content: [{key: a.p, to: agentic.input, part: reasoning}]`: "a part can only move to",
	} {
		t.Run(table, func(t *testing.T) {
			_, err := parseConfig(`{dialects: [{` + table + `}]}`)
			require.ErrorContains(t, err, want)
		})
	}
}
