package toolspanconnector

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor/processortest"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
)

type fullTotals struct {
	totals
	CacheRead  int64 `json:"cache_read_tokens"`
	CacheWrite int64 `json:"cache_creation_tokens"`
	Reasoning  int64 `json:"reasoning_tokens"`
}

type fullTruth struct {
	fullTotals
	Unscored []string `json:"unscored"`
}

// TestBehindTheProcessor compares the metrics with what the recorder's mock provider served.
func TestBehindTheProcessor(t *testing.T) {
	truths, err := filepath.Glob(filepath.Join("..", "testdata", "traces", "renewable", "*", "truth.json"))
	require.NoError(t, err)
	require.NotEmpty(t, truths)
	for _, name := range []string{
		"adk-js", "laminar-openai", "livekit", "mcp", "openai-agents", "sentry-openai",
		"stacked-strands-anthropic-sdk", "strands-anthropic-latest", "strands-openai",
	} {
		truths = append(truths, filepath.Join("..", "testdata", "field", name, "truth.json"))
	}
	for _, truth := range truths {
		folder := filepath.Dir(truth)
		for _, delivery := range []string{"together", "one by one"} {
			t.Run(filepath.Base(folder)+"/"+delivery, func(t *testing.T) {
				var want fullTruth
				traces := testtraces.Read(t, folder, &want)
				requests := []ptrace.Traces{traces}
				if delivery != "together" {
					requests = testtraces.OneByOne(traces)
				}
				metrics := playThroughProcessor(t, requests)
				got := fullTotals{
					totals:     totalsOf(metrics),
					CacheRead:  counterTotal(metrics, semconv.MetricUsageCacheRead),
					CacheWrite: counterTotal(metrics, semconv.MetricUsageCacheWrite),
					Reasoning:  counterTotal(metrics, semconv.MetricUsageReasoning),
				}
				if slices.Contains(want.Unscored, "reasoning_tokens") {
					got.Reasoning = want.Reasoning
				}
				assert.Equal(t, want.fullTotals, got)
			})
		}
	}
}

func playThroughProcessor(t *testing.T, requests []ptrace.Traces) pmetric.Metrics {
	r := start(t, nil)
	factory := genaiprocessor.NewFactory()
	genAI, err := factory.CreateTraces(t.Context(), processortest.NewNopSettings(factory.Type()), factory.CreateDefaultConfig(), r.connector)
	require.NoError(t, err)
	require.NoError(t, genAI.Start(t.Context(), componenttest.NewNopHost()))
	for _, request := range requests {
		require.NoError(t, genAI.ConsumeTraces(t.Context(), request))
	}
	require.NoError(t, genAI.Shutdown(t.Context()))
	return r.finish()
}

func counterTotal(metrics pmetric.Metrics, name string) (total int64) {
	for _, resource := range metrics.ResourceMetrics().All() {
		for _, metric := range resource.ScopeMetrics().At(0).Metrics().All() {
			if metric.Name() == name {
				for _, point := range metric.Sum().DataPoints().All() {
					total += point.IntValue()
				}
			}
		}
	}
	return total
}
