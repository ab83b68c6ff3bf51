// Package gate decides what leaves a span or a log record. It keeps what it
// knows to be metadata; all else is content, and follows the policy.
//
// What is still in the record it removes or rewrites there. Converted content it
// returns as Passed, which only this package can fill and only package emit writes.
package gate

import (
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// Settings hold for every record.
type Settings struct {
	Lookup   *lookup.Lookup
	Redactor *redact.Redactor
	// MaxBytes bounds each content value that stays under its key.
	MaxBytes int
	// ContentKeys and KeepKeys are the keys that the user says hold content, or are safe.
	ContentKeys, KeepKeys glob.List
	// StrictestModes has each class in the strictest mode that a policy gives it.
	StrictestModes policy.Modes
	// Strict removes every value that no table lists.
	Strict bool
	// GateAll treats ordinary records as GenAI ones.
	GateAll bool
	// Pseudonymize replaces what identifies a user with its digest.
	Pseudonymize bool
	HashKey      string
}

// Gate gates the records of one request. No decision depends on an earlier record.
type Gate struct {
	*Settings
	tally  *tally.Counts
	hasher *digest.Hasher
	limit  truncate.Limit
	parser jsontree.Parser
	// These spare the work on texts that the request repeats.
	cleaned     map[dirtyText]cleanedText
	identifiers map[string]bool
}

// New returns a Gate that counts in counts.
func New(settings *Settings, counts *tally.Counts) *Gate {
	counts.Redactions = make([]int64, len(settings.Redactor.Names()))
	return &Gate{
		Settings: settings, tally: counts, hasher: digest.New(settings.HashKey), limit: truncate.Limit{MaxBytes: settings.MaxBytes, Tally: counts},
		cleaned: map[dirtyText]cleanedText{}, identifiers: map[string]bool{},
	}
}

// Passed is converted content that the policy has been applied to. It is valid
// until the Gate's next call.
type Passed struct{ contents []migrate.Content }

// Contents returns what is left of the content.
func (p Passed) Contents() []migrate.Content { return p.contents }

// check is the gate at work on one record.
type check struct {
	*Gate
	meta  migrate.Metadata
	modes policy.Modes
	// inFailedTrace is true of an ordinary span whose error text may quote content.
	inFailedTrace bool
}

func (g *Gate) begin(meta migrate.Metadata, modes policy.Modes) check {
	g.parser.Reset()
	return check{Gate: g, meta: meta, modes: modes}
}

// Span gates a GenAI span, and the content that was taken out of it.
func (g *Gate) Span(span ptrace.Span, meta migrate.Metadata, contents []migrate.Content, modes policy.Modes) Passed {
	c := g.begin(meta, modes)
	c.span(span)
	return c.converted(contents)
}

func (c *check) span(span ptrace.Span) {
	c.recordAttributes(span.Attributes(), nil)
	c.events(span.Events())
	for _, link := range span.Links().All() {
		c.attributes(link.Attributes(), nil)
	}
	c.status(span.Status())
	span.SetName(c.repaired(span.Name()))
}

// Log is Span for a log record.
func (g *Gate) Log(log plog.LogRecord, meta migrate.Metadata, contents []migrate.Content, modes policy.Modes) Passed {
	c := g.begin(meta, modes)
	name := lookup.EventName(log)
	event, _ := g.Lookup.Event(name)
	c.recordAttributes(log.Attributes(), event)
	c.body(log.Body(), name, event)
	log.SetEventName(c.repaired(log.EventName()))
	return c.converted(contents)
}

func (c *check) status(status ptrace.Status) {
	if message := status.Message(); message != "" {
		status.SetMessage(c.text(policy.Errors, message))
	}
}
