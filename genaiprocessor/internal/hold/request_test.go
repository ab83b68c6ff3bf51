package hold

import (
	"maps"
	"net"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

type claims map[string]string

func (c claims) GetAttribute(name string) any { return c[name] }
func (c claims) GetAttributeNames() []string  { return slices.Collect(maps.Keys(c)) }

// opaque credentials list no claims.
type opaque struct{ subject string }

func (o *opaque) GetAttribute(string) any   { return o.subject }
func (*opaque) GetAttributeNames() []string { return nil }

func from(host byte, port int, headers ...string) client.Info {
	metadata := map[string][]string{}
	for pair := range slices.Chunk(headers, 2) {
		metadata[pair[0]] = pair[1:]
	}
	return client.Info{Addr: &net.TCPAddr{IP: net.IPv4(127, 0, 0, host), Port: port}, Metadata: client.NewMetadata(metadata)}
}

func TestSendersShareARequestOnlyWithEqualCredentialsAndMetadata(t *testing.T) {
	for name, c := range map[string]struct {
		child, root client.Info
		want        []client.Info
	}{
		"two connections":   {from(1, 1), from(1, 2), []client.Info{from(1, 1)}},
		"two hosts":         {from(1, 1), from(2, 1), []client.Info{{Metadata: from(1, 1).Metadata}}},
		"transport headers": {from(1, 1, "tenant", "a", "Content-Length", "1"), from(1, 1, "tenant", "a", "Content-Length", "2"), []client.Info{from(1, 1, "tenant", "a")}},
		"a load balancer":   {from(1, 1, "X-Amzn-Trace-Id", "1"), from(1, 1, "X-Amzn-Trace-Id", "2"), []client.Info{from(1, 1)}},
		"no claims":         {client.Info{Auth: &opaque{"a"}}, client.Info{Auth: &opaque{"b"}}, []client.Info{{Auth: &opaque{"a"}}, {Auth: &opaque{"b"}}}},
		"two tenants":       {from(1, 1, "tenant", "a"), from(2, 1, "tenant", "b"), []client.Info{from(1, 1, "tenant", "a"), from(2, 1, "tenant", "b")}},
		"one subject":       {client.Info{Auth: claims{"sub": "a"}}, client.Info{Auth: claims{"sub": "a"}}, []client.Info{{Auth: claims{"sub": "a"}}}},
		"two subjects":      {client.Info{Auth: claims{"sub": "a"}}, client.Info{Auth: claims{"sub": "b"}}, []client.Info{{Auth: claims{"sub": "a"}}, {Auth: claims{"sub": "b"}}}},
		"one anonymous":     {client.Info{}, client.Info{Auth: claims{}}, []client.Info{{}, {Auth: claims{}}}},
	} {
		t.Run(name, func(t *testing.T) {
			run(t, Settings{}, func(t *testing.T, r *rig) {
				require.NoError(t, r.sendAs(c.child, tracesOf(t, call("call", 1))))
				require.NoError(t, r.sendAs(c.root, tracesOf(t, root("root", 1))))
				require.Len(t, r.deliveries(), len(c.want))
				for i, d := range r.deliveries() {
					assert.Equal(t, c.want[i].Addr, d.from.Addr)
					assert.Equal(t, c.want[i].Auth, d.from.Auth)
					assert.Equal(t, slices.Sorted(c.want[i].Metadata.Keys()), slices.Sorted(d.from.Metadata.Keys()))
					assert.Equal(t, c.want[i].Metadata.Get("tenant"), d.from.Metadata.Get("tenant"))
				}
				assert.Equal(t, "s1", r.sessions()["call"])
			})
		})
	}
}

func TestRootsGoAfterTheChildrenOfOtherTenants(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		require.NoError(t, r.sendAs(from(1, 1, "tenant", "a"), tracesOf(t, call("of a", 1))))
		require.NoError(t, r.sendAs(from(1, 1, "tenant", "b"), tracesOf(t, call("of b", 1).at(3, 1))))
		require.NoError(t, r.sendAs(from(1, 1, "tenant", "a"), tracesOf(t, root("root", 1))))
		assert.Equal(t, [][]string{{"of b"}, {"of a", "root"}}, r.got())
	})
}

func TestTracesAreMergedWholeAndSplitOnlyAtTheLimit(t *testing.T) {
	run(t, Settings{MaxRequestBytes: 2 * mergeBytes}, func(t *testing.T, r *rig) {
		// Three of these spans fit in mergeBytes, and six in a request.
		for trace, spans := range []int{1, 2, 2, 5, 7} {
			for id := range uint64(spans) {
				r.accept(call(strconv.Itoa(trace+1), uint64(trace+1)).at(id+2, 1).with("prompt", make([]byte, mergeBytes*3/10)))
			}
		}
		r.accept(numbered(5, root)...)
		assert.Equal(t, [][]string{
			{"1", "", "2", "2", ""}, {"3", "3", ""}, {"4", "4", "4", "4", "4", ""}, {"5", "5", "5", "5", "5", "5"}, {"5", ""},
		}, r.got())
	})
}

func TestATraceWithoutItsRootLeavesInSmallRequests(t *testing.T) {
	run(t, Settings{MaxRequestBytes: 10 * mergeBytes}, func(t *testing.T, r *rig) {
		for id := range uint64(5) {
			r.accept(call("call", 1).at(id+2, 1).with("prompt", make([]byte, mergeBytes*3/10)))
		}
		pass(2 * wait)
		assert.Equal(t, [][]string{{"call", "call", "call"}, {"call", "call"}}, r.got())
	})
}

func TestHeldSpansComeBackUnchanged(t *testing.T) {
	traces := ptrace.NewTraces()
	for i := range 2 {
		resource := traces.ResourceSpans().AppendEmpty()
		resource.SetSchemaUrl("resource schema")
		resource.Resource().SetDroppedAttributesCount(3)
		resource.Resource().Attributes().PutInt("replica", int64(i))
		for j := range 2 {
			scope := resource.ScopeSpans().AppendEmpty()
			scope.SetSchemaUrl("scope schema")
			scope.Scope().SetName(strconv.Itoa(j))
			for span := range genaispan.Spans(tracesOf(t, call("a", 1).with("text", "\xff"), call("b", 2).with("list", []any{1, nil, attrs{}}))) {
				span.Events().AppendEmpty().Attributes().PutEmptyBytes("bytes").FromRaw([]byte{1})
				span.Links().AppendEmpty().TraceState().FromRaw("a=b")
				span.MoveTo(scope.Spans().AppendEmpty())
			}
		}
	}
	want := ptrace.NewTraces()
	traces.CopyTo(want)
	run(t, Settings{}, func(t *testing.T, r *rig) {
		require.NoError(t, r.sendAs(client.Info{}, traces))
		require.Empty(t, r.got())
		pass(2 * wait)
		require.Len(t, r.got(), 1)
		assert.NoError(t, ptracetest.CompareTraces(want, r.deliveries()[0].traces))
	})
}

func TestAValueTooDeepToDecodeIsNotHeld(t *testing.T) {
	for name, place := range map[string]func(ptrace.ResourceSpans, ptrace.Span) pcommon.Map{
		"resource": func(r ptrace.ResourceSpans, _ ptrace.Span) pcommon.Map { return r.Resource().Attributes() },
		"scope": func(r ptrace.ResourceSpans, _ ptrace.Span) pcommon.Map {
			return r.ScopeSpans().At(0).Scope().Attributes()
		},
		"span":  func(_ ptrace.ResourceSpans, s ptrace.Span) pcommon.Map { return s.Attributes() },
		"event": func(_ ptrace.ResourceSpans, s ptrace.Span) pcommon.Map { return s.Events().AppendEmpty().Attributes() },
		"link":  func(_ ptrace.ResourceSpans, s ptrace.Span) pcommon.Map { return s.Links().AppendEmpty().Attributes() },
	} {
		for _, nest := range []func(any) any{func(v any) any { return attrs{"k": v} }, func(v any) any { return []any{v} }} {
			run(t, Settings{}, func(t *testing.T, r *rig) {
				const deepest = 4 * maxDepth
				var value any = "leaf"
				for depth := range uint64(deepest) {
					value = nest(value)
					traces := tracesOf(t, call("call", depth+1))
					resource := traces.ResourceSpans().At(0)
					require.NoError(t, place(resource, resource.ScopeSpans().At(0).Spans().At(0)).PutEmpty("deep").FromRaw(value))
					require.NoError(t, r.sendAs(client.Info{}, traces))
				}
				pass(2 * wait)
				assert.Len(t, slices.Concat(r.got()...), deepest, name)
				assert.Equal(t, map[Reason]int{ReasonTimeout: maxDepth}, r.released, name)
			})
		}
	}
}

func withResourceOf(attributes int, traces ptrace.Traces) ptrace.Traces {
	raw := attrs{}
	for i := range attributes {
		raw["a"+strconv.Itoa(i)] = "v"
	}
	_ = traces.ResourceSpans().At(0).Resource().Attributes().FromRaw(raw)
	return traces
}

func TestAResourceIsKeptAndSentOnceForAllItsTraces(t *testing.T) {
	for _, attributes := range []int{5000, 2 * mergeBytes / 15} {
		run(t, Settings{}, func(t *testing.T, r *rig) {
			require.NoError(t, r.sendAs(client.Info{}, withResourceOf(attributes, tracesOf(t, numbered(5000, call)...))))
			assert.Empty(t, r.got(), "all of it fits")
			pass(2 * wait)
			require.Len(t, r.got(), 1)
			assert.Len(t, r.got()[0], 5000)
			assert.Equal(t, 1, r.deliveries()[0].traces.ResourceSpans().Len())
		})
	}
}

func TestNothingSharedIsSentForEachTrace(t *testing.T) {
	const traces = 400
	large := func(attributes pcommon.Map, name string) { attributes.PutStr(name, strings.Repeat("v", mergeBytes)) }
	for name, enlarge := range map[string]func(first, second ptrace.ResourceSpans){
		"scope":           func(first, _ ptrace.ResourceSpans) { large(first.ScopeSpans().At(0).Scope().Attributes(), "a") },
		"second resource": func(_, second ptrace.ResourceSpans) { large(second.Resource().Attributes(), "b") },
		"both resources": func(first, second ptrace.ResourceSpans) {
			large(first.Resource().Attributes(), "a")
			large(second.Resource().Attributes(), "b")
		},
	} {
		run(t, Settings{MaxRequestBytes: mergeBytes}, func(t *testing.T, r *rig) {
			request := tracesOf(t, numbered(traces, call)...)
			tracesOf(t, numbered(traces, call)...).ResourceSpans().MoveAndAppendTo(request.ResourceSpans())
			enlarge(request.ResourceSpans().At(0), request.ResourceSpans().At(1))
			in, out := new(ptrace.ProtoMarshaler).TracesSize(request), 0
			require.NoError(t, r.sendAs(client.Info{}, request))
			pass(2 * wait)
			for _, d := range r.deliveries() {
				out += new(ptrace.ProtoMarshaler).TracesSize(d.traces)
			}
			assert.Len(t, slices.Concat(r.got()...), 2*traces, name)
			assert.Less(t, out, 2*in, name)
		})
	}
}

func TestARequestsLimitIncludesItsResource(t *testing.T) {
	run(t, Settings{MaxRequestBytes: mergeBytes}, func(t *testing.T, r *rig) {
		for i := range uint64(30) {
			traces := tracesOf(t, call("call", 1).at(i+2, 1).with("prompt", make([]byte, mergeBytes/10)))
			traces.ResourceSpans().At(0).Resource().Attributes().PutStr("a", strings.Repeat("v", mergeBytes/3))
			require.NoError(t, r.sendAs(client.Info{}, traces))
		}
		pass(2 * wait)
		require.Len(t, slices.Concat(r.got()...), 30)
		for _, d := range r.deliveries() {
			assert.LessOrEqual(t, new(ptrace.ProtoMarshaler).TracesSize(d.traces), mergeBytes)
		}
	})
}

func TestASendersHeadersAreWeighedOnce(t *testing.T) {
	run(t, Settings{}, func(t *testing.T, r *rig) {
		require.NoError(t, r.sendAs(from(1, 1, "authorization", strings.Repeat("j", 4000)), tracesOf(t, numbered(5000, call)...)))
		assert.Empty(t, r.got(), "all of it fits")
	})
}

func TestMaxBytesIsCloseToTheHeap(t *testing.T) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // The second frees what interned values left.
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	for name, request := range map[string]func(i uint64) ptrace.Traces{
		"a trace per span": func(i uint64) ptrace.Traces { return tracesOf(t, call("call", i)) },
		"one trace":        func(i uint64) ptrace.Traces { return tracesOf(t, call("call", 1).at(i+1, i).with("user.id", "u")) },
		"prompts":          func(i uint64) ptrace.Traces { return tracesOf(t, call("call", i).with("prompt", make([]byte, 5000))) },
		"long prompts": func(i uint64) ptrace.Traces {
			return tracesOf(t, call("call", i).with("prompt", make([]byte, 16<<10))) // Just past a size that the allocator has.
		},
		"a resource per span": func(i uint64) ptrace.Traces {
			traces := tracesOf(t, call("call", i))
			traces.ResourceSpans().At(0).Resource().Attributes().PutInt("replica", int64(i))
			return traces
		},
	} {
		r, before := newRig(t, Settings{MaxBytes: 1 << 30, Wait: 1000 * wait}), heap()
		for i := range uint64(5000) {
			require.NoError(t, r.sendAs(from(1, 1, "tenant", "a"), request(i+1)))
		}
		taken := heap() - before
		assert.InEpsilon(t, r.store.waiting.Weight(), taken, 0.33, name)
		assert.Less(t, taken, 1.05*float64(r.store.waiting.Weight()), name)
	}
}
