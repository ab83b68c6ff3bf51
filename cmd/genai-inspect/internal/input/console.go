package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

const kindPrefix = "SpanKind."

// The Python SDK's console exporters print these members.
var (
	consoleSpanKeys = []string{
		"name", "context", "kind", "parent_id", "start_time", "end_time", "status", "attributes", "events", "links",
		"resource", "instrumentation_scope",
	}
	consoleLogKeys = []string{
		"body", "severity_number", "severity_text", "attributes", "dropped_attributes", "timestamp", "observed_timestamp",
		"trace_id", "span_id", "trace_flags", "event_name", "resource", "instrumentation_scope",
	}
)

func isConsoleSpan(o object) bool {
	return o.has("context") && strings.HasPrefix(o.members["kind"].Str, kindPrefix)
}

func isConsoleLog(o object) bool {
	return o.hasAll("body", "severity_number", "trace_flags", "resource")
}

// isConsoleMetrics uses that OTLP has attributes in a list.
func isConsoleMetrics(o object) bool {
	return o.members["resource_metrics"].Get("0.resource.attributes").IsObject()
}

func (r *reader) decodeConsole(record object) error {
	var fields consoleFields
	var known []string
	switch record.form {
	case formConsoleSpan:
		known = consoleSpanKeys
		r.pending.addSpan(fields.origin(record.members), fields.span(record.members))
	case formConsoleLog:
		known = consoleLogKeys
		r.pending.addLog(fields.origin(record.members), fields.log(record.members))
	default:
		r.warn(warnMetrics)
		return nil
	}
	if fields.fault != nil {
		return faultAt(record.text, fields.faultOffset, fmt.Errorf("not valid console output: %w", fields.fault))
	}
	if record.members["resource"].Str != "" {
		r.warn(warnTextResource)
	}
	for key := range record.members {
		if !slices.Contains(known, key) {
			r.warn(warnUnknownFields)
		}
	}
	if r.pending.bytes += len(record.text); r.pending.isFull() {
		return r.flush()
	}
	return nil
}

func (f *consoleFields) origin(record map[string]gjson.Result) origin {
	resource, scope := record["resource"], record["instrumentation_scope"]
	from := origin{resource.Raw, scope.Raw, pcommon.NewResource(), pcommon.NewInstrumentationScope()}
	if attributes := resource.Get("attributes"); attributes.IsObject() {
		putMembers(from.resource.Attributes(), attributes)
	} else if resource.Type != gjson.String {
		// Early versions print the attributes alone.
		f.attributes(from.resource.Attributes(), resource)
	}
	from.scope.SetName(scope.Get("name").String())
	from.scope.SetVersion(scope.Get("version").String())
	f.attributes(from.scope.Attributes(), scope.Get("attributes"))
	return from
}

func (f *consoleFields) span(record map[string]gjson.Result) ptrace.Span {
	span := ptrace.NewSpan()
	span.SetName(record["name"].String())
	span.SetTraceID(f.traceID(record["context"].Get("trace_id")))
	span.SetSpanID(f.spanID(record["context"].Get("span_id")))
	span.TraceState().FromRaw(traceStateOf(record["context"]))
	span.SetParentSpanID(f.spanID(record["parent_id"]))
	span.SetKind(f.kind(record["kind"]))
	span.SetStartTimestamp(f.time(record["start_time"]))
	span.SetEndTimestamp(f.time(record["end_time"]))
	span.Status().SetCode(f.statusCode(record["status"].Get("status_code")))
	span.Status().SetMessage(record["status"].Get("description").String())
	f.attributes(span.Attributes(), record["attributes"])
	for _, source := range f.objects(record["events"]) {
		event := span.Events().AppendEmpty()
		event.SetName(source.Get("name").String())
		event.SetTimestamp(f.time(source.Get("timestamp")))
		f.attributes(event.Attributes(), source.Get("attributes"))
	}
	for _, source := range f.objects(record["links"]) {
		link := span.Links().AppendEmpty()
		link.SetTraceID(f.traceID(source.Get("context.trace_id")))
		link.SetSpanID(f.spanID(source.Get("context.span_id")))
		link.TraceState().FromRaw(traceStateOf(source.Get("context")))
		f.attributes(link.Attributes(), source.Get("attributes"))
	}
	return span
}

func (f *consoleFields) log(record map[string]gjson.Result) plog.LogRecord {
	log := plog.NewLogRecord()
	setValue(log.Body(), record["body"])
	log.SetEventName(record["event_name"].String())
	log.SetSeverityNumber(severityOf(record["severity_number"]))
	log.SetSeverityText(record["severity_text"].String())
	log.SetTimestamp(f.time(record["timestamp"]))
	log.SetObservedTimestamp(f.time(record["observed_timestamp"]))
	log.SetTraceID(f.traceID(record["trace_id"]))
	log.SetSpanID(f.spanID(record["span_id"]))
	log.SetFlags(plog.LogRecordFlags(record["trace_flags"].Uint()))
	log.SetDroppedAttributesCount(uint32(record["dropped_attributes"].Uint()))
	f.attributes(log.Attributes(), record["attributes"])
	return log
}
