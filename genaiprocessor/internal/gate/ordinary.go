package gate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// OrdinarySpan gates, on a span that is not GenAI, the keys that are gated
// wherever they are.
func (g *Gate) OrdinarySpan(span ptrace.Span, modes policy.Modes) {
	g.Ordinary(span.Attributes(), modes)
	for _, event := range span.Events().All() {
		g.Ordinary(event.Attributes(), modes)
	}
	for _, link := range span.Links().All() {
		g.Ordinary(link.Attributes(), modes)
	}
}

// OrdinaryLog is OrdinarySpan for a log record.
func (g *Gate) OrdinaryLog(log plog.LogRecord, modes policy.Modes) {
	g.Ordinary(log.Attributes(), modes)
	if body := log.Body(); body.Type() == pcommon.ValueTypeMap {
		g.Ordinary(body.Map(), modes)
	}
}

// Ordinary gates the metadata that a dialect copies to other records, and the
// keys that the user's settings name.
func (g *Gate) Ordinary(attributes pcommon.Map, modes policy.Modes) {
	g.startOrdinary(modes)
	attributes.RemoveIf(func(name string, value pcommon.Value) bool {
		key := g.rec.Keys.Get(name)
		if key.Listed || key.Known != nil && key.Known.Roams {
			return !g.attribute(key, value, nil)
		}
		g.pseudonymize(key, value)
		return false
	})
}

// Errors gates the error text of an ordinary span, which may quote content.
func (g *Gate) Errors(span ptrace.Span, modes policy.Modes) {
	g.startOrdinary(modes)
	g.status(span.Status())
	quotes := func(key string, value pcommon.Value) bool {
		known := g.rec.Lookup.TellingKey(key)
		return known != nil && known.Quotes && !g.content(policy.Errors, key, value)
	}
	span.Attributes().RemoveIf(quotes)
	for _, event := range span.Events().All() {
		event.Attributes().RemoveIf(quotes)
	}
}

// CommandLine gates how a resource's process was started: agents take their
// prompt as an argument.
func (g *Gate) CommandLine(resource pcommon.Resource, modes policy.Modes) {
	g.startOrdinary(modes)
	resource.Attributes().RemoveIf(func(key string, value pcommon.Value) bool {
		return slices.Contains(semconv.CommandLine, key) && !g.content(policy.Mixed, key, value)
	})
}

func (g *Gate) startOrdinary(modes policy.Modes) {
	g.modes = modes
	g.rec.Release()
	g.rec.Kind, g.rec.Dialects = semconv.KindUnknown, g.rec.Lookup.Base()
}
