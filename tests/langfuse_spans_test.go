package tests

import (
	"encoding/binary"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const quickRetries = `exporters: {langfuse: {retry_on_failure: {initial_interval: 50ms, max_interval: 200ms}}}`

// longDrain lets a stop deliver everything, however busy the machine.
const longDrain = `exporters: {langfuse: {shutdown_timeout: 90s}}`

// langfuseReleases are a server for each form in which the exporter sends.
var langfuseReleases = map[string]fakelangfuse.Profile{
	"v2":       fakelangfuse.V2,
	"early v3": fakelangfuse.V3Early,
	"v3.100":   {Version: "3.100.0"},
	"late v3":  fakelangfuse.V3,
	"v4":       fakelangfuse.V4,
}

// startLangfuse runs langfuse.yaml in front of a fake, without the wait for roots.
func startLangfuse(t *testing.T, profile fakelangfuse.Profile, overlays ...string) (*fakelangfuse.Server, *harness.Collector) {
	t.Helper()
	server := fakelangfuse.New(t)
	server.Become(profile)
	return server, start(t, harness.Settings{
		Config:   "langfuse.yaml",
		Env:      append(langfuseEnv(server), "OTELCOL_INHERIT_WAIT=0s"),
		Overlays: slices.Concat([]string{quickRetries, longDrain}, overlays),
	})
}

// durable is durable.yaml in front of a fake, with its queue in storage.
func durable(server *fakelangfuse.Server, storage string, overlays ...string) harness.Settings {
	return harness.Settings{
		Config: "durable.yaml", Overlays: append([]string{quickRetries}, overlays...),
		Env: append(langfuseEnv(server), "OTELCOL_STORAGE_DIR="+storage),
	}
}

func always(reply fakelangfuse.Reply) func(fakelangfuse.Request) *fakelangfuse.Reply {
	return func(fakelangfuse.Request) *fakelangfuse.Reply { return &reply }
}

func awaitRequests(t *testing.T, collector *harness.Collector, server *fakelangfuse.Server, n int) {
	t.Helper()
	require.NoError(t, collector.Await(t.Context(), func() bool { return len(server.Requests()) >= n }))
}

// callRequest is the nth request of a series in which no two calls have the same id.
func callRequest(t *testing.T, n, calls uint64) *spanBatch {
	batch := newSpanBatch(t, n+1)
	for i := range calls {
		batch.addCall(n*calls+i+1, 0, "hi")
	}
	return batch
}

func sendCallRequests(t *testing.T, collector *harness.Collector, requests, perRequest uint64) {
	t.Helper()
	for n := range requests {
		require.NoError(t, callRequest(t, n, perRequest).send(collector))
	}
}

// spanBatch is one request, built span by span.
type spanBatch struct {
	t       *testing.T
	traceID pcommon.TraceID
	traces  ptrace.Traces
	spans   ptrace.SpanSlice
}

func newSpanBatch(t *testing.T, trace uint64) *spanBatch {
	b := &spanBatch{t: t, traces: ptrace.NewTraces()}
	binary.BigEndian.PutUint64(b.traceID[8:], trace)
	resource := b.traces.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutStr("service.name", serviceName)
	resource.Resource().Attributes().PutStr("deployment.environment.name", "test")
	b.spans = resource.ScopeSpans().AppendEmpty().Spans()
	return b
}

func numberedSpanID(n uint64) (id pcommon.SpanID) {
	binary.BigEndian.PutUint64(id[:], n)
	return id
}

func (b *spanBatch) add(id, parent uint64, name string, attrs map[string]any) ptrace.Span {
	span, now := b.spans.AppendEmpty(), time.Now()
	span.SetTraceID(b.traceID)
	span.SetSpanID(numberedSpanID(id))
	span.SetParentSpanID(numberedSpanID(parent))
	span.SetName(name)
	span.SetStartTimestamp(pcommon.NewTimestampFromTime(now.Add(-time.Second)))
	span.SetEndTimestamp(pcommon.NewTimestampFromTime(now))
	require.NoError(b.t, span.Attributes().FromRaw(attrs))
	return span
}

// addCall adds a model call of 100 input tokens, 60 of them cached, and 5 output tokens.
func (b *spanBatch) addCall(id, parent uint64, prompt string) ptrace.Span {
	return b.add(id, parent, "chat", map[string]any{
		"gen_ai.operation.name": "chat", "gen_ai.provider.name": "openai", "gen_ai.request.model": "gpt-4o",
		"gen_ai.request.temperature": 0.5, "gen_ai.request.max_tokens": 64, "gen_ai.request.stop_sequences": []any{"END"},
		"gen_ai.usage.input_tokens": 100, "gen_ai.usage.cache_read.input_tokens": 60, "gen_ai.usage.output_tokens": 5,
		"gen_ai.input.messages": `[{"role":"user","parts":[{"type":"text","content":"` + prompt + `"}]}]`,
	})
}

// addRun adds an agent (1) with a scored model call (2) and a tool call (3).
func (b *spanBatch) addRun() {
	call := b.addCall(2, 1, "Is it raining?")
	call.Attributes().PutStr("gen_ai.prompt.name", "weather")
	call.Attributes().PutStr("gen_ai.prompt.version", "3")
	call.Attributes().PutDouble("gen_ai.response.time_to_first_chunk", 0.25)
	call.Attributes().PutDouble("gen_ai.usage.cost", 0.01)
	result := call.Events().AppendEmpty()
	result.SetName("gen_ai.evaluation.result")
	require.NoError(b.t, result.Attributes().FromRaw(map[string]any{"gen_ai.evaluation.name": "relevance", "gen_ai.evaluation.score.value": 0.75}))
	b.add(3, 1, "tool", map[string]any{"gen_ai.operation.name": "execute_tool", "gen_ai.tool.name": "forecast", "error.type": "Timeout"})
	b.add(1, 0, "agent", map[string]any{
		"gen_ai.operation.name": "invoke_agent", "gen_ai.agent.name": "otelcol-genai-test", "session.id": "s-1", "user.id": "u-1",
	})
}

func (b *spanBatch) send(collector *harness.Collector) error {
	request, err := (&ptrace.JSONMarshaler{}).MarshalTraces(b.traces)
	require.NoError(b.t, err)
	return collector.SendTraces(b.t.Context(), request)
}

// timesStored counts the observations of each span id.
func timesStored(list fakelangfuse.Observations) map[string]int {
	times := map[string]int{}
	for i := range list {
		times[list[i].ID]++
	}
	return times
}
