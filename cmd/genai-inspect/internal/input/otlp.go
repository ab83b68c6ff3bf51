package input

import (
	"bytes"
	"errors"
	"strings"

	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

var (
	tracesKeys  = []string{"resourceSpans", "resource_spans"}
	logsKeys    = []string{"resourceLogs", "resource_logs"}
	metricsKeys = []string{"resourceMetrics", "resource_metrics", "resourceProfiles", "resource_profiles"}
)

func (r *reader) decodeOTLP(request object) error {
	if request.hasAny(metricsKeys...) {
		r.warn(warnMetrics)
	}
	if request.hasAny(tracesKeys...) {
		if err := decodeSignal(r, request.text, unmarshalTraces, ptrace.Traces.SpanCount, r.sink.Traces); err != nil {
			return err
		}
	}
	if request.hasAny(logsKeys...) {
		return decodeSignal(r, request.text, unmarshalLogs, plog.Logs.LogRecordCount, r.sink.Logs)
	}
	return nil
}

func unmarshalTraces(object []byte, strict bool) (ptrace.Traces, error) {
	return (&ptrace.JSONUnmarshaler{DisallowUnknownFields: strict}).UnmarshalTraces(object)
}

func unmarshalLogs(object []byte, strict bool) (plog.Logs, error) {
	return (&plog.JSONUnmarshaler{DisallowUnknownFields: strict}).UnmarshalLogs(object)
}

// decodeSignal tries strictly first, so that nothing goes unread in silence.
func decodeSignal[T any](r *reader, object []byte, unmarshal func([]byte, bool) (T, error), count func(T) int, consume func(T) error) error {
	request, err := unmarshal(object, true)
	if err == nil {
		return consume(request)
	}
	// Protobuf's own JSON differs from OTLP's only in the ids.
	object = withHexIDs(object, fromBase64)
	if request, err = unmarshal(object, true); err == nil {
		return consume(request)
	}
	if request, err = unmarshal(object, false); err != nil {
		return faultAt(object, offsetOf(err, object), errors.New("not valid OTLP JSON: "+causeOf(err)))
	}
	if count(request) == 0 {
		return errors.New("not current OTLP: the request has unknown fields, and nothing under scopeSpans or scopeLogs")
	}
	r.warn(warnUnknownFields)
	return consume(request)
}

// offsetOf finds the excerpt that pdata's error quotes, which is all it says
// of the position. Failing that, it gives the start of the request.
func offsetOf(err error, object []byte) int {
	const bytesBeforeFault = 50
	_, excerpt, _ := strings.Cut(err.Error(), "bigger context ...|")
	if start := bytes.Index(object, []byte(strings.TrimSuffix(excerpt, "|..."))); start > 0 {
		return min(start+bytesBeforeFault-1, len(object))
	}
	return 0
}

// causeOf words pdata's error anew, since that quotes the input.
func causeOf(err error) string {
	step, _, _ := strings.Cut(strings.ToLower(err.Error()), ":")
	switch {
	case strings.Contains(step, "id.") || strings.HasSuffix(step, "id"):
		return "a trace or span id is not 32 or 16 hex digits, nor such an id in base64"
	case strings.Contains(step, "int") || strings.Contains(step, "float"):
		return "a time or another number is malformed"
	case strings.Contains(step, "enum"):
		return "a span kind, status code or severity is unknown"
	}
	return "a field has the wrong type"
}
