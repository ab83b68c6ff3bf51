package genaiprocessor

import (
	"hash/maphash"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// rememberedCallIDs lasts through log_span's default wait at 1,000 calls a second.
const rememberedCallIDs = 14_000

// realCalls has the ids of the latest calls that came as spans, so that no backend gets
// a second span that was made from their log records. It takes only the sure cases: the
// ledger finds the others, for metrics and Langfuse.
type realCalls struct {
	seed maphash.Seed
	ids  bounded.Recent[uint64, struct{}]
}

func newRealCalls() *realCalls {
	return &realCalls{seed: maphash.MakeSeed(), ids: bounded.Recent[uint64, struct{}]{Size: rememberedCallIDs}}
}

// callID has the tokens too, since a server may repeat an id, and a record may have more of them.
type callID struct {
	trace         pcommon.TraceID
	span          pcommon.SpanID
	text          string
	input, output int64
}

// repeats notes a request's real calls, and returns the spans that were made from the records of known ones.
func (c *realCalls) repeats(spans []ptrace.Span, metadata []migrate.Metadata) (repeats map[ptrace.Span]bool) {
	for i, span := range spans {
		if !metadata[i].FromLog {
			c.eachID(span, span.SpanID(), metadata[i].Kind, func(id uint64) { c.ids.Put(id, struct{}{}, nil) })
		}
	}
	for i, span := range spans {
		if !metadata[i].FromLog {
			continue
		}
		// A record that was written within its call's span has made a child of that.
		c.eachID(span, span.ParentSpanID(), metadata[i].Kind, func(id uint64) {
			if _, known := c.ids.Get(id); known {
				if repeats == nil {
					repeats = map[ptrace.Span]bool{}
				}
				repeats[span] = true
			}
		})
	}
	return repeats
}

func (c *realCalls) eachID(span ptrace.Span, realID pcommon.SpanID, kind semconv.OperationKind, visit func(uint64)) {
	attributes := span.Attributes()
	if kind == semconv.KindTool {
		if id := genaispan.TextOf(attributes, semconv.ToolCallID); id != "" {
			visit(maphash.Comparable(c.seed, callID{trace: span.TraceID(), text: id}))
		}
	}
	if !kind.IsModelCall() {
		return
	}
	var tokens callID
	if output, ok := attributes.Get(semconv.UsageOutput); ok {
		tokens.output = output.Int()
	}
	if input, ok := attributes.Get(semconv.UsageInput); ok {
		tokens.input = input.Int()
	}
	for _, key := range [...]string{semconv.ResponseID, semconv.RequestID} {
		id := tokens
		if id.text = genaispan.TextOf(attributes, key); id.text != "" {
			visit(maphash.Comparable(c.seed, id))
		}
	}
	// Within one span the input may differ, as when only the span's includes the cache.
	tokens.input = min(tokens.input, 1)
	if tokens.trace, tokens.span = span.TraceID(), realID; !realID.IsEmpty() {
		visit(maphash.Comparable(c.seed, tokens))
	}
}
