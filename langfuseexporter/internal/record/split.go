package record

import "go.opentelemetry.io/collector/pdata/ptrace"

// framingBytes covers what protobuf puts around a span or a resource.
const framingBytes = 16

// Split gives records in parts of at most limit bytes of protobuf. A record that
// is larger, because it was queued under a higher limit, is a part of its own.
func Split(records ptrace.Traces, limit int) []ptrace.Traces {
	var sizer ptrace.ProtoMarshaler
	if sizer.TracesSize(records) <= limit {
		return []ptrace.Traces{records}
	}

	var parts []ptrace.Traces
	room := 0
	for _, resource := range records.ResourceSpans().All() {
		for _, list := range resource.ScopeSpans().All() {
			header := ptrace.NewResourceSpans()
			resource.Resource().CopyTo(header.Resource())
			list.Scope().CopyTo(header.ScopeSpans().AppendEmpty().Scope())
			headerSize := sizer.ResourceSpansSize(header) + framingBytes

			var target ptrace.SpanSlice
			for i, span := range list.Spans().All() {
				size := sizer.SpanSize(span) + framingBytes
				if i == 0 || size > room {
					if headerSize+size > room {
						parts, room = append(parts, ptrace.NewTraces()), limit
					}
					opened := parts[len(parts)-1].ResourceSpans().AppendEmpty()
					header.CopyTo(opened)
					target, room = opened.ScopeSpans().At(0).Spans(), room-headerSize
				}
				span.CopyTo(target.AppendEmpty())
				room -= size
			}
		}
	}
	return parts
}

// Join moves parts into one list of records.
func Join(parts []ptrace.Traces) ptrace.Traces {
	joined := ptrace.NewTraces()
	for _, part := range parts {
		part.ResourceSpans().MoveAndAppendTo(joined.ResourceSpans())
	}
	return joined
}
