package migrate

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// isControlFlow reports whether a span's error is an exception by which a framework
// pauses or redirects a run. The type decides, or else how the message starts.
func (r *Reader) isControlFlow(span ptrace.Span) bool {
	hasType := false
	for _, kind := range [...]string{exceptionField(span, semconv.ExceptionType), r.Text(semconv.ExceptionType), r.text(idErrorType)} {
		if isControlFlowType(kind) {
			return true
		}
		hasType = hasType || !slices.Contains(dialect.UnspecificErrorTypes, kind)
	}
	if hasType {
		return false
	}
	for _, text := range [...]string{span.Status().Message(), r.Text(dialect.LangfuseStatusMessage), exceptionField(span, semconv.ExceptionMessage)} {
		text = strings.TrimLeft(text, "([")
		if strings.HasPrefix(text, dialect.InterruptRepr) {
			return true
		}
		if end := strings.IndexAny(text, "(: \n"); end >= 0 {
			text = text[:end]
		}
		if isControlFlowType(text) {
			return true
		}
	}
	return false
}

// isControlFlowType takes a bare name, or one in its framework's package: Kafka has an InterruptException too.
func isControlFlowType(kind string) bool {
	root, _, isQualified := strings.Cut(kind, ".")
	packages, known := dialect.ControlFlowExceptions[kind[strings.LastIndexByte(kind, '.')+1:]]
	return known && (!isQualified || slices.Contains(packages, root))
}

// clearFailure takes off a span every sign by which a backend would show an error.
func (r *Reader) clearFailure(span ptrace.Span) {
	r.failed = false
	r.unset(idErrorType)
	if span.Status().Code() == ptrace.StatusCodeError {
		span.Status().SetCode(ptrace.StatusCodeUnset)
	}
	for key := range r.metFailures {
		if a := r.find(key); a != nil {
			a.removed = true
		}
	}
}
