package series

import (
	"maps"
	"slices"

	"go.opentelemetry.io/collector/pdata/pmetric"
)

// mergeGauges keeps the newer reading, as an SDK does whose view drops a label.
func mergeGauges(into, from pmetric.NumberDataPoint) {
	switch {
	case from.Timestamp() < into.Timestamp():
	case from.ValueType() == pmetric.NumberDataPointValueTypeInt:
		into.SetIntValue(from.IntValue())
	default:
		into.SetDoubleValue(from.DoubleValue())
	}
}

func mergeSums(into, from pmetric.NumberDataPoint) {
	if into.ValueType() == pmetric.NumberDataPointValueTypeInt && from.ValueType() == pmetric.NumberDataPointValueTypeInt {
		into.SetIntValue(into.IntValue() + from.IntValue())
		return
	}
	// The value of the other type reads as zero.
	into.SetDoubleValue(into.DoubleValue() + float64(into.IntValue()) + from.DoubleValue() + float64(from.IntValue()))
}

// mergeSummaries drops the quantiles, which cannot be added.
func mergeSummaries(into, from pmetric.SummaryDataPoint) {
	into.SetCount(into.Count() + from.Count())
	into.SetSum(into.Sum() + from.Sum())
	into.QuantileValues().RemoveIf(func(pmetric.SummaryDataPointValueAtQuantile) bool { return true })
}

// distribution is what the two types of histogram share.
type distribution interface {
	Count() uint64
	SetCount(uint64)
	Sum() float64
	HasSum() bool
	SetSum(float64)
	Min() float64
	HasMin() bool
	SetMin(float64)
	Max() float64
	HasMax() bool
	SetMax(float64)
}

func mergeTotals(into, from distribution) {
	if from.HasSum() {
		into.SetSum(into.Sum() + from.Sum())
	}
	if from.HasMin() && (!into.HasMin() || from.Min() < into.Min()) {
		into.SetMin(from.Min())
	}
	if from.HasMax() && (!into.HasMax() || from.Max() > into.Max()) {
		into.SetMax(from.Max())
	}
	into.SetCount(into.Count() + from.Count())
}

// mergeHistograms keeps the bounds that both have, which is all of them from one SDK.
func mergeHistograms(into, from pmetric.HistogramDataPoint) {
	others := slices.Sorted(slices.Values(from.ExplicitBounds().AsRaw()))
	bounds := slices.DeleteFunc(into.ExplicitBounds().AsRaw(), func(bound float64) bool {
		_, shared := slices.BinarySearch(others, bound)
		return !shared
	})
	counts := make([]uint64, len(bounds)+1)
	for _, p := range [...]pmetric.HistogramDataPoint{into, from} {
		if p.BucketCounts().Len() == 0 {
			counts[len(bounds)] += p.Count()
		}
		for i, count := range p.BucketCounts().All() {
			bucket := len(bounds)
			if i < p.ExplicitBounds().Len() {
				bucket, _ = slices.BinarySearch(bounds, p.ExplicitBounds().At(i))
			}
			counts[bucket] += count
		}
	}
	into.ExplicitBounds().FromRaw(bounds)
	into.BucketCounts().FromRaw(counts)
	mergeTotals(into, from)
}

// maxBuckets bounds a merged exponential histogram, whatever offsets its points claim.
const maxBuckets = 1024

// mergeExponential takes the finest scale at which both points fit.
func mergeExponential(into, from pmetric.ExponentialHistogramDataPoint) {
	scale := int64(min(into.Scale(), from.Scale()))
	sides := func(p pmetric.ExponentialHistogramDataPoint) [2]pmetric.ExponentialHistogramDataPointBuckets {
		return [...]pmetric.ExponentialHistogramDataPointBuckets{p.Positive(), p.Negative()}
	}
	counts := [2]map[int64]uint64{{}, {}}
	for _, p := range [...]pmetric.ExponentialHistogramDataPoint{into, from} {
		for side, buckets := range sides(p) {
			for i, count := range buckets.BucketCounts().All() {
				counts[side][(int64(buckets.Offset())+int64(i))>>(int64(p.Scale())-scale)] += count
			}
		}
	}
	var indexes [2][]int64
	coarser := 0
	for side := range counts {
		indexes[side] = slices.Sorted(maps.Keys(counts[side]))
		for list := indexes[side]; len(list) > 0 && list[len(list)-1]>>coarser-list[0]>>coarser >= maxBuckets; {
			coarser++
		}
	}
	for side, buckets := range sides(into) {
		list := indexes[side]
		if len(list) == 0 {
			continue
		}
		offset := list[0] >> coarser
		dense := make([]uint64, list[len(list)-1]>>coarser-offset+1)
		for index, count := range counts[side] {
			dense[index>>coarser-offset] += count
		}
		buckets.SetOffset(int32(offset))
		buckets.BucketCounts().FromRaw(dense)
	}
	into.SetScale(int32(scale) - int32(coarser))
	into.SetZeroCount(into.ZeroCount() + from.ZeroCount())
	into.SetZeroThreshold(max(into.ZeroThreshold(), from.ZeroThreshold()))
	mergeTotals(into, from)
}
