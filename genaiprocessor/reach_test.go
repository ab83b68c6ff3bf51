package genaiprocessor

import (
	"slices"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/plogtest"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/pmetrictest"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

var shop = attrs{"service.name": "shop"}

// near returns a span as it leaves in the trace of a model call, and checks that a second pass changes nothing.
func near(t *testing.T, config string, spec spanSpec) ptrace.Span {
	t.Helper()
	r := start(t, config)
	once := r.send(tracesOf(t, spec, spanSpec{attrs: chat(nil)}))
	require.NoError(t, ptracetest.CompareTraces(once, r.send(once)))
	return spansOf(once)[0]
}

func TestAShapedSpanIsGatedAndNotMigrated(t *testing.T) {
	unknown := spanSpec{name: "think", attrs: attrs{"acme.usage.input_tokens": 5, "acme.said": sentence, "acme.id": "a1"}}
	r := start(t, closed)
	span := spansOf(r.send(tracesOf(t, unknown)))[0]
	assert.Equal(t, attrs{
		"acme.usage.input_tokens": int64(5), "acme.id": "a1", removedClasses: []any{"other"},
		"agentic.unrecognised": true, "agentic.usage.uncounted": "acme.usage.input_tokens",
	}, span.Attributes().AsRaw())
	assert.Equal(t, map[string]int64{"shape": 1}, r.counted("unmigrated_records"))
	assert.Contains(t, spanWire(t, run(t, open, unknown)), canary)
	assert.Contains(t, spanWire(t, run(t, dialectsOnly, unknown)), canary)
}

func TestALibrarysScopeNeedsNoShape(t *testing.T) {
	for scope, gated := range map[string]bool{
		"haystack": true, "crewai.telemetry": true, "opentelemetry.instrumentation.weaviate": true, "agnostic": false, "shop": false,
	} {
		left := spanWire(t, run(t, closed, spanSpec{scope: scope, attrs: attrs{"note": sentence}})) +
			runLog(t, closed, logSpec{scope: scope, body: sentence}).Body().Str()
		if gated {
			assert.NotContains(t, left, canary, scope)
		} else {
			assert.Contains(t, left, canary, scope)
		}
	}
}

func TestNearbySpansKeepTheirFormAndLoseWhatQuotes(t *testing.T) {
	kept := attrs{
		"http.route": "/a/{id}", "url.path": "/a/7", "server.address": "10.0.0.1", "http.host": "10.0.0.1:80", "error.type": "42P01",
		"http.response.status_code": int64(500), "user_agent.original": "Mozilla/5.0 (X11; Linux x86_64)", "tenant.id": "t1",
		"next.route": "/api/[id]", "db.query.summary": "SELECT a",
		"db.query.text": `SELECT "a"."b" FROM a WHERE id = $1 LIMIT 20`,
	}
	assert.Equal(t, kept, near(t, closed, spanSpec{attrs: kept}).Attributes().AsRaw())

	for _, c := range []struct{ key, sent, left string }{
		{"url.full", "https://ann:pw@10.0.0.1/s?q=CANARY&page=2#CANARY", "https://10.0.0.1/s?q=REDACTED&page=REDACTED#REDACTED"},
		{"http.target", "/users/ann@example.com/notes/about%20CANARY", "/users/REDACTED/notes/REDACTED"},
		{"url.path", "/search/tell+me+CANARY/People(Name='CANARY')", "/search/REDACTED/REDACTED"},
		{"url.query", "q=CANARY&CANARY", "q=REDACTED&REDACTED"},
		{"url.full", "mailto:CANARY", ""},
		{"db.statement", "select * from p where n='CANARY' and age=42", "select * from p where n=? and age=?"},
		{"db.statement", "get stock:CANARY", ""},
		{"db.query.parameter.0", canary, ""},
		{"process.command_line", "grep CANARY", ""},
		{"http.request.body", canary, ""},
		{"acme.value", canary, ""},
		{"http.request.header.baggage", "question=tell%20me", ""},
		{"app.topic", "tell+me+about+CANARY", ""},
		{"exception.message", canary, ""},
		{"error.type", sentence, "_OTHER"},
	} {
		spec := spanSpec{attrs: attrs{c.key: c.sent}}
		left, _ := near(t, closed, spec).Attributes().AsRaw()[c.key].(string)
		assert.Equal(t, c.left, left, c.sent)
		assertAttrs(t, near(t, open, spec).Attributes(), spec.attrs)
		assertAttrs(t, near(t, dialectsOnly, spec).Attributes(), spec.attrs)
	}
}

func TestANearbyURLFollowsTheMode(t *testing.T) {
	spec := spanSpec{attrs: attrs{"url.full": "https://10.0.0.1/s?q=boots+for+ann%40example.com&key=k1"}}
	for config, want := range map[string]string{
		redacting:                            `^https://10.0.0.1/s\?q=boots\+for\+%5BREDACTED%3Aemail%5D&key=REDACTED$`,
		allBut("tool_arguments"):             `^https://10.0.0.1/s\?q=REDACTED&key=REDACTED$`,
		`{content: {keep_keys: [url.full]}}`: `example.com&key=k1$`,
		`{content: {mode: hash, hash_key: ` + hashKey + `}}`: `^https://10.0.0.1/s\?q=hmac-sha256:\w+:\d+&key=hmac`,
	} {
		assert.Regexp(t, want, near(t, config, spec).Attributes().AsRaw()["url.full"], config)
	}
}

func TestWhatIsNear(t *testing.T) {
	said, query := attrs{"note": sentence}, attrs{"db.system": "postgresql", "note": sentence}
	other := attrs{"service.name": "billing"}
	for name, c := range map[string]struct {
		span  *spanSpec
		log   logSpec
		gated bool
	}{
		"its trace, in another service": {span: &spanSpec{resource: other, scope: "pg", attrs: query}, gated: true},
		"its scope":                     {span: &spanSpec{resource: shop, scope: "acme", trace: 2, attrs: said}, gated: true},
		"plain work in its scope":       {span: &spanSpec{resource: shop, scope: "acme", trace: 2, attrs: query}},
		"the scope of another service":  {span: &spanSpec{resource: other, scope: "acme", trace: 2, attrs: said}},
		"the service's own tracer":      {span: &spanSpec{resource: shop, scope: "shop", trace: 2, attrs: said}},
		"a scope that carried baggage":  {span: &spanSpec{resource: shop, scope: "http", trace: 2, attrs: said}},

		"a line in its trace":       {log: logSpec{resource: shop, trace: 1, body: sentence}, gated: true},
		"an event of its scope":     {log: logSpec{resource: shop, scope: "acme", event: "acme.said", attrs: said}, gated: true},
		"its sender's JSON":         {log: logSpec{resource: shop, body: "Sending {'text': '" + sentence + "'}"}, gated: true},
		"its sender's map":          {log: logSpec{resource: shop, body: said}, gated: true},
		"a plain line of its scope": {log: logSpec{resource: shop, scope: "acme", body: sentence}},
		"a line in another trace":   {log: logSpec{resource: shop, trace: 2, body: sentence}},
		"another sender's map":      {log: logSpec{resource: other, body: said}},
	} {
		r := start(t, closed)
		r.send(tracesOf(t,
			spanSpec{resource: shop, scope: "acme", attrs: chat(nil)}, spanSpec{resource: shop, scope: "shop", attrs: chat(nil)},
			spanSpec{resource: shop, scope: "http", attrs: chat(attrs{"http.route": "/ask"})}))
		var left string
		if c.span != nil {
			left = wire(t, r.send(tracesOf(t, *c.span)))
		} else {
			left = logsWire(t, r.sendLogs(logsOf(t, c.log)))
		}
		if c.gated {
			assert.NotContains(t, left, canary, name)
			assert.Equal(t, map[string]int64{"nearby": 1}, r.counted("unmigrated_records"), name)
		} else {
			assert.Contains(t, left, canary, name)
		}
	}
}

func TestAScopeDoesNotReachARequestThatEndedWithoutGenAI(t *testing.T) {
	r := start(t, closed)
	r.send(tracesOf(t, spanSpec{resource: shop, scope: "app.main", attrs: chat(nil)}))
	served := tracesOf(t,
		spanSpec{resource: shop, scope: "app.main", trace: 2, parent: 2, attrs: attrs{"note": sentence}},
		spanSpec{resource: shop, scope: "http", trace: 2, kind: ptrace.SpanKindServer, attrs: attrs{"http.route": "/checkout"}})
	assert.Equal(t, wire(t, served), wire(t, r.send(served)))
}

func TestTheWidestReachNeedsNoTrace(t *testing.T) {
	r := start(t, `{content: {reach: services}}`)
	r.send(tracesOf(t, spanSpec{resource: shop, attrs: chat(nil)}))
	fetch := attrs{"http.route": "/s", "url.full": "https://example.com/s?q=" + canary}
	span := spansOf(r.send(tracesOf(t, spanSpec{resource: shop, trace: 2, attrs: fetch})))[0]
	assertAttrs(t, span.Attributes(), attrs{"url.full": "https://example.com/s?q=REDACTED"})
	assert.NotContains(t, logsWire(t, r.sendLogs(logsOf(t, logSpec{resource: shop, body: sentence}))), canary)
	assert.Contains(t, wire(t, r.send(tracesOf(t, spanSpec{trace: 2, attrs: fetch}))), canary, "another service")
}

func TestKeepKeysKeepANearbyErrorUnlessGenAIFailed(t *testing.T) {
	raised := spanSpec{attrs: attrs{"exception.message": canary}}
	assertAttrs(t, near(t, `{content: {keep_keys: [exception.message]}}`, raised).Attributes(), raised.attrs)
}

func TestSendersWithoutANameAreKeptApart(t *testing.T) {
	r := start(t, closed)
	r.sendLogs(logsOf(t, logSpec{resource: attrs{"k8s.pod.name": "agent"}, attrs: chat(nil)}))
	body := attrs{"note": sentence}
	assert.NotContains(t, logsWire(t, r.sendLogs(logsOf(t, logSpec{resource: attrs{"k8s.pod.name": "agent"}, body: body}))), canary)
	assert.Contains(t, logsWire(t, r.sendLogs(logsOf(t, logSpec{resource: attrs{"k8s.pod.name": "db"}, body: body}))), canary)
}

func TestNearbyLogBodiesCanBeKept(t *testing.T) {
	r := start(t, `{content: {keep_keys: ["@body"]}}`)
	r.send(tracesOf(t, spanSpec{attrs: chat(nil)}))
	assert.Contains(t, logsWire(t, r.sendLogs(logsOf(t, logSpec{trace: 1, body: sentence}))), canary)
	assert.NotContains(t, logsWire(t, r.sendLogs(logsOf(t, logSpec{trace: 1, attrs: chat(nil), body: sentence}))), canary)
}

func TestANearbySpanIsNoMoreOpenThanItsTrace(t *testing.T) {
	r := start(t, `{content: {mode: full, rules: [{condition: 'attributes["gen_ai.tool.name"] == "shell"', mode: none}]}}`)
	fetch := spanSpec{attrs: attrs{"url.full": "https://example.com/?q=" + canary}}
	assert.Contains(t, wire(t, r.send(tracesOf(t, fetch, spanSpec{attrs: chat(nil)}))), canary)
	assert.NotContains(t, wire(t, r.send(tracesOf(t, fetch, spanSpec{attrs: tool(nil)}))), canary)
}

func TestTheOrdinaryPartOfAServiceWithAnAssistantIsUntouched(t *testing.T) {
	sent := loadCaptures(t, "../testdata/field/shop-with-assistant")[0]
	left, compared := sent.through(start(t, closed)), 0
	untouched := func(id pcommon.TraceID) bool {
		return id.IsEmpty() || slices.Contains(sent.truth.Untouched, id.String())
	}
	for i, traces := range sent.traces {
		for j, span := range spansOf(traces) {
			if untouched(span.TraceID()) {
				require.NoError(t, ptracetest.CompareSpan(span, spansOf(left.traces[i])[j]))
				compared++
			}
		}
	}
	for i, logs := range sent.logs {
		for j, log := range logs.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().All() {
			if untouched(log.TraceID()) {
				require.NoError(t, plogtest.CompareLogRecord(log, left.logs[i].ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(j)))
				compared++
			}
		}
	}
	assert.Greater(t, compared, len(sent.truth.Untouched))
	for i, metrics := range sent.metrics {
		for j, scope := range metrics.ResourceMetrics().At(0).ScopeMetrics().All() {
			require.NoError(t, pmetrictest.CompareScopeMetrics(scope, left.metrics[i].ResourceMetrics().At(0).ScopeMetrics().At(j)))
		}
	}
}

func TestWhatAnUnknownKeySaysOfItsValue(t *testing.T) {
	gone := attrs{
		"code.function.parameters.surname.value": canary, "code.function.parameters.age.value": 42, "code.function.return.value": canary,
		"acme.args.status": canary, "acme.kwargs.city": canary, "acme.file_path": "/hr/" + canary, "acme.source": "https://example.com/" + canary,
	}
	kept := attrs{"acme.result.status": "ok", "acme.result_size": 12, "acme.result.cached": true, "acme.tier": "gold"}
	left := run(t, closed, spanSpec{attrs: tool(gone)}).Attributes()
	for key := range gone {
		assertAttrs(t, left, attrs{key: nil})
	}
	assertAttrs(t, run(t, closed, spanSpec{attrs: tool(kept)}).Attributes(), kept)
	assertAttrs(t, run(t, dialectsOnly, spanSpec{attrs: tool(gone)}).Attributes(), gone)
	assert.NotContains(t, spanWire(t, near(t, closed, spanSpec{attrs: attrs{"acme.tool.name": "read", "acme.path": canary}})), canary)
	assert.NotContains(t, spanWire(t, near(t, closed, spanSpec{attrs: attrs{"x.method.name": "resources/read", "x.key": "docs://" + canary}})), canary)

	telling := attrs{"customer.ssn": "219099999", "customer.card": 4111111111111111, "cards": []any{4111111111111111}, "customer.phone": 4155550132.0}
	left = run(t, closed, spanSpec{attrs: chat(telling)}).Attributes()
	for key := range telling {
		assertAttrs(t, left, attrs{key: nil})
	}
	numbers := attrs{"order.id": "219099999", "app.started": 1767225600000, "app.bytes": 4155550132}
	assertAttrs(t, run(t, closed, spanSpec{attrs: chat(numbers)}).Attributes(), numbers)
}

func TestReferencesStayWithoutTheirCredentials(t *testing.T) {
	for sent, want := range map[string]any{
		"s3://vault/a1.json": "s3://vault/a1.json",
		"/var/spool/a1.json": "/var/spool/a1.json",
		"https://ann:pw@example.com/a1?versionId=3&X-Amz-Signature=ab12&sig=x": "https://example.com/a1?versionId=3&X-Amz-Signature=REDACTED&sig=REDACTED",
		"urn:blob:3f2a": "urn:blob:3f2a",
		"s3://AKIAX:ab/cd@vault/a1;token=x?jwt=x": "s3://vault/a1?jwt=REDACTED",
		"data:text/plain,CANARY":                  nil,
		sentence + " and/or":                      nil,
	} {
		for _, key := range []string{"gen_ai.input.messages_ref", "gen_ai.novel_ref"} {
			assertAttrs(t, run(t, closed, spanSpec{attrs: chat(attrs{key: sent})}).Attributes(), attrs{key: want})
		}
	}
}

func TestARecordSaysWhichClassesItLost(t *testing.T) {
	spec := spanSpec{attrs: chat(attrs{inputMessages: chatQuestion}), message: canary}
	assertAttrs(t, run(t, open, spec).Attributes(), attrs{removedClasses: nil})
	first := start(t, allBut("errors")).send(tracesOf(t, spec))
	assertAttrs(t, spansOf(first)[0].Attributes(), attrs{removedClasses: []any{"errors"}})
	assertAttrs(t, spansOf(start(t, allBut("input")).send(first))[0].Attributes(), attrs{removedClasses: []any{"input", "errors"}})
}
