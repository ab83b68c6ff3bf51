package series_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/series"
)

func dropAll(labels pcommon.Map) { labels.Clear() }

func addNumber(points pmetric.NumberDataPointSlice, label string, at pcommon.Timestamp, value int64) pmetric.NumberDataPoint {
	point := points.AppendEmpty()
	point.Attributes().PutStr("k", label)
	point.SetStartTimestamp(at - 1)
	point.SetTimestamp(at)
	point.SetIntValue(value)
	return point
}

func TestSumsAddUpReadingByReading(t *testing.T) {
	metric := pmetric.NewMetric()
	points := metric.SetEmptySum().DataPoints()
	addNumber(points, "a", 10, 1)
	addNumber(points, "b", 11, 2).Exemplars().AppendEmpty().FilteredAttributes().PutStr("k", "b")
	addNumber(points, "a", 20, 5)
	addNumber(points, "b", 20, 0).SetDoubleValue(2.5)
	addNumber(points, "gone", 20, 99).SetFlags(pmetric.DefaultDataPointFlags.WithNoRecordedValue(true))
	addNumber(points, "new", 20, 1)
	assert.Equal(t, 4, series.Relabel(metric, dropAll))

	require.Equal(t, 2, points.Len())
	first := points.At(0)
	assert.Equal(t, []uint64{3, 9, 11}, []uint64{uint64(first.IntValue()), uint64(first.StartTimestamp()), uint64(first.Timestamp())})
	assert.Zero(t, first.Exemplars().At(0).FilteredAttributes().Len())
	assert.Equal(t, 8.5, points.At(1).DoubleValue())
}

func TestSeriesThatStayApartAreNotMerged(t *testing.T) {
	metric := pmetric.NewMetric()
	points := metric.SetEmptySum().DataPoints()
	for _, label := range []string{"a", "b", "a"} {
		addNumber(points, label, 10, 1)
	}
	assert.Zero(t, series.Relabel(metric, func(pcommon.Map) {}))
	assert.Equal(t, 3, points.Len())
}

func TestGaugesKeepTheNewest(t *testing.T) {
	metric := pmetric.NewMetric()
	points := metric.SetEmptyGauge().DataPoints()
	addNumber(points, "a", 10, 1)
	addNumber(points, "b", 30, 2)
	addNumber(points, "c", 20, 3)
	series.Relabel(metric, dropAll)
	assert.EqualValues(t, 2, points.At(0).IntValue())
}

func TestHistogramsKeepTheBoundsThatTheyShare(t *testing.T) {
	metric := pmetric.NewMetric()
	points := metric.SetEmptyHistogram().DataPoints()
	for i, bounds := range [][]float64{{1, 5, 10}, {5, 7, 10}} {
		point := points.AppendEmpty()
		point.Attributes().PutInt("k", int64(i))
		point.ExplicitBounds().FromRaw(bounds)
		point.BucketCounts().FromRaw([]uint64{1, 2, 3, 4})
		point.SetCount(10)
		point.SetSum(80)
		point.SetMin(float64(1 - i))
		point.SetMax(float64(20 + i))
	}
	series.Relabel(metric, dropAll)
	got := points.At(0)
	assert.Equal(t, []float64{5, 10}, got.ExplicitBounds().AsRaw())
	assert.Equal(t, []uint64{4, 8, 8}, got.BucketCounts().AsRaw())
	assert.Equal(t, []float64{20, 160, 0, 21}, []float64{float64(got.Count()), got.Sum(), got.Min(), got.Max()})
}

func TestExponentialHistogramsTakeAScaleThatFits(t *testing.T) {
	merged := func(scales, offsets [2]int32) pmetric.ExponentialHistogramDataPoint {
		metric := pmetric.NewMetric()
		points := metric.SetEmptyExponentialHistogram().DataPoints()
		for i := range scales {
			point := points.AppendEmpty()
			point.Attributes().PutInt("k", int64(i))
			point.SetScale(scales[i])
			point.SetZeroCount(1)
			point.SetCount(7)
			point.Positive().SetOffset(offsets[i])
			point.Positive().BucketCounts().FromRaw([]uint64{1, 2, 3})
		}
		series.Relabel(metric, dropAll)
		return points.At(0)
	}
	got := merged([2]int32{3, 2}, [2]int32{-1, 0})
	assert.Equal(t, []int32{2, -1}, []int32{got.Scale(), got.Positive().Offset()})
	assert.Equal(t, []uint64{1, 6, 2, 3}, got.Positive().BucketCounts().AsRaw())
	assert.Equal(t, []uint64{14, 2}, []uint64{got.Count(), got.ZeroCount()})

	far := merged([2]int32{20, 20}, [2]int32{math.MinInt32, math.MaxInt32}).Positive().BucketCounts()
	assert.LessOrEqual(t, far.Len(), 1024)
	assert.EqualValues(t, 6, far.At(0))
}

func TestSummariesKeepTheirTotals(t *testing.T) {
	metric := pmetric.NewMetric()
	points := metric.SetEmptySummary().DataPoints()
	for i := range 2 {
		point := points.AppendEmpty()
		point.Attributes().PutInt("k", int64(i))
		point.SetCount(2)
		point.SetSum(3)
		point.QuantileValues().AppendEmpty()
	}
	series.Relabel(metric, dropAll)
	got := points.At(0)
	assert.Equal(t, []float64{4, 6, 0}, []float64{float64(got.Count()), got.Sum(), float64(got.QuantileValues().Len())})
}
