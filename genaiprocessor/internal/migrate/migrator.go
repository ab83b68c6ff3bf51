// Package migrate rewrites a span or log record of any dialect in the target
// conventions. It lets no content through: what it moves waits for the gate.
package migrate

import (
	"math"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/keys"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Options say how one record is migrated.
type Options struct {
	// Scope and Resource are where the record came from.
	Scope    pcommon.InstrumentationScope
	Resource pcommon.Resource
	// Closed says that no content will pass, so none is worth moving.
	Closed bool
}

// Migrator migrates one record at a time, and reuses its buffers.
type Migrator struct {
	rec    *record.Record
	latest bool
	// targetKeys has what is known of each target's key, or nil if it is never added.
	targetKeys []*keys.Key
	olderNames []olderName

	slots   [math.MaxUint8 + 1]slot
	filled  []dialect.TargetID
	missing []dialect.TargetID
	texts   []string // backs the lists in slots
	waiting []waitingRoute
	trees   []parsedAttr
	sources []source
	entries []jsontree.Entry

	current
}

// current is the state that starts afresh with each record.
type current struct {
	Options
	name  string
	start pcommon.Timestamp
	// migrated says that the record bears our mark, so its names, sums and
	// operation are settled. The semconv mode may still differ.
	migrated       bool
	failed, raised bool
	cache          cacheVerdict
	// reopened says that content is being read for the second time.
	reopened bool
	// added says that Add has run.
	added bool
	// missingOlder counts the older names that Add is to write.
	missingOlder int
	// pieces are the parts of messages that a dialect keeps under several keys.
	inputPieces, outputPieces []message.Part
}

// New returns a Migrator that works on rec.
func New(rec *record.Record, mode semconv.Mode) *Migrator {
	m := &Migrator{rec: rec, latest: mode == semconv.ModeLatest}
	for _, target := range dialect.Targets {
		key := rec.Keys.Get(target.Key)
		if target.Internal || key.Listed {
			key = nil
		}
		m.targetKeys = append(m.targetKeys, key)
	}
	if !m.latest {
		m.olderNames = olderNames(rec.Keys)
	}
	return m
}

// Span migrates a span that shows signs of the dialects in seen, and reports
// whether it failed or saw an exception.
func (m *Migrator) Span(span ptrace.Span, seen dialect.Set, options Options) (failed bool) {
	m.hoist(span)
	m.begin(span.Attributes(), seen|m.rec.Lookup.HintedByName(span.Name()), options)
	m.name, m.start, m.raised = span.Name(), span.StartTimestamp(), m.sawException(span)
	m.followRoutes()
	if !m.migrated {
		m.chooseOperation(span)
	}
	m.followWaitingRoutes()
	if !m.migrated {
		m.failed = m.reportsFailure(span)
		m.readFailedExecution(span)
		m.runQuirks()
	}
	m.rec.Kind = semconv.KindOf(m.Operation())
	m.moveContent()
	m.readEvents(span)
	m.finishContent()
	if !m.migrated {
		m.settleUsage()
		m.settleFailure(span)
		m.rename(span)
	}
	m.update()
	return span.Status().Code() == ptrace.StatusCodeError || m.raised
}

// Log migrates a log record. Its operation is left as it is.
func (m *Migrator) Log(log plog.LogRecord, seen dialect.Set, options Options) {
	m.begin(log.Attributes(), seen, options)
	m.name = record.EventName(log)
	m.followRoutes()
	m.followWaitingRoutes()
	if !m.migrated {
		m.runQuirks()
	}
	m.rec.Kind = semconv.KindOf(m.Operation())
	m.moveContent()
	isMessage := m.readLogBody(log)
	m.finishContent()
	if !m.migrated {
		m.settleUsage()
	}
	if isMessage && m.latest {
		m.renameMessageLog(log)
	}
	m.update()
}

// OpenSpan moves the content of the span that was just migrated as Closed. It
// lets a policy be chosen by the migrated names without parsing content first.
func (m *Migrator) OpenSpan(span ptrace.Span) {
	m.reopen()
	m.readEvents(span)
	m.finishContent()
}

// OpenLog is OpenSpan for a log record.
func (m *Migrator) OpenLog(log plog.LogRecord) {
	m.reopen()
	m.readLogBody(log)
	m.finishContent()
}

// reopen drops what points into the record's Attrs, which Reserve may have moved.
// The slots keep such pointers, but from here on only test them for nil.
func (m *Migrator) reopen() {
	m.Closed, m.reopened = false, true
	m.sources, m.trees = emptied(m.sources), emptied(m.trees)
	m.inputPieces, m.outputPieces = nil, nil
	m.moveContent()
}

func (m *Migrator) begin(attributes pcommon.Map, seen dialect.Set, options Options) {
	m.Release()
	m.Options = options
	m.rec.Read(attributes, seen)
	m.readTargets()
	if m.migrated = m.has(idDialect); m.migrated {
		// The keys that gave the dialect away may be gone.
		m.rec.See(m.rec.Seen | m.rec.Lookup.Named(m.text(idDialect)))
	}
}

// Release lets go of the last record's data.
func (m *Migrator) Release() {
	for _, id := range m.filled {
		m.slots[id] = slot{}
	}
	m.filled = m.filled[:0]
	m.texts, m.waiting, m.trees = emptied(m.texts), emptied(m.waiting), emptied(m.trees)
	m.sources, m.entries = emptied(m.sources), emptied(m.entries)
	m.current = current{}
}

func emptied[T any](buffer []T) []T {
	clear(buffer)
	return buffer[:0]
}

func (m *Migrator) runQuirks() {
	for d := range m.rec.Lookup.Each(m.rec.Dialects & m.rec.Lookup.WithQuirk) {
		d.Quirk(m)
	}
}

func (m *Migrator) malformed(fault record.Fault) { m.rec.Tally.Malformed[fault]++ }
