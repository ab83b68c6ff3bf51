// Package gate decides what leaves a span or a log record. It keeps what it
// knows to be metadata; all else is content, and follows the policy.
//
// What is still in the record it removes or rewrites there. Converted content it
// returns as Passed, which only this package can fill and only package emit writes.
package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Settings hold for every record.
type Settings struct {
	Lookup   *lookup.Lookup
	Redactor *redact.Redactor
	// PersonalData is Redactor less the detector of IP addresses, since hosts stay in names and paths.
	PersonalData *redact.Redactor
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
	// TrustsWording lets names, known metadata, labels and a tool's unknown keys pass, whatever their words suggest.
	TrustsWording bool
	// Pseudonymize replaces what identifies a user with its digest under PseudonymKey.
	Pseudonymize          bool
	HashKey, PseudonymKey string
}

// Gate gates the records of one request. No decision depends on an earlier record,
// except that a name which one record shows to be content is so on the others.
type Gate struct {
	*Settings
	tally              *tally.Counts
	hasher, pseudonyms *digest.Hasher
	limit              truncate.Limit
	parser             jsontree.Parser
	quotingNames       map[string]bool
	// lost has the classes that were removed from the record at hand.
	lost [policy.ClassCount]bool
	// These spare the work on texts that the request repeats.
	cleaned  map[dirtyText]cleanedText
	verdicts map[fieldText]bool
}

// New returns a Gate that counts in counts.
func New(settings *Settings, counts *tally.Counts) *Gate {
	counts.Redactions = make([]int64, len(settings.Redactor.Names()))
	g := &Gate{
		Settings: settings, tally: counts, hasher: digest.New(settings.HashKey), limit: truncate.Limit{MaxBytes: settings.MaxBytes, Tally: counts},
		quotingNames: map[string]bool{}, cleaned: map[dirtyText]cleanedText{}, verdicts: map[fieldText]bool{},
	}
	if settings.Pseudonymize {
		g.pseudonyms = digest.New(settings.PseudonymKey)
	}
	return g
}

// Passed is converted content that the policy has been applied to. It is valid
// until the Gate's next call.
type Passed struct{ contents []migrate.Content }

// Contents returns what is left of the content.
func (p Passed) Contents() []migrate.Content { return p.contents }

// check is the gate at work on one record.
type check struct {
	*Gate
	meta   migrate.Metadata
	policy policy.Policy
	// modes are the policy's for this record, which may be a tool's.
	modes policy.Modes
	// record is its own attributes, and contents what has been taken out of them.
	record   pcommon.Map
	contents []migrate.Content
	// openCalls has the tools that its messages have called and not yet heard from, by the call's id.
	openCalls map[string]string
	// user is its user's id as it came, if that gets a pseudonym.
	user string
	// These are the system and the statement of a nearby record that has them.
	database, statementText string
	// isNearby is true of a record that no dialect knows, and isPoint of a metric's data point.
	isNearby, isPoint bool
	// inFailedTrace is true of a span whose error text may have come up from a GenAI one.
	inFailedTrace bool
}

func (g *Gate) begin(record pcommon.Map, meta migrate.Metadata, p policy.Policy) check {
	g.parser.Reset()
	g.lost = [policy.ClassCount]bool{}
	c := check{Gate: g, meta: meta, policy: p, modes: ModesOf(record, p), record: record}
	if g.Pseudonymize {
		c.user = genaispan.TextOf(record, semconv.UserID)
	}
	return c
}

// ModesOf gives the modes that a policy has for a record with these attributes.
func ModesOf(record pcommon.Map, p policy.Policy) policy.Modes {
	if len(p.Tools) == 0 {
		return p.Modes
	}
	if semconv.KindOf(genaispan.TextOf(record, semconv.OperationName)).IsModelCall() {
		return p.ForTool("") // It may name one tool, and hold the calls of many.
	}
	return p.ForTool(genaispan.TextOf(record, semconv.ToolName))
}

// Span gates a GenAI span, and the content that was taken out of it.
func (g *Gate) Span(span ptrace.Span, meta migrate.Metadata, contents []migrate.Content, p policy.Policy) Passed {
	c := g.begin(span.Attributes(), meta, p)
	c.contents = contents
	c.span(span)
	return c.finish()
}

func (c *check) span(span ptrace.Span) {
	span.SetName(c.spanName(c.repaired(span.Name())))
	c.recordAttributes(span.Attributes(), nil)
	c.events(span.Events())
	for _, link := range span.Links().All() {
		c.attributes(link.Attributes(), nil)
	}
	c.status(span.Status())
}

// Log is Span for a log record.
func (g *Gate) Log(log plog.LogRecord, meta migrate.Metadata, contents []migrate.Content, p policy.Policy) Passed {
	c := g.begin(log.Attributes(), meta, p)
	c.contents = contents
	c.log(log)
	return c.finish()
}

func (c *check) log(log plog.LogRecord) {
	name := lookup.EventName(log)
	event, _ := c.Lookup.Event(name)
	c.recordAttributes(log.Attributes(), event)
	if !c.isNearby || !c.KeepKeys.Names(keyOfBodies) {
		c.body(log.Body(), name, event)
	}
	log.SetEventName(c.name(c.repaired(log.EventName())))
}

// finish gates the converted content, and notes on the record which classes it has lost.
func (c *check) finish() Passed {
	passed := c.converted(c.contents)
	if c.lost == [policy.ClassCount]bool{} {
		return passed
	}
	for earlier := range genaispan.RemovedClasses(c.record) {
		if class := new(policy.Class); class.UnmarshalText([]byte(earlier)) == nil {
			c.lost[*class] = true
		}
	}
	names := c.record.PutEmptySlice(semconv.RemovedClasses)
	for class, lost := range c.lost {
		if lost {
			names.AppendEmpty().SetStr(policy.Class(class).String())
		}
	}
	return passed
}

func (c *check) status(status ptrace.Status) {
	if message := status.Message(); message != "" {
		status.SetMessage(c.text(policy.Errors, message))
	}
}
