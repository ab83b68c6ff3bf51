package migrate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/fingerprint"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Reader migrates the metadata of one record after another.
type Reader struct {
	view
	// slots has a place for each target, and filled lists those in use.
	slots   []slot
	filled  []lookup.TargetID
	waiting []waitingRoute
	own     []ownValue
	// fingerprints is nil until a record needs it.
	fingerprints *fingerprint.Maker
	reading
}

// reading is the state that starts afresh with each record.
type reading struct {
	origin Origin
	// seen holds the dialects that the record shows signs of.
	seen           lookup.Set
	start          pcommon.Timestamp
	failed, raised bool
	// sawAnswer says that some source has held the model's whole answer.
	sawAnswer bool
	// mayHideUsage is true of a span that became a step only because nothing says what it is.
	mayHideUsage bool
	usage        usageEvidence
}

// NewReader returns a Reader that counts in counts.
func NewReader(settings *Settings, counts *tally.Counts) *Reader {
	return &Reader{view: view{Settings: settings, tally: counts}, slots: make([]slot, len(dialect.Targets))}
}

// Span migrates the metadata, the name, the kind and the status of a span that
// shows signs of the dialects in seen.
func (r *Reader) Span(span ptrace.Span, seen lookup.Set, origin Origin) Metadata {
	r.takeEventsOfSpan(span, seen)
	r.begin(span.Attributes(), span.Name(), seen, origin)
	r.start, r.raised = span.StartTimestamp(), r.sawException(span)
	fresh := !r.meta.migrated
	r.followRoutes()
	if fresh {
		r.chooseOperation(span)
	}
	r.followWaitingRoutes()
	if fresh {
		r.failed = r.reportsFailure(span)
		r.readFailedExecution(span)
		r.runQuirks()
	}
	r.meta.Kind = semconv.KindOf(r.Operation())
	r.readSources()
	r.readEvents(span)
	if fresh {
		r.fingerprintArguments(span.Events())
		r.settleUsage()
		r.meta.UncountedKey = r.uncountedKey()
		r.raised = r.raised || r.failed // The text of a pause is gated as an error's.
		r.settleFailure(span)
		r.rename(span)
	}
	r.meta.SawError = span.Status().Code() == ptrace.StatusCodeError || r.raised
	return r.finish(span.Attributes())
}

// noEvents are a log record's.
var noEvents = ptrace.NewSpanEventSlice()

// Log migrates the metadata of a log record. Its operation is left as it is, unless it reports a call.
func (r *Reader) Log(log plog.LogRecord, seen lookup.Set, origin Origin) Metadata {
	r.begin(log.Attributes(), lookup.EventName(log), seen, origin)
	fresh := !r.meta.migrated
	r.followRoutes()
	if fresh {
		r.chooseRecordKind()
	}
	r.followWaitingRoutes()
	if fresh {
		r.runQuirks()
	}
	r.meta.Kind = semconv.KindOf(r.Operation())
	r.readSources()
	if event, _ := r.Lookup.Event(r.meta.name); event != nil && event.Role != "" {
		r.readMessageLog(log, event)
	}
	if fresh {
		r.fingerprintArguments(noEvents)
		r.settleUsage()
		r.settleRecordFailure()
	}
	return r.finish(log.Attributes())
}

func (r *Reader) begin(attributes pcommon.Map, name string, seen lookup.Set, origin Origin) {
	for _, id := range r.filled {
		r.slots[id] = slot{}
	}
	r.filled, r.waiting, r.own = r.filled[:0], r.waiting[:0], r.own[:0]
	r.reading = reading{origin: origin, seen: seen.With(r.open(attributes, Metadata{name: name}))}
	r.readTargets()
	if r.meta.migrated = r.has(idDialect); r.meta.migrated {
		// The keys that gave the dialect away may be gone.
		r.seen.Add(r.Lookup.Named(r.text(idDialect)))
	}
	r.meta.Dialects = r.Lookup.Applicable(r.seen)
}

func (r *Reader) runQuirks() {
	for d := range r.Lookup.Each(r.meta.Dialects) {
		if d.Quirk != nil {
			d.Quirk(r)
		}
	}
}

func (r *Reader) finish(attributes pcommon.Map) Metadata {
	position := r.Lookup.First(r.seen)
	if r.meta.migrated {
		position = r.Lookup.First(r.Lookup.Named(r.text(idDialect)))
	}
	r.offer(idDialect, value{text: r.Lookup.Dialects()[position].Name})
	r.tally.Records[position]++
	r.lift()
	r.write(attributes)
	r.writeOwn(attributes)

	for i := range r.attributes {
		if a := &r.attributes[i]; a.malformed && !slices.Contains(r.meta.MalformedKeys, a.name) {
			r.meta.MalformedKeys = append(r.meta.MalformedKeys, a.name)
		}
	}
	r.meta.FromLog = r.slots[idFromLog].flag
	r.meta.finishReasons, r.meta.asksForTools = r.list(idFinishReasons), r.isAnswer() && r.has(idRequestedNames)
	return r.meta
}
