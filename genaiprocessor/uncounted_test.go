package genaiprocessor

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const uncountedWarning = "nothing counts them"

func TestUsageThatNothingCountsIsReported(t *testing.T) {
	const operation = "gen_ai.operation.name"
	for name, c := range map[string]struct {
		attrs attrs
		key   string
	}{
		"no dialect":              {attrs{"acme.model": "gpt-4o", "acme.promptTokens": 90}, "acme.promptTokens"},
		"in JSON":                 {attrs{"acme.stats": `{"usage":{"prompt_tokens":90}}`}, "acme.stats"},
		"as text, on a call":      {chat(attrs{"acme.tokens.in": "90"}), "acme.tokens.in"},
		"half of a call's":        {chat(attrs{inputTokens: 90, "gen_ai.usage.generated_tokens": 9}), "gen_ai.usage.generated_tokens"},
		"a total alone":           {chat(attrs{"gen_ai.usage.total_tokens": 99}), "gen_ai.usage.total_tokens"},
		"an operation, no model":  {attrs{operation: "ponder", inputTokens: 90}, inputTokens},
		"counted":                 {attrs: chat(attrs{inputTokens: 90, outputTokens: 9, "acme.prompt_tokens": 90})},
		"counted without output":  {attrs: chat(attrs{inputTokens: 90})},
		"a limit, a rate, a zero": {attrs: chat(attrs{"gen_ai.request.max_tokens": 90, "acme.tokens_per_second": 5.5, "acme.prompt_tokens": 0})},
		"a roll-up":               {attrs: attrs{operation: "run_crew", inputTokens: 90}},
		"an agent's":              {attrs: attrs{operation: "invoke_agent", "acme.prompt_tokens": 90}},
		"a login":                 {attrs: attrs{"oauth.token.length": 40}},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, closed)
			spec := spanSpec{name: "work", scope: "@acme/llm", resource: attrs{"service.name": "shop"}, attrs: c.attrs}
			sent := spansOf(r.send(tracesOf(t, spec, spec)))[0]
			assert.Equal(t, c.key, genaispan.TextOf(sent.Attributes(), semconv.UncountedUsage))
			warnings := r.messages.FilterMessageSnippet(uncountedWarning).All()
			if c.key == "" {
				assert.Empty(t, r.counted("uncounted_usage_spans"))
				assert.Empty(t, warnings)
				return
			}
			assert.Equal(t, map[string]int64{"@acme/llm": 2}, r.counted("uncounted_usage_spans"))
			require.Len(t, warnings, 1)
			assert.Equal(t, attrs{"service": "shop", "scope": "@acme/llm", "key": c.key}, warnings[0].ContextMap())
		})
	}
}

func TestUncountedSendersAreBoundedAndNeverContent(t *testing.T) {
	r := start(t, closed)
	r.send(tracesOf(t, spanSpec{scope: "ask CANARY now", resource: attrs{"service.name": "CANARY@example.com"}, attrs: attrs{"CANARY said input tokens": 9}}))
	for i := range 2 * maxUncountedSenders {
		r.send(tracesOf(t, spanSpec{scope: fmt.Sprint("s", i), attrs: attrs{"prompt_tokens": 9}}))
	}
	counted := r.counted("uncounted_usage_spans")
	assert.Len(t, counted, maxUncountedSenders)
	assert.EqualValues(t, maxUncountedSenders+2, counted[ident.Other])
	assert.Len(t, r.messages.FilterMessageSnippet(uncountedWarning).All(), maxUncountedSenders)
	assert.NotContains(t, fmt.Sprint(r.messages.All()), canary)
}

func TestUsageInLogRecordsThatNothingCountsIsReported(t *testing.T) {
	usage := attrs{"model": "gpt-4o", "input_tokens": 90, "output_tokens": 9}
	for name, c := range map[string]struct {
		logSpec
		want int64
	}{
		"no dialect":          {logSpec{event: "acme.reply", attrs: usage}, 1},
		"the conventions":     {logSpec{event: "acme.reply", attrs: attrs{inputTokens: 90}}, 1},
		"within a span":       {logSpec{event: "acme.reply", attrs: usage, trace: 1, span: 1}, 0},
		"the inference event": {logSpec{event: "gen_ai.client.inference.operation.details", attrs: attrs{inputTokens: 90}}, 0},
		"a coding agent":      {logSpec{event: "claude_code.api_request", attrs: usage}, 0},
	} {
		r := start(t, closed)
		sent := logsWire(t, r.sendLogs(logsOf(t, c.logSpec)))
		assert.Equal(t, c.want > 0, strings.Contains(sent, semconv.UncountedUsage), name)
		assert.Equal(t, c.want, r.counted("uncounted_usage_log_records")[""], name)
		assert.Len(t, r.messages.FilterMessageSnippet(uncountedWarning).All(), int(c.want), name)
	}
}

func TestOnlyRecordsWithTheShapeAndNoDialectAreUnrecognised(t *testing.T) {
	shaped := attrs{"acme.prompt": "what is the weather", "CANARY said input tokens": 9}
	for _, config := range []string{closed, "content: {strict: true}"} {
		span := run(t, config, spanSpec{name: "ask", attrs: shaped})
		assertAttrs(t, span.Attributes(), attrs{semconv.Unrecognised: true, semconv.UncountedUsage: ident.Other})
		assertAttrs(t, runLog(t, config, logSpec{event: "acme.reply", attrs: shaped}).Attributes(), attrs{semconv.Unrecognised: true})
	}
	for _, other := range []attrs{chat(nil), {"http.route": "/"}} {
		assert.NotContains(t, run(t, closed, spanSpec{name: "work", attrs: other}).Attributes().AsRaw(), semconv.Unrecognised)
	}
}
