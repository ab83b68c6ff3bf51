package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/scrub"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/shape"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// NearbySpan gates a span that no dialect knows, but that has the shape of a GenAI one
// or is near one. Unlike on those, the general conventions stay, less what can quote.
func (g *Gate) NearbySpan(span ptrace.Span, p policy.Policy, inFailedTrace bool) {
	c := g.beginNearby(span.Attributes(), p)
	c.inFailedTrace = inFailedTrace
	c.findQuotes(span)
	c.span(span)
	c.finish()
}

// NearbyLog is NearbySpan for a log record.
func (g *Gate) NearbyLog(log plog.LogRecord, p policy.Policy) {
	c := g.beginNearby(log.Attributes(), p)
	c.log(log)
	c.finish()
}

func (g *Gate) beginNearby(record pcommon.Map, p policy.Policy) check {
	c := g.beginOrdinary(record, p)
	// What its text is of cannot be told, so no class may be stricter.
	c.isNearby, c.modes[policy.Other] = true, min(c.modes[policy.Other], c.modes[policy.Mixed])
	for key, value := range record.All() {
		switch {
		case key == "db.system.name", key == "db.system":
			c.database = value.Str()
		case generalKeys[key] == generalStatement:
			c.statementText = value.Str()
		case shape.ShowsTool(key, value.Str()):
			c.meta.Kind = semconv.KindTool
		}
	}
	return c
}

// general is what a key of the general conventions holds.
type general uint8

const (
	generalPlumbing general = iota + 1
	generalURL
	generalQuery
	generalStatement
)

// generalKeys adds to semconv.Plumbing what is kept only near GenAI records.
var generalKeys = map[string]general{
	"url.full": generalURL, "url.original": generalURL, "url.path": generalURL, "http.url": generalURL, "http.target": generalURL,
	"url.query": generalQuery, "url.fragment": generalQuery,
	"db.query.text": generalStatement, "db.statement": generalStatement, "db.query.summary": generalStatement,

	"url.domain": generalPlumbing, "http.host": generalPlumbing, "http.server_name": generalPlumbing, "http.client_ip": generalPlumbing,
	"http.status_text": generalPlumbing, "peer.address": generalPlumbing, "peer.hostname": generalPlumbing, "host.ip": generalPlumbing,
	"db.client.connection.pool.name": generalPlumbing, "db.response.returned_rows": generalPlumbing,
	"messaging.destination": generalPlumbing, "messaging.destination.name": generalPlumbing, "messaging.destination.template": generalPlumbing,
}

// generalOf also knows a framework's own key for a route.
func generalOf(key, text string) general {
	if key != "http.route" && strings.HasSuffix(key, ".route") && strings.HasPrefix(text, "/") {
		return generalURL
	}
	return generalKeys[key]
}

// general gates one of generalKeys. What a URL or a statement quotes may be of any class.
func (c *check) general(key *key, value pcommon.Value) bool {
	kind, mode := generalOf(key.name, value.Str()), c.modes[policy.Mixed]
	if key.inKeepKeys {
		mode = policy.Full
	}
	if kind == generalPlumbing && (isShortText(value) || isHarmless(value)) {
		c.repair(value)
		return true
	}
	text, scrubbed, ok := c.repaired(value.Str()), "", false
	switch {
	case value.Type() != pcommon.ValueTypeStr || mode == policy.Full || len(text) > c.MaxBytes:
	case kind == generalURL:
		scrubbed, ok = c.url(text, mode)
	case kind == generalQuery:
		scrubbed, ok = c.parameters(text, mode), true
	case kind == generalStatement && mode != policy.Redact:
		scrubbed, ok = c.statement(text)
	}
	if !ok {
		return c.apply(policy.Mixed, mode, key.name, value)
	}
	value.SetStr(scrubbed)
	return true
}

func (c *check) statement(text string) (scrubbed string, ok bool) {
	if shape.IsVectorStore(c.database) {
		return "", false
	}
	if scrubbed, ok = scrub.SQL(text, c.database); ok && scrubbed != text {
		c.countRemoved(policy.Mixed, max(len(text)-len(scrubbed), 0))
	}
	return scrubbed, ok
}
