package summary

import (
	"fmt"
	"math"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// counter is a point of the service shop. It is a delta if it has no start.
func counter(tb testing.TB, name string, start pcommon.Timestamp, value float64, labels attributes) pmetric.Metrics {
	metrics := pmetric.NewMetrics()
	resource := metrics.ResourceMetrics().AppendEmpty()
	resource.Resource().Attributes().PutStr(semconv.ServiceName, "shop")
	metric := resource.ScopeMetrics().AppendEmpty().Metrics().AppendEmpty()
	metric.SetName(name)
	if metric.SetEmptySum().SetAggregationTemporality(pmetric.AggregationTemporalityCumulative); start == 0 {
		metric.Sum().SetAggregationTemporality(pmetric.AggregationTemporalityDelta)
	}
	point := metric.Sum().DataPoints().AppendEmpty()
	point.SetStartTimestamp(start)
	point.SetDoubleValue(value)
	require.NoError(tb, point.Attributes().FromRaw(labels))
	return metrics
}

func TestUsageFollowsTheCounters(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newSummary()
		output := attributes{semconv.RequestModel: "m", semconv.AgentName: "a", semconv.LegacyTokenType: "output"}
		for _, point := range []struct {
			start pcommon.Timestamp
			value float64
		}{{1, 0}, {1, 5}, {1, 5}, {1, 12}, {2, 20}, {2, 3}, {0, 100}, {2, math.NaN()}, {2, math.Inf(1)}, {2, -1}} {
			s.AddMetrics(counter(t, semconv.MetricSpendTokens, point.start, point.value, output))
			time.Sleep(window / usageSlots)
		}
		other := attributes{semconv.RequestModel: "n", "customer.id": "7"}
		s.AddMetrics(counter(t, semconv.MetricSpendTokens, 1, 40, other))
		s.AddMetrics(counter(t, semconv.MetricUnpricedTokens, 1, 40, other))
		s.AddMetrics(counter(t, semconv.MetricUsageMissing, 1, 2, other))
		s.AddMetrics(counter(t, semconv.MetricSpendCost, 1, 0.25, output))
		s.AddMetrics(counter(t, semconv.MetricUsageInput, 1, 999, other))

		view := s.Usage(Query{})
		var overTime []int64
		for _, step := range view.OverTime[usageSlots-11:] {
			overTime = append(overTime, step.Tokens())
		}
		assert.Equal(t, []int64{0, 5, 0, 7, 20, 3, 100, 0, 0, 0, 40}, overTime)
		assert.Equal(t, time.Now().UTC(), view.OverTime[usageSlots-1].Start)
		assert.Equal(t, []Share{{"m", Amounts{Output: 135, Cost: 0.25}}, {"n", Amounts{Input: 40, Unpriced: 40, callsWithoutUsage: 2}}}, view.ByModel.Shares)
		assert.EqualValues(t, 135, s.Usage(Query{Agent: "a"}).Total.Tokens())

		s.send(t, spanSpec{service: "shop"})
		assert.Equal(t, []string{"no_usage  n 2", "no_price  n 40"}, described(s.Senders(Query{}).Services[0].Findings))
	})
}

func TestTotalsStayExactWithoutRoomForNames(t *testing.T) {
	s := newSummary()
	for i := range 5000 {
		s.AddMetrics(counter(t, semconv.MetricSpendTokens, 0, 2, attributes{semconv.AgentName: fmt.Sprint("agent", i)}))
	}
	view := s.Usage(Query{})
	assert.Equal(t, []any{int64(10_000), true, false, otherName}, []any{view.Total.Tokens(), view.Crowded, view.Incomplete, view.ByAgent.Shares[0].Name})
	assert.Less(t, s.usage.bytes, s.usage.maxBytes+2*rowBytes+2*slotBytes+100)
}

func TestASeriesPastTheBoundIsNeverCountedTwice(t *testing.T) {
	s := newSummary()
	s.usage.maxSeries = 1
	for range 2 {
		for _, customer := range []string{"a", "b"} {
			s.AddMetrics(counter(t, semconv.MetricSpendTokens, 1, 7, attributes{"customer.id": customer}))
		}
	}
	view := s.Usage(Query{})
	assert.Equal(t, []any{int64(7), true}, []any{view.Total.Tokens(), view.Incomplete})
}

func TestSavedUsageIsSpreadByTheSpansClocks(t *testing.T) {
	s := New(Settings{MaxBytes: 6 << 20})
	s.send(t, spanSpec{trace: 1, id: 1, attributes: chat(9, attributes{semconv.UsageCacheRead: 4})})
	assert.Equal(t, Step{time.Unix(7200, 0).UTC(), Amounts{Input: 5, CacheRead: 4, Output: 1}}, s.Usage(Query{}).OverTime[0])
}
