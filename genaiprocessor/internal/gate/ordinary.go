package gate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Concerns reports whether the gate has work on an ordinary record with these
// signs, error text apart.
func (s *Settings) Concerns(signs lookup.Signs) bool {
	return signs.HasCallerMetadata || s.GateAll || s.NamesKeys()
}

// NamesKeys reports whether the user has named keys that are gated on any record.
func (s *Settings) NamesKeys() bool { return s.Pseudonymize || s.ContentKeys != nil }

// OrdinarySpan gates, on a span that is not GenAI, the keys that are gated
// wherever they are. In a trace that failed, its error text may quote content.
func (g *Gate) OrdinarySpan(span ptrace.Span, p policy.Policy, inFailedTrace bool) {
	c := g.beginOrdinary(span.Attributes(), p)
	if c.inFailedTrace = inFailedTrace; g.GateAll {
		c.findQuotes(span)
		c.span(span)
		c.finish()
		return
	}
	c.ordinary(span.Attributes())
	for _, event := range span.Events().All() {
		c.ordinary(event.Attributes())
	}
	for _, link := range span.Links().All() {
		c.ordinary(link.Attributes())
	}
	if inFailedTrace {
		c.status(span.Status())
	}
}

// OrdinaryLog is OrdinarySpan for a log record.
func (g *Gate) OrdinaryLog(log plog.LogRecord, p policy.Policy) {
	c := g.beginOrdinary(log.Attributes(), p)
	if g.GateAll {
		c.log(log)
		c.finish()
		return
	}
	c.ordinary(log.Attributes())
	if body := log.Body(); body.Type() == pcommon.ValueTypeMap {
		c.ordinary(body.Map())
	} else if g.Pseudonymize {
		c.pseudonymizeWithin("", body)
	}
}

// Resource gates the keys that the user's settings name. With ofGenAI it also gates
// how the process was started: agents take their prompt as an argument.
// It uses the strictest modes, since the resource's records share it.
func (g *Gate) Resource(resource pcommon.Resource, ofGenAI bool) {
	c := g.begin(resource.Attributes(), migrate.Metadata{Dialects: g.Lookup.Conventions()}, policy.Policy{Modes: g.StrictestModes})
	resource.Attributes().RemoveIf(func(name string, value pcommon.Value) bool {
		if g.NamesKeys() && !c.ordinaryAttribute(name, value) {
			return true
		}
		return ofGenAI && slices.Contains(semconv.CommandLine, name) && !c.content(policy.Mixed, name, value)
	})
}

func (g *Gate) beginOrdinary(record pcommon.Map, p policy.Policy) check {
	if g.GateAll {
		return g.begin(record, migrate.Metadata{Dialects: g.Lookup.Applicable(lookup.Set{})}, p)
	}
	return g.begin(record, migrate.Metadata{Dialects: g.Lookup.Conventions()}, p)
}

func (c *check) ordinary(attributes pcommon.Map) {
	attributes.RemoveIf(func(name string, value pcommon.Value) bool { return !c.ordinaryAttribute(name, value) })
}

func (c *check) ordinaryAttribute(name string, value pcommon.Value) bool {
	key := c.key(name)
	if key.IsErrorText && c.inFailedTrace || key.inContentKeys || key.IsCallerMetadata {
		return c.attribute(&key, value, nil)
	}
	if c.Pseudonymize && !c.pseudonymize(&key, value) {
		c.pseudonymizeWithin(name, value)
	}
	return true
}
