package merge

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

const (
	// KeyPublicKey is the resource attribute that says under which key data came.
	KeyPublicKey = "langfuse.public_key"
	// scopeName is that of Langfuse's OpenTelemetry SDKs.
	scopeName = "langfuse-sdk"
	// The batch API names no service. Harn's is the harn connector's default.
	serviceOfSDKs, serviceOfHarn = "langfuse-sdk", "harn"
	// spanBytes is about what a span takes besides its name and fields.
	spanBytes = 256
)

// Source is what the spans of one resource have in common.
type Source struct{ publicKey, service string }

func (s Source) put(resource pcommon.Resource, scope pcommon.InstrumentationScope) {
	scope.SetName(scopeName)
	resource.Attributes().PutStr(semconv.ServiceName, s.service)
	if s.publicKey != "" {
		resource.Attributes().PutStr(KeyPublicKey, s.publicKey)
	}
}

// Span is finished. It is not pdata, which a component may change before it refuses it.
type Span struct {
	Source
	ids        otelid.IDs
	kind, name string
	start, end pcommon.Timestamp
	// fields win over those of the trace.
	ofTrace, fields []event.Field
}

func harnSpan(publicKey string, e *event.Event) Span {
	return Span{Source: Source{publicKey, serviceOfHarn}, ids: e.IDs, kind: e.Type, name: e.Name, start: e.Start, end: e.End, fields: e.Fields}
}

// Bytes is what the span counts against the bound.
func (s *Span) Bytes() int {
	size := spanBytes + len(s.name)
	for _, fields := range [...][]event.Field{s.ofTrace, s.fields} {
		for i := range fields {
			size += fields[i].Bytes()
		}
	}
	return size
}

// Traces makes a request of one or more spans of one Source.
func Traces(spans []Span) ptrace.Traces {
	traces := ptrace.NewTraces()
	resource := traces.ResourceSpans().AppendEmpty()
	scope := resource.ScopeSpans().AppendEmpty()
	spans[0].put(resource.Resource(), scope.Scope())
	scope.Spans().EnsureCapacity(len(spans))
	for i := range spans {
		spans[i].copyTo(scope.Spans().AppendEmpty())
	}
	return traces
}

func (s *Span) copyTo(span ptrace.Span) {
	span.SetTraceID(s.ids.Trace)
	span.SetSpanID(s.ids.Span)
	span.SetParentSpanID(s.ids.Parent)
	span.SetName(s.name)
	span.SetKind(ptrace.SpanKindInternal)
	span.SetStartTimestamp(s.start)
	span.SetEndTimestamp(s.end)

	attributes := span.Attributes()
	attributes.EnsureCapacity(1 + len(s.ofTrace) + len(s.fields))
	attributes.PutStr(event.KeyType, s.kind)
	event.Put(attributes, s.ofTrace, event.KeyTraceMetadata)
	event.Put(attributes, s.fields, event.KeyMetadata)
	if genaispan.TextOf(attributes, event.KeyLevel) == event.LevelError {
		span.Status().SetCode(ptrace.StatusCodeError)
	}
}
