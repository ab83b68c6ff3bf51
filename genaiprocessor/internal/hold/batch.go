package hold

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// batch is the spans of one trace that came in one request.
type batch struct {
	traces ptrace.Traces
	from   *sender
	bytes  int
	reason Reason
	// The resource and scope that the batch's last ones are copies of.
	resource ptrace.ResourceSpans
	scope    ptrace.ScopeSpans
}

// batchOverhead is roughly what a batch takes besides its encoded size.
const batchOverhead = 512

// sender is who sent a request.
type sender struct {
	info client.Info
	// identity is equal for senders whose spans may go on in one request.
	identity string
}

func senderOf(ctx context.Context) *sender {
	s := &sender{info: client.FromContext(ctx)}
	var identity []byte
	if s.info.Addr != nil {
		identity = strconv.AppendQuote(identity, s.info.Addr.String())
	}
	for _, key := range slices.Sorted(s.info.Metadata.Keys()) {
		identity = fmt.Appendf(identity, "%q%q", key, s.info.Metadata.Get(key))
	}
	s.identity = string(identity)
	return s
}

// same is false for two authenticated requests, whose claims cannot be compared.
func (s *sender) same(other *sender) bool {
	return s == other || s.info.Auth == nil && other.info.Auth == nil && s.identity == other.identity
}

// split moves the spans of the traces that have a batch out of a request.
func split(traces ptrace.Traces, batches map[pcommon.TraceID]*batch) {
	traces.ResourceSpans().RemoveIf(func(resource ptrace.ResourceSpans) bool {
		resource.ScopeSpans().RemoveIf(func(scope ptrace.ScopeSpans) bool {
			scope.Spans().RemoveIf(func(span ptrace.Span) bool {
				b := batches[span.TraceID()]
				if b != nil {
					span.MoveTo(b.spansUnder(resource, scope).AppendEmpty())
				}
				return b != nil
			})
			return scope.Spans().Len() == 0
		})
		return resource.ScopeSpans().Len() == 0
	})
	for _, b := range batches {
		b.resource, b.scope = ptrace.ResourceSpans{}, ptrace.ScopeSpans{}
		b.bytes = new(ptrace.ProtoMarshaler).TracesSize(b.traces) + batchOverhead
	}
}

func (b *batch) spansUnder(resource ptrace.ResourceSpans, scope ptrace.ScopeSpans) ptrace.SpanSlice {
	resources := b.traces.ResourceSpans()
	if b.resource != resource {
		copied := resources.AppendEmpty()
		resource.Resource().CopyTo(copied.Resource())
		copied.SetSchemaUrl(resource.SchemaUrl())
	}
	scopes := resources.At(resources.Len() - 1).ScopeSpans()
	if b.scope != scope {
		copied := scopes.AppendEmpty()
		scope.Scope().CopyTo(copied.Scope())
		copied.SetSchemaUrl(scope.SchemaUrl())
	}
	b.resource, b.scope = resource, scope
	return scopes.At(scopes.Len() - 1).Spans()
}

// merge copies the first batches into one request. It is a copy because the
// next component may change or empty a request that it then refuses.
func merge(batches []*batch) (request ptrace.Traces, taken int) {
	request = ptrace.NewTraces()
	for bytes := 0; taken < len(batches); taken++ {
		b := batches[taken]
		if bytes += b.bytes; taken > 0 && (bytes > maxRequestBytes || !b.from.same(batches[0].from)) {
			break
		}
		for _, resource := range b.traces.ResourceSpans().All() {
			resource.CopyTo(request.ResourceSpans().AppendEmpty())
		}
	}
	return request, taken
}
