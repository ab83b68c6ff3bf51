package toolspanconnector

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
)

type totals struct {
	ModelCalls       uint64  `json:"model_calls"`
	FailedModelCalls uint64  `json:"failed_model_calls"`
	ToolCalls        uint64  `json:"tool_calls"`
	FailedToolCalls  uint64  `json:"failed_tool_calls"`
	InputTokens      float64 `json:"input_tokens"`
	OutputTokens     float64 `json:"output_tokens"`
}

// TestWithoutTheProcessor plays instrumentations that follow the conventions.
func TestWithoutTheProcessor(t *testing.T) {
	for _, name := range []string{"anthropic-sdk-native", "otel-openai", "vercel-ai-v7"} {
		var want totals
		traces := testtraces.Read(t, filepath.Join("..", "testdata", "traces", "recorded", name), &want)
		for delivery, requests := range map[string][]ptrace.Traces{
			"together":   {traces},
			"one by one": testtraces.OneByOne(traces),
			"resent":     append(testtraces.OneByOne(traces), traces),
		} {
			t.Run(name+"/"+delivery, func(t *testing.T) {
				r := start(t, nil)
				for _, request := range requests {
					r.send(request)
				}
				assert.Equal(t, want, totalsOf(r.finish()))
			})
		}
	}
}

func totalsOf(metrics pmetric.Metrics) (got totals) {
	calls := func(name string) (all, failed uint64) {
		for _, point := range histogramPoints(metrics, name) {
			if kind := semconv.KindOf(genaispan.TextOf(point.Attributes(), semconv.OperationName)); kind == semconv.KindAuxiliary {
				continue // such as create_agent
			}
			all += point.Count()
			if _, ok := point.Attributes().Get(semconv.ErrorType); ok {
				failed += point.Count()
			}
		}
		return all, failed
	}
	got.ModelCalls, got.FailedModelCalls = calls(semconv.MetricOperationDuration)
	got.ToolCalls, got.FailedToolCalls = calls(semconv.MetricToolDuration)

	tokens := map[string]float64{}
	for _, point := range histogramPoints(metrics, semconv.LegacyMetricTokenUsage) {
		tokens[genaispan.TextOf(point.Attributes(), semconv.LegacyTokenType)] += point.Sum()
	}
	got.InputTokens, got.OutputTokens = tokens[semconv.TokenTypeInput], tokens[semconv.TokenTypeOutput]
	return got
}
