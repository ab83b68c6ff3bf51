package gate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// CallerMetadata gates, on an ordinary span or log record, the metadata that a
// dialect has copied there.
func (g *Gate) CallerMetadata(attributes pcommon.Map, p *Policy) {
	g.startOrdinary(p)
	attributes.RemoveIf(func(key string, value pcommon.Value) bool {
		known := g.rec.Lookup.TellingKey(key)
		return known != nil && known.Roams && !g.attribute(key, value, known, nil)
	})
}

// Errors gates the error text of an ordinary span, which may quote content.
func (g *Gate) Errors(span ptrace.Span, p *Policy) {
	g.startOrdinary(p)
	g.status(span.Status())
	quotes := func(key string, value pcommon.Value) bool {
		known := g.rec.Lookup.TellingKey(key)
		return known != nil && known.Quotes && !g.content(policy.Errors, value)
	}
	span.Attributes().RemoveIf(quotes)
	for _, event := range span.Events().All() {
		event.Attributes().RemoveIf(quotes)
	}
}

// CommandLine gates how a resource's process was started: agents take their
// prompt as an argument.
func (g *Gate) CommandLine(resource pcommon.Resource, p *Policy) {
	g.startOrdinary(p)
	resource.Attributes().RemoveIf(func(key string, value pcommon.Value) bool {
		return slices.Contains(semconv.CommandLine, key) && !g.content(policy.Mixed, value)
	})
}

func (g *Gate) startOrdinary(p *Policy) {
	g.policy = p
	g.rec.Release()
	g.rec.Kind, g.rec.Dialects = semconv.KindUnknown, g.rec.Lookup.Base()
}
