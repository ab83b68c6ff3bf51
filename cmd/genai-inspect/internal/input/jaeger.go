package input

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type jaegerTrace struct {
	TraceID   string                   `json:"traceID"`
	Spans     []jaegerSpan             `json:"spans"`
	Processes map[string]jaegerProcess `json:"processes"`
	// Warnings are Jaeger's own remarks, such as on clock skew.
	Warnings []string `json:"warnings"`
}

type jaegerSpan struct {
	jaegerContext
	ParentSpanID  string            `json:"parentSpanID"`
	Flags         uint32            `json:"flags"`
	OperationName string            `json:"operationName"`
	References    []jaegerReference `json:"references"`
	StartTime     microseconds      `json:"startTime"`
	Duration      microseconds      `json:"duration"`
	Tags          []jaegerTag       `json:"tags"`
	Logs          []jaegerLog       `json:"logs"`
	ProcessID     string            `json:"processID"`
	Process       *jaegerProcess    `json:"process"`
	Warnings      []string          `json:"warnings"`
}

type jaegerContext struct {
	TraceID string `json:"traceID"`
	SpanID  string `json:"spanID"`
}

type jaegerReference struct {
	jaegerContext
	RefType string `json:"refType"`
}

type jaegerLog struct {
	Timestamp microseconds `json:"timestamp"`
	Fields    []jaegerTag  `json:"fields"`
}

type jaegerProcess struct {
	ServiceName string      `json:"serviceName"`
	Tags        []jaegerTag `json:"tags"`
}

type microseconds uint64

func (m microseconds) timestamp() pcommon.Timestamp {
	return pcommon.Timestamp(m) * pcommon.Timestamp(time.Microsecond)
}

func isJaegerAnswer(o object) bool {
	first := o.members["data"].Get("0")
	if first.Exists() {
		return first.Get("traceID").Exists() && first.Get("spans").Exists()
	}
	return o.hasAll("data", "total", "errors")
}

func isJaegerTrace(o object) bool {
	return o.hasAll("spans", "processes") || o.hasAll("spans", "traceID")
}

func (r *reader) decodeJaegerAnswer(answer object) error {
	if len(answer.members["errors"].Array()) > 0 {
		r.warn(warnIncomplete)
	}
	for _, trace := range answer.members["data"].Array() {
		if err := r.decodeJaegerTrace([]byte(trace.Raw)); err != nil {
			return faultAt(answer.text, trace.Index, err)
		}
	}
	return nil
}

func (r *reader) decodeJaegerTrace(text []byte) error {
	var trace jaegerTrace
	strict := json.NewDecoder(bytes.NewReader(text))
	strict.DisallowUnknownFields()
	if strict.Decode(&trace) != nil {
		var fault *json.UnmarshalTypeError
		if errors.As(json.Unmarshal(text, &trace), &fault) {
			return faultAt(text, min(int(fault.Offset), len(text)), errors.New("not valid Jaeger JSON: a field has the wrong type"))
		}
		r.warn(warnUnknownFields)
	}
	if err := r.addJaegerTrace(trace); err != nil {
		return fmt.Errorf("not valid Jaeger JSON: %w", err)
	}
	return r.flush()
}

func (r *reader) addJaegerTrace(trace jaegerTrace) error {
	processes := map[string]origin{}
	for i, source := range trace.Spans {
		id := source.ProcessID
		process, listed := trace.Processes[id]
		if !listed {
			if source.Process == nil {
				return fmt.Errorf("span %d of the trace: its process is missing", i+1)
			}
			id, process = fmt.Sprint(*source.Process), *source.Process
		}
		if _, found := processes[id]; !found {
			from, err := r.jaegerOrigin(id, process)
			if err != nil {
				return fmt.Errorf("the process of span %d of the trace: %w", i+1, err)
			}
			processes[id] = from
		}
		if err := r.addJaegerSpan(source, processes[id]); err != nil {
			return fmt.Errorf("span %d of the trace: %w", i+1, err)
		}
	}
	return nil
}

// jaegerOrigin also looks for a scope, which some versions move to the process.
func (r *reader) jaegerOrigin(id string, process jaegerProcess) (origin, error) {
	from := origin{resourceID: id, resource: pcommon.NewResource(), scope: pcommon.NewInstrumentationScope()}
	from.resource.Attributes().PutStr(semconv.ServiceName, process.ServiceName)
	return from, r.putTags(from.resource.Attributes(), process.Tags, func(tag jaegerTag) bool { return restoreScope(from.scope, tag) })
}

func (r *reader) addJaegerSpan(source jaegerSpan, process origin) error {
	span, from := ptrace.NewSpan(), process
	from.scope = pcommon.NewInstrumentationScope()
	process.scope.CopyTo(from.scope)
	span.SetName(source.OperationName)
	span.SetStartTimestamp(source.StartTime.timestamp())
	span.SetEndTimestamp((source.StartTime + source.Duration).timestamp())
	if err := placeJaegerSpan(span, source); err != nil {
		return err
	}
	restore := func(tag jaegerTag) bool { return restoreScope(from.scope, tag) || restoreSpanField(span, tag) }
	if err := r.putTags(span.Attributes(), source.Tags, restore); err != nil {
		return err
	}
	for _, log := range source.Logs {
		event := span.Events().AppendEmpty()
		event.SetTimestamp(log.Timestamp.timestamp())
		if err := r.putTags(event.Attributes(), log.Fields, func(tag jaegerTag) bool { return restoreEventName(event, tag) }); err != nil {
			return err
		}
	}
	from.scopeID = from.scope.Name() + "\x00" + from.scope.Version()
	r.pending.addSpan(from, span)
	return nil
}

// placeJaegerSpan sets the ids and links. As in Jaeger, the parent is the span
// of the same trace that this one is a child of, or else follows from.
func placeJaegerSpan(span ptrace.Span, source jaegerSpan) error {
	var parent pcommon.SpanID
	trace, id, valid := source.ids()
	if !valid || !fromHex(parent[:], source.ParentSpanID) {
		return errID
	}
	var followed pcommon.SpanID
	for _, reference := range source.References {
		otherTrace, other, valid := reference.ids()
		switch {
		case !valid:
			return errID
		case otherTrace != trace:
		case reference.RefType == "CHILD_OF" && (parent.IsEmpty() || parent == other):
			parent = other
			continue
		default:
			followed = cmp.Or(followed, other)
		}
		link := span.Links().AppendEmpty()
		link.SetTraceID(otherTrace)
		link.SetSpanID(other)
	}
	span.SetTraceID(trace)
	span.SetSpanID(id)
	span.SetParentSpanID(cmp.Or(parent, followed))
	return nil
}

func (c jaegerContext) ids() (trace pcommon.TraceID, span pcommon.SpanID, valid bool) {
	valid = fromHex(trace[:], c.TraceID) && fromHex(span[:], c.SpanID)
	return trace, span, valid
}
