package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/pipeline"
	"go.opentelemetry.io/collector/processor/processortest"
)

const (
	redacting = `{content: {mode: redact}}`
	sentence  = "tell me about " + canary
)

func allBut(class string) string     { return `{content: {mode: full, classes: {` + class + `: none}}}` }
func nothingBut(class string) string { return `{content: {classes: {` + class + `: full}}}` }

func TestKeysThatCanOnlyBeContentAreGatedAnywhere(t *testing.T) {
	for _, key := range []string{"gen_ai.prompt", "traceloop.entity.input", "input.value", "mcp.request.argument"} {
		content := attrs{key: canary}
		for _, spec := range []spanSpec{{attrs: content}, {link: content}, {events: []eventSpec{{name: "note", attrs: content}}}} {
			assert.NotContains(t, spanWire(t, run(t, closed, spec)), canary, key)
		}
		for _, spec := range []logSpec{{attrs: content}, {body: content}} {
			assert.NotContains(t, logsWire(t, start(t, closed).sendLogs(logsOf(t, spec))), canary, key)
		}
	}
}

func TestCallerMetadataIsGatedOnOrdinarySpans(t *testing.T) {
	const prefix = "traceloop.association.properties."
	span := run(t, closed, spanSpec{attrs: attrs{prefix + "note": sentence, prefix + "plan": "gold", "db.statement": "SELECT 1"}})
	assert.Equal(t, attrs{prefix + "plan": "gold", "db.statement": "SELECT 1"}, span.Attributes().AsRaw())
}

func TestOurOwnMarkDoesNotSkipTheGate(t *testing.T) {
	opened := start(t, open).send(tracesOf(t, spanSpec{attrs: chat(attrs{"gen_ai.prompt": canary, "note": sentence})}))
	require.Contains(t, wire(t, opened), canary)
	assert.NotContains(t, wire(t, start(t, closed).send(opened)), canary)
}

func TestErrorTextIsContentThroughoutAFailedTraceAtTheLeastReach(t *testing.T) {
	thrown := []eventSpec{{name: "exception", attrs: attrs{"exception.type": "ValueError", "exception.message": canary, "exception.stacktrace": canary}}}
	ancestor := spanSpec{
		name: "POST /chat", id: 9, status: ptrace.StatusCodeError, message: canary, events: thrown,
		attrs: attrs{"error.message": canary, "note": "left alone"},
	}
	for name, failure := range map[string]spanSpec{
		"status":              {attrs: chat(nil), status: ptrace.StatusCodeError},
		"error type":          {attrs: chat(attrs{"error.type": "timeout"})},
		"exception":           {attrs: chat(nil), events: thrown},
		"exception, no text":  {attrs: chat(nil), events: []eventSpec{{name: "exception"}}},
		"exception attribute": {attrs: chat(attrs{"exception.message": canary})},
	} {
		for order, requests := range map[string][][]spanSpec{
			"child first": {{failure, ancestor}}, "ancestor first": {{ancestor, failure}}, "later request": {{failure}, {ancestor}},
		} {
			t.Run(name+"/"+order, func(t *testing.T) {
				r, out := start(t, dialectsOnly), ""
				for _, request := range requests {
					out += wire(t, r.send(tracesOf(t, request...)))
				}
				assert.NotContains(t, out, canary)
				assert.Contains(t, out, "ValueError")
				assert.Contains(t, out, "left alone")
			})
		}
	}
	for name, c := range map[string]struct {
		config string
		child  spanSpec
	}{
		"no failure":    {dialectsOnly, spanSpec{attrs: chat(nil)}},
		"another trace": {closed, spanSpec{attrs: chat(nil), status: ptrace.StatusCodeError, trace: 2}},
		"errors on":     {nothingBut("errors"), spanSpec{attrs: chat(nil), status: ptrace.StatusCodeError}},
	} {
		assert.Equal(t, canary, spansOf(start(t, c.config).send(tracesOf(t, c.child, ancestor)))[1].Status().Message(), name)
	}
}

func TestCommandLineOfAGenAIResourceIsContent(t *testing.T) {
	for key, value := range (attrs{"process.command_line": "agent -p " + canary, "process.command_args": []any{"agent", canary}}) {
		resource := attrs{key: value, "host.note": "left alone"}
		ordinary, genAI := tracesOf(t, spanSpec{resource: resource}), tracesOf(t, spanSpec{resource: resource, attrs: chat(nil)})
		r := start(t, closed)
		assert.Contains(t, wire(t, r.send(ordinary)), canary, "not yet known to be GenAI")
		assert.Equal(t, attrs{"host.note": "left alone"}, r.send(genAI).ResourceSpans().At(0).Resource().Attributes().AsRaw())
		assert.NotContains(t, wire(t, r.send(ordinary)), canary, "remembered")
		assert.NotContains(t, logsWire(t, r.sendLogs(logsOf(t, logSpec{resource: resource, attrs: chat(nil)}))), canary)
		assert.Contains(t, wire(t, start(t, open).send(genAI)), canary)
	}
}

func TestOrdinaryRecordsPassUnchangedWithoutAllocating(t *testing.T) {
	plain := attrs{"db.statement": "SELECT 1", "url.full": "https://example.com/?q=a b", "message": sentence, "ai.operation.name": "GET /"}
	resource := attrs{"process.command_line": "shop --serve"}
	traces := tracesOf(t, spanSpec{
		name: "GET /", resource: resource, attrs: plain, link: plain, status: ptrace.StatusCodeError, message: sentence,
		events: []eventSpec{{name: "exception", attrs: attrs{"exception.message": sentence}}},
	})
	logs := logsOf(t, logSpec{resource: resource, attrs: plain, body: plain})
	r := start(t, closed)
	assert.Equal(t, wire(t, traces), wire(t, r.send(traces)))
	assert.Equal(t, logsWire(t, logs), logsWire(t, r.sendLogs(logs)))

	p, err := newProcessor(processortest.NewNopSettings(typ), createDefaultConfig().(*Config), pipeline.SignalTraces)
	require.NoError(t, err)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_, _ = p.processTraces(t.Context(), traces)
		_, _ = p.processLogs(t.Context(), logs)
	}))
}

func TestAValuePastTheNestingLimitIsDroppedAndCounted(t *testing.T) {
	var deep any = sentence
	for range 200 {
		deep = attrs{"a": deep}
	}
	for _, key := range []string{"app.state", "gen_ai.novel", inputMessages, callArguments} {
		r := start(t, redacting)
		assert.NotContains(t, wire(t, r.send(tracesOf(t, spanSpec{attrs: chat(attrs{key: deep})}))), canary, key)
		assert.Positive(t, r.counted("malformed_values")["limit"], key)
	}
}
