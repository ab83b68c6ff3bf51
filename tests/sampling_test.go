package tests

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/trace"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func TestSamplingDropsTracesButNotTheirMetrics(t *testing.T) {
	const ordinaryRuns = 200
	for name, tt := range map[string]struct {
		env                 []string
		leastKept, mostKept int
	}{
		// 10% of 200 falls outside these bounds less than once in a billion tries.
		"as shipped":       {nil, 1, 60},
		"none of the rest": {[]string{"OTELCOL_SAMPLING_PERCENT=0"}, 0, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			other := newBackend(t)
			collector := start(t, harness.Settings{Config: "sampling.yaml", Env: append(tt.env, "OTELCOL_BACKEND_URL="+other.url)})
			app := newSDK(t, collector, overHTTP, together)
			at := timeline{tracer: app.traces.Tracer("framework"), now: time.Now().Add(-time.Hour)}
			run := func(lasts time.Duration, attrs ...attribute.KeyValue) []string {
				ctx, agent := at.start(t.Context(), trace.SpanKindInternal, operation("invoke_agent"), attribute.String("gen_ai.agent.name", "planner"))
				call := at.call(ctx, "chat", "large", append(attrs, attribute.String("gen_ai.prompt", userText),
					attribute.Int("gen_ai.usage.input_tokens", 100), attribute.Int("gen_ai.usage.output_tokens", 10))...)
				at.end(agent, lasts)
				return []string{call, agent.SpanContext().SpanID().String()}
			}
			failed, slow := run(time.Second, attribute.String("error.type", "500")), run(3*time.Minute)
			for range ordinaryRuns {
				run(time.Second)
			}
			app.shutdown(t)
			// Shutdown decides the traces that still wait.
			got := finish(t, collector)

			const runs = ordinaryRuns + 2
			assert.Equal(t, harness.Usage{Calls: runs, FailedCalls: 1, InputTokens: 100 * runs, OutputTokens: 10 * runs}, got.metrics.Usage())
			assert.Equal(t, 110.0*runs, got.metrics.Sum("agentic_run_tokens_sum", nil))

			kept := spanIDs(t, other.traces(t))
			assert.Subset(t, kept, failed)
			assert.Subset(t, kept, slow)
			assert.GreaterOrEqual(t, len(kept)/2-2, tt.leastKept)
			assert.LessOrEqual(t, len(kept)/2-2, tt.mostKept)
			assert.False(t, other.saw(userText) || other.saw(errorText), "content reached the backend")
		})
	}
}
