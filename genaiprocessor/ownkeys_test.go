package genaiprocessor

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestACustomDialectFillsCostAndOwnKeys(t *testing.T) {
	const config = `{content: {strict: true}, dialects: [{name: acme, scopes: [acme], content: [{key: request}], mappings: [
		{from: usd, to: gen_ai.usage.cost},
		{from: tenant, to: customer.id}, {from: request, path: tenant, to: customer.id},
		{from: request, path: seats, to: customer.seats}, {from: request, path: note, to: customer.note},
		{from: plan, to: customer.plan, values: {"1": free, "0": ""}, override: true},
		{from: tenant, to: tool.owner, on: execute_tool}]}]}`
	const request = `{"tenant":"t2","seats":5,"note":"CANARY in prose"}`
	for name, c := range map[string]struct{ source, want attrs }{
		"cost":                 {attrs{"usd": "0.25"}, attrs{"gen_ai.usage.cost": 0.25}},
		"an earlier row wins":  {attrs{"tenant": 7, "request": request}, attrs{"customer.id": 7, "tool.owner": nil}},
		"out of content":       {attrs{"request": request}, attrs{"customer.id": "t2", "customer.seats": 5, "customer.note": nil}},
		"the span's own stays": {attrs{"tenant": "t1", "customer.id": "t0"}, attrs{"customer.id": "t0"}},
		"an override":          {attrs{"plan": 1, "customer.plan": "old"}, attrs{"customer.plan": "free"}},
		"a dropped value":      {attrs{"plan": 0}, attrs{"customer.plan": nil}},
	} {
		t.Run(name, func(t *testing.T) {
			got := run(t, config, spanSpec{scope: "acme", attrs: chat(c.source)})
			assertAttrs(t, got.Attributes(), c.want)
			assert.NotContains(t, spanWire(t, got), canary)
		})
	}
	for _, mapping := range []string{"to: gen_ai.usage.costs", "to: agentic.mine", "to: input.value", "to: 'mine.*'", "to: mine, unit: ms"} {
		_, err := parseConfig(`{dialects: [{name: acme, scopes: [acme], mappings: [{from: a, ` + mapping + `}]}]}`)
		require.Error(t, err, mapping)
	}
	for _, mapping := range []string{"from: req.text, to: mine", "from: gen_ai.request.messages, to: mine", "from: a, to: lmnr.span.input"} {
		_, err := parseConfig(`{dialects: [{name: acme, scopes: [acme], content: [{key: "req.*"}], mappings: [{` + mapping + `}]}]}`)
		require.ErrorContains(t, err, "holds content", mapping)
	}
}

func TestADialectThatAUserWroteFirstKeepsWorking(t *testing.T) {
	got := run(t, `{dialects: [{name: laminar, scopes: [lmnr.tracer], metadata: [lmnr.span.output, harn.meta_json],
		operations: [{when: {key: lmnr.span.type, is: TOOL}, step: mine}]}]}`,
		spanSpec{scope: "lmnr.tracer", attrs: attrs{"lmnr.span.type": "TOOL", "lmnr.span.output": "ok"}})
	assertAttrs(t, got.Attributes(), attrs{"agentic.dialect": "laminar", "agentic.step.kind": "mine", "lmnr.span.output": "ok"})

	var many []string
	for i := range 70 {
		many = append(many, fmt.Sprintf("{name: d%d, scopes: [s%d]}", i, i))
	}
	config := "{dialects: [" + strings.Join(many, ",") + "]}"
	for scope, name := range map[string]string{"s3": "d3", "s69": "d69", "pipecat": "pipecat", "other": "semconv"} {
		assertAttrs(t, run(t, config, spanSpec{scope: scope, attrs: chat(nil)}).Attributes(), attrs{"agentic.dialect": name})
	}
}
