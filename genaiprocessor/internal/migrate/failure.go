package migrate

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// reportsFailure reports whether the span says that it failed, in any way.
func (r *Reader) reportsFailure(span ptrace.Span) bool {
	status := span.Status().Code()
	if status == ptrace.StatusCodeError {
		return true
	}
	// A step that handles an error names it, and succeeds.
	if r.has(idErrorType) && (!r.has(idStep) || status != ptrace.StatusCodeOk) {
		return true
	}
	for range r.metFailures {
		return true
	}
	// An exception that did not escape was handled, or its attempt was retried.
	return status != ptrace.StatusCodeOk && strings.EqualFold(exceptionField(span, semconv.ExceptionEscaped), "true")
}

// metFailures yields the key of each of the dialects' Failures that the span meets.
func (r *Reader) metFailures(yield func(key string) bool) {
	for d := range r.Lookup.Each(r.meta.Dialects) {
		for i := range d.Failures {
			condition := &d.Failures[i]
			if _, ok := r.meets(condition, r.Text(condition.Key)); ok && !yield(condition.Key) {
				return
			}
		}
	}
}

// settleFailure gives a failed span an error status and an error.type.
func (r *Reader) settleFailure(span ptrace.Span) {
	if r.failed && r.isControlFlow(span) {
		r.clearFailure(span)
	}
	failed := r.failed || r.meta.Kind.IsModelCall() && slices.Equal(r.list(idFinishReasons), []string{semconv.FinishError})
	if !isErrorType(r.text(idErrorType)) || !failed && r.slots[idErrorType].attribute == nil {
		r.discardErrorType(span)
	}
	if !failed {
		return
	}
	span.Status().SetCode(ptrace.StatusCodeError)
	if !r.has(idErrorType) {
		r.replace(idErrorType, r.inferErrorType(exceptionField(span, semconv.ExceptionType)))
	}
}

// discardErrorType drops a type that is really a message. The status can hold
// it, where the gate sees it as error text.
func (r *Reader) discardErrorType(span ptrace.Span) {
	if r.failed && span.Status().Message() == "" {
		span.Status().SetMessage(r.text(idErrorType))
	}
	r.unset(idErrorType)
}

func (r *Reader) inferErrorType(ofException string) string {
	for _, name := range [...]string{ofException, r.Text(semconv.ExceptionType)} {
		if isErrorType(name) {
			return name
		}
	}
	code := cmp.Or(r.Text(semconv.HTTPResponseStatusCode), r.Text(semconv.LegacyHTTPStatusCode))
	if number, err := strconv.Atoi(code); err == nil && number >= http.StatusBadRequest && number < 600 {
		return code
	}
	if r.meta.Kind == semconv.KindTool {
		return semconv.ErrorTypeTool
	}
	return semconv.ErrorTypeOther
}

func isErrorType(text string) bool { return text != "" && ident.Is(text) }

// sawException is true of a handled one too: it may be raised again above.
func (r *Reader) sawException(span ptrace.Span) bool {
	for _, event := range span.Events().All() {
		if event.Name() == semconv.EventException {
			return true
		}
	}
	return r.Has(semconv.ExceptionMessage)
}

// exceptionField reads a key of the span's last exception event.
func exceptionField(span ptrace.Span, key string) string {
	for i := span.Events().Len() - 1; i >= 0; i-- {
		if event := span.Events().At(i); event.Name() == semconv.EventException {
			if value, ok := event.Attributes().Get(key); ok {
				return value.AsString()
			}
			break
		}
	}
	return ""
}

// readFailedExecution fails a span whose events say that the tool that ran in
// it failed. Below the tool's own span, that makes it the tool's execution.
func (r *Reader) readFailedExecution(span ptrace.Span) {
	if span.Events().Len() == 0 {
		return
	}
	isTool := r.Operation() == semconv.OpExecuteTool
	if !isTool && r.text(idStep) != semconv.StepGeneric {
		return
	}
	for d := range r.Lookup.Each(r.meta.Dialects) {
		if d.FailedToolEvent != nil && hasEvent(span, d.FailedToolEvent) {
			r.failed = true
			if !isTool {
				r.SetStep(semconv.StepToolExecution)
			}
		}
	}
}

// hasEvent reports whether one event has all the values.
func hasEvent(span ptrace.Span, values []dialect.Condition) bool {
	for _, event := range span.Events().All() {
		met := 0
		for _, want := range values {
			if value, ok := event.Attributes().Get(want.Key); ok && value.AsString() == want.Is {
				met++
			}
		}
		if met == len(values) {
			return true
		}
	}
	return false
}
