package input

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// otherFormats names what people mistake for OTLP, by a top-level key.
var otherFormats = map[string]string{
	"data":                 "Jaeger JSON",
	"processes":            "Jaeger JSON",
	"localEndpoint":        "Zipkin JSON",
	"context":              "a console exporter's output",
	"instrumentationScope": "a console exporter's output",
	"batches":              "a Tempo export (rename batches to resourceSpans)",
}

// decodeJSON takes one valid JSON object. It checks the keys itself, because
// pdata reads any object as an empty request.
func (r *reader) decodeJSON(object []byte) error {
	var traces, logs, metrics bool
	var keys int
	var hint string
	gjson.ParseBytes(object).ForEach(func(key, _ gjson.Result) bool {
		keys++
		switch key.Str {
		case "resourceSpans", "resource_spans":
			traces = true
		case "resourceLogs", "resource_logs":
			logs = true
		case "resourceMetrics", "resource_metrics", "resourceProfiles", "resource_profiles":
			metrics = true
		}
		if format, known := otherFormats[key.Str]; known {
			hint = "; it looks like " + format
		}
		return true
	})
	if keys > 0 && !traces && !logs && !metrics {
		return errors.New("not OTLP: the object has no resourceSpans or resourceLogs" + hint)
	}
	if metrics {
		r.warn(warnMetrics)
	}
	if !utf8.Valid(object) {
		r.warn(warnEncoding)
	}
	if traces {
		if err := decodeSignal(r, object, unmarshalTraces, ptrace.Traces.SpanCount, r.sink.Traces); err != nil {
			return err
		}
	}
	if logs {
		return decodeSignal(r, object, unmarshalLogs, plog.Logs.LogRecordCount, r.sink.Logs)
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
	if request, err = unmarshal(object, false); err != nil {
		return valueError{causeOf(err), offsetOf(err, object)}
	}
	if count(request) == 0 {
		return errors.New("not current OTLP: the request has unknown fields, and nothing under scopeSpans or scopeLogs")
	}
	r.warn(warnUnknownFields)
	return consume(request)
}

// valueError is valid JSON that OTLP does not allow.
type valueError struct {
	cause  string
	offset int
}

func (e valueError) Error() string { return "not valid OTLP JSON: " + e.cause }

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
		return "a trace or span id is not 32 or 16 hex digits (OTLP does not write ids in base64)"
	case strings.Contains(step, "int") || strings.Contains(step, "float"):
		return "a time or another number is malformed"
	case strings.Contains(step, "enum"):
		return "a span kind, status code or severity is unknown"
	}
	return "a field has the wrong type"
}
