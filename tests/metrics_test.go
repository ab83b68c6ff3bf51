package tests

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel/metric"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const (
	instrumentationScope = "some.instrumentation"
	ownTokenCount        = 1_000_000_000
)

// sendOwnTokenCount is an instrumentation that sends a metric which tool_span
// also makes, and one which spans cannot give.
func sendOwnTokenCount(t *testing.T, collector *harness.Collector) {
	t.Helper()
	app := newSDK(t, collector, overHTTP, together)
	meter := app.metrics.Meter(instrumentationScope)
	tokens, err := meter.Int64Counter("gen_ai.client.inference.usage.input_tokens",
		metric.WithUnit("{token}"), metric.WithDescription("In the instrumentation's words."))
	require.NoError(t, err)
	tokens.Add(t.Context(), ownTokenCount)
	chunks, err := meter.Float64Histogram("gen_ai.client.inference.time_per_output_chunk", metric.WithUnit("s"))
	require.NoError(t, err)
	chunks.Record(t.Context(), 0.02)
	app.shutdown(t)
}

// documentedFilter returns the snippet of the manual that drops such copies.
func documentedFilter(t *testing.T) string {
	t.Helper()
	snippet := regexp.MustCompile("(?s)```yaml\n(processors:\n  filter/.*?)```").FindStringSubmatch(readFile(t, "docs/alerting.md"))
	require.NotNil(t, snippet)
	return snippet[1]
}

func TestFilterDropsAnInstrumentationsCopies(t *testing.T) {
	for name, tt := range map[string]struct {
		overlays []string
		theirs   float64
	}{
		"without": {nil, ownTokenCount},
		"with":    {[]string{documentedFilter(t)}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: tt.overlays})
			sendOwnTokenCount(t, collector)
			sendTroubledRuns(t, collector, 1)
			got := finish(t, collector).metrics

			assert.Equal(t, tt.theirs, got.Sum(inputTokens, harness.Labels{"otel_scope_name": instrumentationScope}))
			assert.Equal(t, float64(troubledInputTokens), got.Sum(inputTokens, harness.Labels{"otel_scope_name": ourScope}))
			assert.Equal(t, 1.0, got.Sum("gen_ai_client_inference_time_per_output_chunk_seconds_count", nil), "what spans cannot give stays")
		})
	}
}

func TestServedMetricsAreTheDocumentedOnes(t *testing.T) {
	t.Parallel()
	collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: spendRecipes(t)})
	sendTroubledRuns(t, collector, 1)
	sendRunaway(t, collector)
	served, err := collector.SettledSpend(t.Context())
	require.NoError(t, err)

	// A metric's row starts with its OTLP name, and has its Prometheus name further on.
	documented := captures("(?m)^\\| `(?:gen_ai|agentic|mcp)\\..*?`((?:gen_ai|agentic|mcp)_\\w+)`", readFile(t, "docs/metrics.md"))
	require.NotEmpty(t, documented)
	assert.ElementsMatch(t, append(documented, "target_info"), captures(`(?m)^# TYPE (\w+) (?:counter|gauge|histogram)$`, served.Text))
}
