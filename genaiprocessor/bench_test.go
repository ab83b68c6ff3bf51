package genaiprocessor

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// benchmark gives the processor a fresh copy of a request each time, decoded
// as a receiver would, and times only the processor.
func benchmark(b *testing.B, config string, request ptrace.Traces) {
	r := start(b, config)
	encoded := []byte(wire(b, request))
	b.ReportAllocs()
	for b.Loop() {
		b.StopTimer()
		traces, err := new(ptrace.ProtoUnmarshaler).UnmarshalTraces(encoded)
		require.NoError(b, err)
		b.StartTimer()
		require.NoError(b, r.traces.ConsumeTraces(b.Context(), traces))
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*request.SpanCount()), "ns/span")
}

func joined(captures []capture) ptrace.Traces {
	all := ptrace.NewTraces()
	for _, c := range captures {
		for _, traces := range c.traces {
			traces.ResourceSpans().MoveAndAppendTo(all.ResourceSpans())
		}
	}
	return all
}

var benchmarkModes = []string{"none", "hash", "redact", "full"}

func inMode(mode string) string { return `{content: {mode: ` + mode + `, hash_key: ` + hashKey + `}}` }

func BenchmarkCaptures(b *testing.B) {
	request := joined(loadCaptures(b, "../testdata/traces/*/*"))
	for _, mode := range benchmarkModes {
		b.Run(mode, func(b *testing.B) { benchmark(b, inMode(mode), request) })
	}
}

func BenchmarkOrdinarySpans(b *testing.B) {
	request := tracesOf(b, spanSpec{name: "SELECT shop", attrs: attrs{
		"db.system.name": "postgresql", "db.namespace": "shop", "db.query.text": "SELECT 1", "server.address": "db",
		"session.id": "s1", "http.route": "/orders/{id}", "user_agent.original": "curl/8",
	}})
	spans := request.ResourceSpans().At(0).ScopeSpans().At(0).Spans()
	for range 999 {
		spans.At(0).CopyTo(spans.AppendEmpty())
	}
	for i, span := range spans.All() {
		span.SetTraceID(pcommon.TraceID{2, byte(i / 4)})
	}
	b.Run("alone", func(b *testing.B) { benchmark(b, closed, request) })
	// Once there has been a GenAI span, each trace is looked up.
	tracesOf(b, spanSpec{attrs: chat(nil)}).ResourceSpans().MoveAndAppendTo(request.ResourceSpans())
	b.Run("beside_genai", func(b *testing.B) { benchmark(b, closed, request) })
}

// BenchmarkGrowth has each dimension at sizes ten times apart.
func BenchmarkGrowth(b *testing.B) {
	message := func(bytes int) string { return strings.Repeat("Ask jo@example.com about the trip. ", bytes/35) }
	dimensions := []struct {
		name    string
		sizes   []int
		request func(size int) ptrace.Traces
	}{
		{"message_bytes", []int{100_000, 1_000_000}, func(size int) ptrace.Traces {
			return tracesOf(b, spanSpec{attrs: chat(attrs{inputMessages: `[{"role":"user","content":"` + message(size) + `"}]`})})
		}},
		{"messages", []int{200, 2000, 20_000}, func(size int) ptrace.Traces {
			indexed := attrs{}
			for i := range size {
				indexed[fmt.Sprintf("gen_ai.prompt.%d.role", i)], indexed[fmt.Sprintf("gen_ai.prompt.%d.content", i)] = "user", message(100)
			}
			return tracesOf(b, spanSpec{attrs: chat(indexed)})
		}},
		{"named_events", []int{200, 2000}, func(size int) ptrace.Traces {
			spec := spanSpec{attrs: chat(attrs{inputMessages: slices.Repeat([]any{attrs{"role": "user", "content": message(100)}}, size)})}
			for i := range size {
				spec.events = append(spec.events, eventSpec{name: fmt.Sprint("about trip ", i)})
			}
			return tracesOf(b, spec)
		}},
		{"spans", []int{1000, 10_000}, func(size int) ptrace.Traces { return linked(b, size, func(int) int { return 0 }) }},
		{"depth", []int{1000, 10_000}, func(size int) ptrace.Traces { return linked(b, size, func(i int) int { return i - 1 }) }},
	}
	for _, d := range dimensions {
		for _, mode := range []string{"none", "redact"} {
			for _, size := range d.sizes {
				b.Run(fmt.Sprintf("%s/%s/%d", d.name, mode, size), func(b *testing.B) { benchmark(b, inMode(mode), d.request(size)) })
			}
		}
	}
}

// linked is one trace of model calls under an agent, children first.
func linked(b *testing.B, size int, parentOf func(int) int) ptrace.Traces {
	id := func(i int) (id pcommon.SpanID) {
		binary.BigEndian.PutUint64(id[:], uint64(i+1))
		return id
	}
	request := tracesOf(b, spanSpec{attrs: attrs{"gen_ai.operation.name": "invoke_agent", agentKey: "a", userKey: "u"}})
	spans := request.ResourceSpans().At(0).ScopeSpans().At(0).Spans()
	spans.At(0).SetSpanID(id(0))
	for i := size; i > 0; i-- {
		span := spans.AppendEmpty()
		span.SetTraceID(spans.At(0).TraceID())
		span.SetSpanID(id(i))
		span.SetParentSpanID(id(parentOf(i)))
		fill(b, span.Attributes(), chat(nil))
	}
	return request
}
