package toolspanconnector

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

// inputTokens gives the points of one histogram.
func inputTokens(metrics pmetric.Metrics) []point {
	return slices.DeleteFunc(pointsOf(metrics), func(p point) bool { return p.metric != semconv.MetricInferenceInputTokens })
}

func (r *rig) nextInput() sums { return sumBy(r.nextFlush(), semconv.MetricInferenceInputTokens) }

func TestReport26IDsAreNoLabelsAndOverflowKeepsTheCount(t *testing.T) {
	traces := ptrace.NewTraces()
	for i := range uint64(10_000) {
		ids := plain(0, 0, 0, 0).with(semconv.ResponseID, fmt.Sprint("r", i)).with(semconv.UserID, fmt.Sprint("u", i)).with(semconv.SessionID, fmt.Sprint("s", i))
		addSpan(t, traces, "shop", 2*i+1, ids.tool(fmt.Sprint("tool", i)).attributes)
		addSpan(t, traces, "shop", 2*i+2, ids.chat(1, 1).attributes)
	}
	r := start(t, nil)
	r.send(traces)
	got := r.finish()

	assert.Len(t, histogramPoints(got, semconv.MetricInferenceDuration), 1)
	points := histogramPoints(got, semconv.MetricToolDuration)
	require.Len(t, points, 2001)
	counts := map[bool]uint64{}
	for _, p := range points {
		_, overflow := p.Attributes().Get(semconv.MetricOverflow)
		counts[overflow] += p.Count()
		assert.Equal(t, 1, p.Attributes().Len())
	}
	assert.Equal(t, map[bool]uint64{false: 2000, true: 8000}, counts)
}

func TestReport27CumulativeSeriesStartAtZero(t *testing.T) {
	for _, histogram := range []Histogram{HistogramExplicit, HistogramExponential} {
		synctest.Test(t, func(t *testing.T) {
			r := start(t, func(cfg *Config) { cfg.Histogram, cfg.MaxSeries, cfg.SeriesExpiration = histogram, 1, 30*time.Second })
			var lastEnd pcommon.Timestamp
			for life := range uint64(2) {
				r.send(oneSpan(t, 2*life+1, chat(500)))
				r.send(oneSpan(t, 2*life+2, span{}.chat(7, 1).with(semconv.RequestModel, "overflows").attributes))

				zeros := r.nextFlush()
				for _, p := range pointsOf(zeros) {
					assert.Zero(t, p.sum+float64(p.count), p.metric)
					assert.Greater(t, p.start, lastEnd)
				}
				values := r.nextFlush()
				assert.Len(t, pointsOf(zeros), len(pointsOf(values)))
				assert.Equal(t, sums{"": 500, "true": 7}, sumBy(values, semconv.MetricInferenceInputTokens, semconv.MetricOverflow))
				assert.Equal(t, inputTokens(zeros)[0].start, inputTokens(values)[0].start)

				lastEnd = inputTokens(r.nextFlush())[0].end
				assert.Empty(t, pointsOf(r.nextFlush()), "expired")
			}
		})
	}
}

func TestReport27DeltasComeAtOnceAndAbut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t, func(cfg *Config) { cfg.Temporality = TemporalityDelta })
		r.send(oneSpan(t, 1, chat(500)))
		first := inputTokens(r.nextFlush())[0]
		r.send(oneSpan(t, 2, chat(20)))
		second := inputTokens(r.nextFlush())[0]
		assert.Equal(t, []float64{500, 20}, []float64{first.sum, second.sum})
		assert.Equal(t, first.end, second.start)
		assert.EqualValues(t, 15*time.Second, second.end-second.start)
	})
}

func TestReport28ReplicasWriteDifferentSeries(t *testing.T) {
	byInstance := map[string]uint64{}
	for replica := range uint64(2) {
		var sink consumertest.MetricsSink
		c, err := NewFactory().CreateTracesToMetrics(t.Context(), connectortest.NewNopSettings(metadata.Type), createDefaultConfig(), &sink)
		require.NoError(t, err)
		for i := range uint64(5) {
			require.NoError(t, c.ConsumeTraces(t.Context(), oneSpan(t, 5*replica+i+1, chat(1))))
		}
		require.NoError(t, c.Shutdown(t.Context()))
		got := sink.AllMetrics()[0]
		byInstance[genaispan.TextOf(got.ResourceMetrics().At(0).Resource().Attributes(), semconv.ServiceInstanceID)] += inputTokens(got)[0].count
	}
	assert.Equal(t, []uint64{5, 5}, slices.Collect(maps.Values(byInstance)))
}

func TestZeroIsHeldUntilItsTimeOrShutdown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t, func(cfg *Config) { cfg.InitialZeroDuration, cfg.SeriesExpiration = 45*time.Second, time.Second })
		r.send(oneSpan(t, 1, chat(500)))
		for _, want := range []float64{0, 0, 0, 500} {
			assert.Equal(t, sums{"": want}, r.nextInput())
		}
		r.send(oneSpan(t, 2, chat(20)))
		assert.Equal(t, sums{"": 520}, r.nextInput())
		assert.Empty(t, r.nextInput())
		r.send(oneSpan(t, 3, chat(7)))
		assert.Equal(t, sums{"": 0}, r.nextInput())
		assert.Equal(t, sums{"": 7}, sumBy(r.finish(), semconv.MetricInferenceInputTokens))
	})
}

// refuse has the metrics pipeline answer the next flushes with err.
func (r *rig) refuse(flushes int, err error) {
	r.refusal.Store(&err)
	for range flushes {
		r.nextFlush()
	}
	r.refusal.Store(nil)
}

func TestRefusedFlushesSkipNeitherZeroNorValue(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t, func(cfg *Config) { cfg.SeriesExpiration = time.Second })
		r.send(oneSpan(t, 1, chat(500)))
		for _, want := range []float64{0, 500} {
			r.refuse(3, errors.New("full"))
			assert.Equal(t, sums{"": want}, r.nextInput())
		}
	})
}

func TestRefusedDeltasAreSentAgain(t *testing.T) {
	for name, tc := range map[string]struct {
		refusal         error
		intervals, want int
	}{
		"briefly":  {errors.New("full"), 2, 2},
		"for long": {errors.New("full"), 12, 8},
		"for good": {consumererror.NewPermanent(errors.New("bad")), 2, 0},
	} {
		synctest.Test(t, func(t *testing.T) {
			r := start(t, func(cfg *Config) { cfg.Temporality = TemporalityDelta })
			for i := range tc.intervals {
				r.send(oneSpan(t, uint64(i+1), chat(5)))
				r.refuse(1, tc.refusal)
			}
			points := inputTokens(r.nextFlush())
			require.Len(t, points, tc.want, name)
			for i := 1; i < len(points); i++ {
				assert.Equal(t, points[i-1].end, points[i].start, name)
			}
			assert.Empty(t, r.nextInput(), name)
		})
	}
}

func TestExponentialBuckets(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.Histogram = HistogramExponential })
	for i, input := range []int{0, 3, 3, 1_000_000} {
		r.send(oneSpan(t, uint64(i+1), chat(input)))
	}
	for _, metric := range r.finish().ResourceMetrics().At(0).ScopeMetrics().At(0).Metrics().All() {
		if metric.Name() != semconv.MetricInferenceInputTokens {
			continue
		}
		p := metric.ExponentialHistogram().DataPoints().At(0)
		counts := p.Positive().BucketCounts().AsRaw()
		// At scale 3, 3 is in bucket 12 and a million in bucket 159.
		assert.Equal(t, []int32{3, 12}, []int32{p.Scale(), p.Positive().Offset()})
		require.Len(t, counts, 148)
		assert.Equal(t, []uint64{4, 1, 2, 1}, []uint64{p.Count(), p.ZeroCount(), counts[0], counts[147]})
		return
	}
	t.Fatal("no histogram")
}

func TestExemplarsKeepTheLatestOfEachBucket(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.Exemplars.Enabled = true })
	for i, input := range []int{90_000, 10, 11} {
		r.send(oneSpan(t, uint64(i+1), chat(input)))
	}
	got := map[pcommon.TraceID]float64{}
	for _, exemplar := range histogramPoints(r.finish(), semconv.MetricInferenceInputTokens)[0].Exemplars().All() {
		got[exemplar.TraceID()] = exemplar.DoubleValue()
		assert.Equal(t, spanID(1), exemplar.SpanID())
	}
	assert.Equal(t, map[pcommon.TraceID]float64{traceID(1): 90_000, traceID(3): 11}, got)
}
