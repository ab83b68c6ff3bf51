package toolspanconnector

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/callcost"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

func TestSpansAreHandedOnUnchangedWithTheirCosts(t *testing.T) {
	cfg := createDefaultConfig().(*Config)
	cfg.Spend.Prices = []PriceConfig{{Model: "*", Input: new(2.0), Output: new(0.0)}}
	refusal := errors.New("later")
	var costs []callcost.Costs
	next, err := consumer.NewTraces(func(ctx context.Context, _ ptrace.Traces) error {
		costs = append(costs, callcost.From(ctx))
		return refusal
	})
	require.NoError(t, err)

	var metrics consumertest.MetricsSink
	factory, set := NewFactory(), connectortest.NewNopSettings(metadata.Type)
	toMetrics, err := factory.CreateTracesToMetrics(t.Context(), set, cfg, &metrics)
	require.NoError(t, err)
	toTraces, err := factory.CreateTracesToTraces(t.Context(), set, cfg, next)
	require.NoError(t, err)
	for _, c := range []connector.Traces{toMetrics, toTraces} {
		require.NoError(t, c.Start(t.Context(), componenttest.NewNopHost()))
	}

	sent := oneSpan(t, 1, chat(500_000))
	sent.MarkReadOnly()
	for range 2 {
		require.NoError(t, toMetrics.ConsumeTraces(t.Context(), sent))
		require.ErrorIs(t, toTraces.ConsumeTraces(t.Context(), sent), refusal)
	}
	require.NoError(t, errors.Join(toMetrics.Shutdown(t.Context()), toTraces.Shutdown(t.Context())))

	require.Len(t, costs, 2)
	require.Len(t, costs[0], 1)
	assert.Equal(t, []any{traceID(1), 1.0}, []any{costs[0][0].Span.Trace, costs[0][0].Dollars})
	assert.Empty(t, costs[1], "a resend costs nothing")
	all := metrics.AllMetrics()
	assert.Equal(t, sums{"": 1}, sumBy(all[len(all)-1], semconv.MetricSpendCost))
}
