package turns

import (
	"cmp"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// id is derived from what a record says, so that every collector finds the same one.
type id otelid.Digest

func (i id) with(parts ...string) id { return id(otelid.DigestOf(append(parts, string(i[:]))...)) }

func (i id) spanID() pcommon.SpanID { return pcommon.SpanID(i[8:]) }

// place is where in a trace a record was written.
type place struct {
	trace pcommon.TraceID
	span  pcommon.SpanID
}

func (p place) isEmpty() bool { return p.trace.IsEmpty() }

// record is a log record that reports a part of a turn.
type record struct {
	plog.LogRecord
	resource plog.ResourceLogs
	scope    plog.ScopeLogs

	kind, operation string
	id              id
	// follows is the last model call of its session before it in the request. An answer without a request id is that one's.
	follows id
	// session is zero if it names none.
	session     id
	turnID      string
	place       place
	start, end  pcommon.Timestamp
	hasDuration bool
}

func (r *record) text(key string) string { return genaispan.TextOf(r.Attributes(), key) }

func (r *record) isTool() bool { return r.operation == semconv.OpExecuteTool }

// Records are those of a request that report a part of a turn.
type Records []*record

// Find does not change the request, which must outlast what it returns.
func Find(logs plog.Logs) (records Records) {
	occurrences, lastModelCall := map[id]int{}, map[id]id{}
	for _, resource := range logs.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			for _, log := range scope.LogRecords().All() {
				kind := kindOf(log)
				if kind == "" {
					continue
				}
				r := &record{LogRecord: log, resource: resource, scope: scope, kind: kind}
				r.read()
				// Two tools can be alike in all but their content. Anything with an id of its own is a resend.
				if occurrences[r.id]++; occurrences[r.id] > 1 && r.isTool() && r.text(semconv.ToolCallID) == "" {
					r.id = r.id.with(string(rune(occurrences[r.id])))
				}
				if r.follows = lastModelCall[r.session]; kind == semconv.RecordCall && !r.isTool() {
					lastModelCall[r.session] = r.id
				}
				records = append(records, r)
			}
		}
	}
	return records
}

// kindOf gives "" for a record that is of no use.
func kindOf(log plog.LogRecord) string {
	attributes := log.Attributes()
	text := func(key string) string { return genaispan.TextOf(attributes, key) }
	switch kind := text(semconv.RecordKind); kind {
	case semconv.RecordPrompt, semconv.RecordRequest, semconv.RecordCall, semconv.RecordAnswer:
		return kind
	case "":
	default:
		return ""
	}
	if cmp.Or(log.EventName(), text(semconv.EventName)) != semconv.EventInferenceDetails || text(semconv.OriginalEventName) != "" {
		return ""
	}
	// Some instrumentations write this event for the request too, or for each piece of the answer.
	operation := text(semconv.OperationName)
	_, hasFinished := attributes.Get(semconv.ResponseFinishReasons)
	hasUsage := cmp.Or(text(semconv.UsageInput), text(semconv.UsageOutput), text(semconv.LegacyUsagePrompt)) != ""
	hasOutcome := hasFinished || cmp.Or(text(semconv.ErrorType), text(semconv.ResponseID)) != ""
	if operation == "" && hasUsage || semconv.KindOf(operation).IsModelCall() && (hasUsage || hasOutcome) {
		return semconv.RecordCall
	}
	return ""
}

// identifying are the keys that tell apart two records of one sender and time. None holds
// content, so that pipelines with different policies derive the same ids.
var identifying = []string{
	semconv.RequestModel, semconv.ResponseID, semconv.RequestID, semconv.ToolName, semconv.ToolCallID,
	semconv.UsageInput, semconv.UsageOutput, semconv.ErrorType,
}

func (r *record) read() {
	r.operation, r.turnID = cmp.Or(r.text(semconv.OperationName), semconv.OpChat), r.text(semconv.TurnID)
	r.place = place{r.TraceID(), r.SpanID()}
	stated := cmp.Or(r.Timestamp(), r.ObservedTimestamp())
	r.end = cmp.Or(stated, pcommon.NewTimestampFromTime(time.Now()))
	r.start = r.end
	if took, ok := r.Attributes().Get(semconv.RecordDuration); ok && took.Type() == pcommon.ValueTypeDouble {
		if nanoseconds := took.Double() * float64(time.Second); nanoseconds >= 0 && nanoseconds < float64(r.end) {
			r.start, r.hasDuration = r.end-pcommon.Timestamp(nanoseconds), true
		}
	}

	var parts []string
	for _, key := range semconv.ProcessIdentity {
		parts = append(parts, genaispan.TextOf(r.resource.Resource().Attributes(), key))
	}
	session := cmp.Or(r.text(semconv.ConversationID), r.text(semconv.SessionID), r.turnID)
	sender := id(otelid.DigestOf(append(parts, session)...))
	if session != "" {
		r.session = sender
	}
	parts = append(parts[:0], r.scope.Scope().Name(), r.kind, r.turnID, r.place.trace.String(), r.place.span.String(),
		stated.String(), r.end.AsTime().Sub(r.start.AsTime()).String())
	for _, key := range identifying {
		parts = append(parts, r.text(key))
	}
	r.id = sender.with(parts...)
}
