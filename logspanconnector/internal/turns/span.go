package turns

import (
	"cmp"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// writer adds spans to a request, each under the resource and the scope of its record.
type writer struct {
	traces ptrace.Traces
	// These are where the last record was, and where its span went.
	fromResource plog.ResourceLogs
	fromScope    plog.ScopeLogs
	resource     ptrace.ResourceSpans
	scope        ptrace.ScopeSpans
}

func newWriter() *writer { return &writer{traces: ptrace.NewTraces()} }

func (w *writer) newSpan(r *record) ptrace.Span {
	if r.resource != w.fromResource {
		w.fromResource, w.resource = r.resource, w.traces.ResourceSpans().AppendEmpty()
		w.resource.SetSchemaUrl(r.resource.SchemaUrl())
		r.resource.Resource().CopyTo(w.resource.Resource())
	}
	if r.scope != w.fromScope {
		w.fromScope, w.scope = r.scope, w.resource.ScopeSpans().AppendEmpty()
		w.scope.SetSchemaUrl(r.scope.SchemaUrl())
		r.scope.Scope().CopyTo(w.scope.Scope())
	}
	return w.scope.Spans().AppendEmpty()
}

// copyAttributes leaves out those that only describe the record.
func copyAttributes(r *record, span ptrace.Span) {
	r.Attributes().CopyTo(span.Attributes())
	span.Attributes().RemoveIf(func(key string, value pcommon.Value) bool {
		return key == semconv.RecordKind || key == semconv.RecordDuration || key == semconv.EventName || value.Type() == pcommon.ValueTypeEmpty
	})
}

// describe makes a span one of an operation, with the conventions' name.
func describe(span ptrace.Span, operation string) {
	attributes := span.Attributes()
	text := func(key string) string { return genaispan.TextOf(attributes, key) }
	subject, kind := cmp.Or(text(semconv.RequestModel), text(semconv.ResponseModel)), ptrace.SpanKindClient
	switch operation {
	case semconv.OpExecuteTool:
		subject, kind = text(semconv.ToolName), ptrace.SpanKindInternal
	case semconv.OpInvokeAgent:
		subject, kind = text(semconv.AgentName), ptrace.SpanKindInternal
	}
	span.SetName(strings.TrimSpace(operation + " " + subject))
	span.SetKind(kind)
	if text(semconv.ErrorType) != "" {
		span.Status().SetCode(ptrace.StatusCodeError)
		span.Status().SetMessage(cmp.Or(text(semconv.ErrorMessage), text(semconv.ExceptionMessage)))
	}
	attributes.PutStr(semconv.OperationName, operation)
	attributes.PutBool(semconv.FromLog, true)
}

// offer copies the value of a key, unless to has one.
func offer(from, to pcommon.Map, key string) {
	if _, has := to.Get(key); !has {
		replace(from, to, key)
	}
}

func replace(from, to pcommon.Map, key string) {
	if value, ok := from.Get(key); ok {
		value.CopyTo(to.PutEmpty(key))
	}
}
