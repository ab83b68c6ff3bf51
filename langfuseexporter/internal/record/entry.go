package record

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// framingBytes covers what protobuf puts around a span or a resource.
const framingBytes = 16

// Entry is one record, with what it is listed under.
type Entry struct {
	Resource pcommon.Resource
	List     ptrace.ScopeSpans
	Span     ptrace.Span
}

// Entries lists records without copying them.
func Entries(records ptrace.Traces) []Entry {
	entries := make([]Entry, 0, records.SpanCount())
	for _, resource := range records.ResourceSpans().All() {
		for _, list := range resource.ScopeSpans().All() {
			for _, span := range list.Spans().All() {
				entries = append(entries, Entry{resource.Resource(), list, span})
			}
		}
	}
	return entries
}

// Collect copies entries into records of their own.
func Collect(entries []Entry) ptrace.Traces {
	records := ptrace.NewTraces()
	var target ptrace.SpanSlice
	for i, entry := range entries {
		if i == 0 || !entry.Beside(entries[i-1]) {
			resource := records.ResourceSpans().AppendEmpty()
			entry.Resource.CopyTo(resource.Resource())
			list := resource.ScopeSpans().AppendEmpty()
			entry.List.Scope().CopyTo(list.Scope())
			target = list.Spans()
		}
		entry.Span.CopyTo(target.AppendEmpty())
	}
	return records
}

// Beside reports whether both entries are in one list, under one resource.
func (e Entry) Beside(other Entry) bool { return e.List == other.List && e.Resource == other.Resource }

// SpanBytes bounds the protobuf of the record alone.
func (e Entry) SpanBytes() int {
	return (&ptrace.ProtoMarshaler{}).SpanSize(e.Span) + framingBytes
}

// HeaderBytes bounds the protobuf of the resource and the scope, which entries
// that are beside each other share.
func (e Entry) HeaderBytes() int {
	header := ptrace.NewResourceSpans()
	e.Resource.CopyTo(header.Resource())
	e.List.Scope().CopyTo(header.ScopeSpans().AppendEmpty().Scope())
	return (&ptrace.ProtoMarshaler{}).ResourceSpansSize(header) + framingBytes
}
