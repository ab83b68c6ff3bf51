package hold

import (
	"unique"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
)

// maxDepth is how far values may nest for pdata to decode them: it reads 100
// messages deep, and a map takes three. JSON can bring deeper ones.
const maxDepth = 30

// part is the spans of one trace that came under one scope of one request. They are
// encoded, which takes a fraction of the memory, and a size that is known.
type part struct {
	// Equal resources and scopes are kept once, whichever requests they came in.
	resource, scope unique.Handle[string]
	spans           []byte
	parents         []pcommon.SpanID
	from            *sender

	// These are set when it stops waiting. A part that never waited has no reason,
	// and its sender has no answer yet.
	reason    Reason
	inherited []*inherit.Values
	// takenBy has the components that took it while another refused.
	takenBy receipt.Takers
}

// encodedBytes is about what its spans add to a request.
func (p *part) encodedBytes() int {
	bytes := len(p.spans)
	for _, values := range p.inherited {
		bytes += values.Bytes()
	}
	return bytes
}

// cut moves the spans that do not just pass from a request to their arrivals' parts.
func cut(traces ptrace.Traces, arrivals []*arrival, from *sender) {
	toCut := map[pcommon.TraceID]*arrival{}
	for _, a := range arrivals {
		if a.fate != passes && a.fate != passesUnheld {
			toCut[a.id] = a
		}
	}
	if len(toCut) == 0 {
		return
	}
	traces.ResourceSpans().RemoveIf(func(resource ptrace.ResourceSpans) bool {
		if !fits(resource.Resource().Attributes(), maxDepth) {
			return false
		}
		var encodedResource unique.Handle[string]
		resource.ScopeSpans().RemoveIf(func(scope ptrace.ScopeSpans) bool {
			byTrace := takeSpans(scope, toCut)
			if len(byTrace) == 0 {
				return false
			}
			if encodedResource == (unique.Handle[string]{}) {
				encodedResource = encodeResource(resource)
			}
			encodedScope := encodeScope(scope)
			for a, spans := range byTrace {
				p := &part{resource: encodedResource, scope: encodedScope, from: from, parents: make([]pcommon.SpanID, spans.Len())}
				for i, span := range spans.All() {
					p.parents[i] = span.ParentSpanID()
				}
				p.spans = encode(func(_ ptrace.ResourceSpans, to ptrace.ScopeSpans) { spans.MoveAndAppendTo(to.Spans()) })
				a.parts = append(a.parts, p)
			}
			return scope.Spans().Len() == 0
		})
		return resource.ScopeSpans().Len() == 0
	})
}

func takeSpans(scope ptrace.ScopeSpans, toCut map[pcommon.TraceID]*arrival) map[*arrival]ptrace.SpanSlice {
	if !fits(scope.Scope().Attributes(), maxDepth) {
		return nil
	}
	byTrace := map[*arrival]ptrace.SpanSlice{}
	scope.Spans().RemoveIf(func(span ptrace.Span) bool {
		a := toCut[span.TraceID()]
		if a == nil || !spanFits(span) {
			return false
		}
		if _, has := byTrace[a]; !has {
			byTrace[a] = ptrace.NewSpanSlice()
		}
		span.MoveTo(byTrace[a].AppendEmpty())
		return true
	})
	return byTrace
}

func encodeResource(resource ptrace.ResourceSpans) unique.Handle[string] {
	return unique.Make(string(encode(func(to ptrace.ResourceSpans, _ ptrace.ScopeSpans) {
		resource.Resource().CopyTo(to.Resource())
		to.SetSchemaUrl(resource.SchemaUrl())
	})))
}

func encodeScope(scope ptrace.ScopeSpans) unique.Handle[string] {
	return unique.Make(string(encode(func(_ ptrace.ResourceSpans, to ptrace.ScopeSpans) {
		scope.Scope().CopyTo(to.Scope())
		to.SetSchemaUrl(scope.SchemaUrl())
	})))
}

// encode wraps what fill sets in a request of one resource and one scope, since pdata encodes nothing smaller.
func encode(fill func(ptrace.ResourceSpans, ptrace.ScopeSpans)) []byte {
	traces := ptrace.NewTraces()
	resource := traces.ResourceSpans().AppendEmpty()
	fill(resource, resource.ScopeSpans().AppendEmpty())
	encoded, _ := new(ptrace.ProtoMarshaler).MarshalTraces(traces) // It has no way to fail.
	return encoded
}

func decode(encoded []byte) (ptrace.ResourceSpans, ptrace.ScopeSpans, error) {
	traces, err := new(ptrace.ProtoUnmarshaler).UnmarshalTraces(encoded)
	if err != nil {
		return ptrace.ResourceSpans{}, ptrace.ScopeSpans{}, err
	}
	resource := traces.ResourceSpans().At(0)
	return resource, resource.ScopeSpans().At(0), nil
}

func spanFits(span ptrace.Span) bool {
	ok := fits(span.Attributes(), maxDepth)
	for _, event := range span.Events().All() {
		ok = ok && fits(event.Attributes(), maxDepth)
	}
	for _, link := range span.Links().All() {
		ok = ok && fits(link.Attributes(), maxDepth)
	}
	return ok
}

// fits reports whether no value nests more than depth maps and lists.
func fits(attributes pcommon.Map, depth int) bool {
	for _, value := range attributes.All() {
		if !valueFits(value, depth) {
			return false
		}
	}
	return true
}

func valueFits(value pcommon.Value, depth int) bool {
	switch value.Type() {
	case pcommon.ValueTypeMap:
		return depth > 0 && fits(value.Map(), depth-1)
	case pcommon.ValueTypeSlice:
		for _, item := range value.Slice().All() {
			if depth == 0 || !valueFits(item, depth-1) {
				return false
			}
		}
	}
	return true
}
