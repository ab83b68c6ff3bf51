package tests

import (
	"encoding/base64"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/trace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func TestLargeImageNeverPasses(t *testing.T) {
	image := base64.StdEncoding.EncodeToString([]byte("\x89PNG\r\n\x1a\n" + strings.Repeat("pixels", 1<<20)))
	url := "data:image/png;base64," + image
	for name, connect := range map[string]transport{"gRPC": overGRPC, "HTTP": overHTTP} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			langfuse := fakelangfuse.New(t)
			collector := start(t, harness.Settings{Config: "langfuse.yaml", Env: langfuseEnv(langfuse), Overlays: []string{contentOn}})
			app := newSDK(t, collector, connect, oneByOne)
			_, call := app.traces.Tracer("client").Start(t.Context(), "chat gpt-4o", trace.WithAttributes(
				attribute.String("gen_ai.operation.name", "chat"),
				attribute.String("gen_ai.request.model", "gpt-4o"),
				attribute.String("gen_ai.prompt", `[{"role":"user","content":[{"type":"text","text":"`+userText+`"},`+
					`{"type":"image_url","image_url":{"url":"`+url+`"}}]}]`),
			))
			_, tool := app.traces.Tracer("framework").Start(t.Context(), "execute_tool screenshot", trace.WithAttributes(
				attribute.String("gen_ai.operation.name", "execute_tool"),
				attribute.String("gen_ai.tool.name", "screenshot"),
				attribute.String("gen_ai.tool.call.result", toolResult+" "+url),
			))
			sent := []string{end(call), end(tool)}
			app.shutdown(t)
			got := finish(t, collector)

			got.assertNowhere(t, image[:32], image[len(image)/2:][:32])
			assertNotSent(t, langfuse, image[:32], image[len(image)/2:][:32])
			require.Less(t, len(got.Traces), 16<<10)
			assert.ElementsMatch(t, sent, spanIDs(t, []byte(got.Traces)))
			assert.Contains(t, got.Traces, userText)
			assert.Contains(t, got.Traces, toolResult)
			assert.Equal(t, 2, strings.Count(got.Traces, "image/png"), "each image leaves its type")
			assert.Equal(t, 2, strings.Count(got.Traces, "6291464"), "each image leaves its size")
		})
	}
}

// malformedCalls is a request with a sound model call, and one for each way of being malformed.
func malformedCalls(t *testing.T) []byte {
	t.Helper()
	const invalidByte = "INVALID_BYTE" // Put in after encoding, which would mend it.
	traces := ptrace.NewTraces()
	spans := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans()
	for i, attributes := range []map[string]any{
		{"gen_ai.usage.input_tokens": 10, "gen_ai.usage.output_tokens": 5},
		{"gen_ai.usage.input_tokens": "n/a", "gen_ai.usage.output_tokens": -7},
		{"gen_ai.input.messages": `[{"role":"user","parts":[{"type":"text","content":"` + userText},
		{"gen_ai.prompt.2000000000.content": userText},
		{"gen_ai.prompt": userText + invalidByte, "gen_ai.response.model": "gpt-4o" + invalidByte},
	} {
		span := spans.AppendEmpty()
		span.SetName("chat gpt-4o")
		span.SetTraceID([16]byte{byte(i + 1)})
		span.SetSpanID([8]byte{byte(i + 1)})
		span.SetStartTimestamp(1e18)
		span.SetEndTimestamp(1e18 + 1e9)
		attributes["gen_ai.operation.name"], attributes["gen_ai.request.model"] = "chat", "gpt-4o"
		require.NoError(t, span.Attributes().FromRaw(attributes))
	}
	request, err := (&ptrace.JSONMarshaler{}).MarshalTraces(traces)
	require.NoError(t, err)
	return []byte(strings.ReplaceAll(string(request), invalidByte, "\xff"))
}

func TestMalformedInputLosesNothing(t *testing.T) {
	request := malformedCalls(t)
	for mode, wantTexts := range map[string]int{"none": 0, "full": 3} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			langfuse := fakelangfuse.New(t)
			collector := start(t, harness.Settings{
				Config: "langfuse.yaml", Env: langfuseEnv(langfuse),
				Overlays: []string{"processors: {gen_ai: {inherit: {wait: 1ms}, content: {mode: " + mode + "}}}"},
			})
			require.NoError(t, collector.SendTraces(t.Context(), request))
			got := finish(t, collector)

			assert.ElementsMatch(t, spanIDs(t, request), spanIDs(t, []byte(got.Traces)))
			assert.Equal(t, wantTexts, strings.Count(got.Traces, userText))
			assert.NotContains(t, got.Log+got.metrics.Text+got.selfMetrics.Text, userText)
			assert.Equal(t, harness.Usage{Calls: 5, InputTokens: 10, OutputTokens: 5}, got.metrics.Usage())
			assert.Len(t, langfuse.Observations(), 5)
			assert.Equal(t, int64(5), langfuse.Observations().Usage().Output())
			assert.Regexp(t, `(?m)^otelcol_processor_gen_ai_malformed\w*(\{.*\})? [1-9]`, got.selfMetrics.Text)
		})
	}
}
