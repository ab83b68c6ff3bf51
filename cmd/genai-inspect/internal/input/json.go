package input

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/tidwall/gjson"
)

// form is what a JSON object holds.
type form int

const (
	formForeign form = iota
	formEmpty
	formOTLP
	formWrappedOTLP
	formJaegerAnswer
	formJaegerTrace
	formConsoleSpan
	formConsoleLog
	formConsoleMetrics
)

func (f form) isConsole() bool {
	return f == formConsoleSpan || f == formConsoleLog || f == formConsoleMetrics
}

// object is a JSON object at the top level of a file.
type object struct {
	text    []byte
	members map[string]gjson.Result
	form    form
}

func parseObject(text []byte) object {
	o := object{text: text, members: map[string]gjson.Result{}}
	for key, value := range gjson.ParseBytes(text).ForEach {
		o.members[key.Str] = value
	}
	o.form = formOf(o)
	return o
}

// formOf goes by more than one key where a program might print that key too.
func formOf(o object) form {
	switch {
	case len(o.members) == 0:
		return formEmpty
	case isConsoleMetrics(o):
		return formConsoleMetrics
	case o.hasAny(tracesKeys...), o.hasAny(logsKeys...), o.hasAny(metricsKeys...):
		return formOTLP
	case isConsoleSpan(o):
		return formConsoleSpan
	case isConsoleLog(o):
		return formConsoleLog
	case wrappedResources(o).Exists():
		return formWrappedOTLP
	case isJaegerAnswer(o):
		return formJaegerAnswer
	case isJaegerTrace(o):
		return formJaegerTrace
	}
	return formForeign
}

func (o object) has(key string) bool { return o.members[key].Exists() }

func (o object) hasAny(keys ...string) bool { return slices.ContainsFunc(keys, o.has) }

func (o object) hasAll(keys ...string) bool {
	return !slices.ContainsFunc(keys, func(key string) bool { return !o.has(key) })
}

func (r *reader) decodeJSON(o object) error {
	if !utf8.Valid(o.text) {
		r.warn(warnEncoding)
	}
	if o.form.isConsole() {
		return r.decodeConsole(o)
	}
	if err := r.flush(); err != nil {
		return err
	}
	switch o.form {
	case formEmpty, formOTLP:
		return r.decodeOTLP(o)
	case formWrappedOTLP:
		return r.decodeWrapped(o)
	case formJaegerAnswer:
		return r.decodeJaegerAnswer(o)
	case formJaegerTrace:
		return r.decodeJaegerTrace(o.text)
	default:
		return foreignFault(o)
	}
}

var errForeign = errors.New("not OTLP: the object has no resourceSpans or resourceLogs")

// foreignFault names the formats that people mistake for one that is read.
func foreignFault(o object) error {
	switch {
	case o.has("localEndpoint"):
		return fmt.Errorf("%w; it looks like Zipkin JSON", errForeign)
	case o.hasAny("context", "instrumentationScope", "SpanContext"):
		return fmt.Errorf("%w; it looks like a console exporter's output, of which only Python's is read", errForeign)
	}
	return errForeign
}

// innerError is a fault some lines below the start of its object.
type innerError struct {
	error
	lines int
}

func (e innerError) Unwrap() error { return e.error }

// faultAt places err, which is about what starts at offset, in text.
func faultAt(text []byte, offset int, err error) error {
	if err == nil {
		return nil
	}
	return innerError{err, bytes.Count(text[:offset], []byte("\n")) + linesInto(err)}
}

func linesInto(err error) int {
	var inner innerError
	errors.As(err, &inner)
	return inner.lines
}
