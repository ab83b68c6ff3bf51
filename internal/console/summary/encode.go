package summary

import (
	"unique"

	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// Records are kept as protobuf: it is a third of their size, which is then known exactly,
// and the garbage collector has nothing to scan. Only what someone opens is decoded.
// pdata's marshalers return no error.

// encodedSpan is two requests: one of the span, and one of its resource and scope, which many share.
type encodedSpan struct {
	span   []byte
	origin unique.Handle[string]
}

// bytes counts the origin in full, since it may be no other span's.
func (e encodedSpan) bytes() int {
	if e.span == nil {
		return 0
	}
	return cap(e.span) + len(e.origin.Value())
}

// spanEncoder encodes the spans of one request.
type spanEncoder struct {
	scope  ptrace.ScopeSpans
	origin unique.Handle[string]
	// scratch has the one span that is being encoded.
	scratch ptrace.Traces
}

func (e *spanEncoder) encode(placed genaispan.Placed) encodedSpan {
	var marshaler ptrace.ProtoMarshaler
	if e.scope != placed.Scope {
		origin := ptrace.NewTraces()
		resource := origin.ResourceSpans().AppendEmpty()
		placed.Resource.Resource().CopyTo(resource.Resource())
		placed.Scope.Scope().CopyTo(resource.ScopeSpans().AppendEmpty().Scope())
		encoded, _ := marshaler.MarshalTraces(origin)
		e.scope, e.origin, e.scratch = placed.Scope, unique.Make(string(encoded)), ptrace.NewTraces()
		e.scratch.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans().AppendEmpty()
	}
	placed.Span.CopyTo(e.scratch.ResourceSpans().At(0).ScopeSpans().At(0).Spans().At(0))
	encoded, _ := marshaler.MarshalTraces(e.scratch)
	return encodedSpan{encoded, e.origin}
}

// decode fails for a span that has made room, and for one that is nested deeper than pdata reads.
func (e encodedSpan) decode() (_ genaispan.Placed, ok bool) {
	if e.span == nil {
		return genaispan.Placed{}, false
	}
	// Protobuf joins the lists of messages that follow each other.
	both, err := new(ptrace.ProtoUnmarshaler).UnmarshalTraces(append([]byte(e.origin.Value()), e.span...))
	if err != nil {
		return genaispan.Placed{}, false
	}
	resource := both.ResourceSpans().At(0)
	return genaispan.Placed{Resource: resource, Scope: resource.ScopeSpans().At(0), Span: both.ResourceSpans().At(1).ScopeSpans().At(0).Spans().At(0)}, true
}

func encodeLog(record plog.LogRecord) []byte {
	alone := plog.NewLogs()
	record.CopyTo(alone.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords().AppendEmpty())
	encoded, _ := new(plog.ProtoMarshaler).MarshalLogs(alone)
	return encoded
}

func decodeLog(encoded []byte) (_ plog.LogRecord, ok bool) {
	alone, err := new(plog.ProtoUnmarshaler).UnmarshalLogs(encoded)
	if err != nil {
		return plog.LogRecord{}, false
	}
	return alone.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0), true
}
