package toolspanconnector

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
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
		traces, want := readCapture(t, filepath.Join("..", "testdata", "traces", "recorded", name))
		for delivery, requests := range map[string][]ptrace.Traces{
			"together":   {traces},
			"one by one": inOrderOfEnding(traces),
			"resent":     append(inOrderOfEnding(traces), traces),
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

func readCapture(t *testing.T, dir string) (ptrace.Traces, totals) {
	data, err := os.ReadFile(filepath.Join(dir, "traces.jsonl"))
	require.NoError(t, err)
	traces, err := new(ptrace.JSONUnmarshaler).UnmarshalTraces(data)
	require.NoError(t, err)

	data, err = os.ReadFile(filepath.Join(dir, "truth.json"))
	require.NoError(t, err)
	var truth totals
	require.NoError(t, json.Unmarshal(data, &truth))
	return traces, truth
}

// inOrderOfEnding gives each span a request of its own.
func inOrderOfEnding(traces ptrace.Traces) []ptrace.Traces {
	var requests []ptrace.Traces
	for _, resource := range traces.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			for _, span := range scope.Spans().All() {
				request := ptrace.NewTraces()
				toResource := request.ResourceSpans().AppendEmpty()
				toScope := toResource.ScopeSpans().AppendEmpty()
				resource.Resource().CopyTo(toResource.Resource())
				scope.Scope().CopyTo(toScope.Scope())
				span.CopyTo(toScope.Spans().AppendEmpty())
				requests = append(requests, request)
			}
		}
	}
	only := func(request ptrace.Traces) ptrace.Span {
		return request.ResourceSpans().At(0).ScopeSpans().At(0).Spans().At(0)
	}
	slices.SortFunc(requests, func(a, b ptrace.Traces) int { return cmp.Compare(only(a).EndTimestamp(), only(b).EndTimestamp()) })
	return requests
}

func totalsOf(metrics pmetric.Metrics) (got totals) {
	calls := func(name string) (all, failed uint64) {
		for _, point := range histogramPoints(metrics, name) {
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
