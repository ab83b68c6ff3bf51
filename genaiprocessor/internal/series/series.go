// Package series changes the labels of a metric's points, and merges the points
// that this makes one series of. A backend would keep only one of those.
package series

import (
	"hash/maphash"
	"iter"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"
)

// point is what the four types of data point share.
type point[P any] interface {
	comparable
	Attributes() pcommon.Map
	Flags() pmetric.DataPointFlags
	StartTimestamp() pcommon.Timestamp
	SetStartTimestamp(pcommon.Timestamp)
	Timestamp() pcommon.Timestamp
	SetTimestamp(pcommon.Timestamp)
	CopyTo(P)
}

type points[P any] interface {
	All() iter.Seq2[int, P]
	RemoveIf(func(P) bool)
}

// withExemplars is every type of point but a summary's.
type withExemplars interface{ Exemplars() pmetric.ExemplarSlice }

// Labels yields the attributes of each of a metric's points.
func Labels(metric pmetric.Metric) iter.Seq[pcommon.Map] {
	return func(yield func(pcommon.Map) bool) {
		switch metric.Type() {
		case pmetric.MetricTypeGauge:
			eachLabels(metric.Gauge().DataPoints(), yield)
		case pmetric.MetricTypeSum:
			eachLabels(metric.Sum().DataPoints(), yield)
		case pmetric.MetricTypeHistogram:
			eachLabels(metric.Histogram().DataPoints(), yield)
		case pmetric.MetricTypeExponentialHistogram:
			eachLabels(metric.ExponentialHistogram().DataPoints(), yield)
		case pmetric.MetricTypeSummary:
			eachLabels(metric.Summary().DataPoints(), yield)
		}
	}
}

func eachLabels[P point[P]](list points[P], yield func(pcommon.Map) bool) {
	for _, p := range list.All() {
		if !yield(p.Attributes()) {
			return
		}
	}
}

// Relabel lets change rewrite the attributes of each point and exemplar, and
// returns how many points it then merged into others.
func Relabel(metric pmetric.Metric, change func(pcommon.Map)) (merged int) {
	switch metric.Type() {
	case pmetric.MetricTypeGauge:
		return relabel(metric.Gauge().DataPoints(), change, mergeGauges)
	case pmetric.MetricTypeSum:
		return relabel(metric.Sum().DataPoints(), change, mergeSums)
	case pmetric.MetricTypeHistogram:
		return relabel(metric.Histogram().DataPoints(), change, mergeHistograms)
	case pmetric.MetricTypeExponentialHistogram:
		return relabel(metric.ExponentialHistogram().DataPoints(), change, mergeExponential)
	case pmetric.MetricTypeSummary:
		return relabel(metric.Summary().DataPoints(), change, mergeSummaries)
	}
	return 0
}

func relabel[P point[P]](list points[P], change func(pcommon.Map), add func(into, from P)) (merged int) {
	// A batch may hold several readings of one series. They are paired with those of
	// others from the last one back, since a series that is new lacks the first ones.
	type reading struct {
		series uint64
		n      int
	}
	readings, first := map[uint64]int{}, map[reading]P{}
	mergedAway := map[P]bool{}
	var sent []uint64
	for i, p := range list.All() {
		sent = append(sent, identity(p.Attributes()))
		readings[sent[i]]++
	}
	for i, p := range list.All() {
		before := sent[i]
		readings[before]--
		change(p.Attributes())
		if with, ok := any(p).(withExemplars); ok {
			for _, exemplar := range with.Exemplars().All() {
				change(exemplar.FilteredAttributes())
			}
		}
		after := reading{identity(p.Attributes()), readings[before]}
		if into, found := first[after]; found {
			merge(into, p, add)
			mergedAway[p] = true
		} else {
			first[after] = p
		}
	}
	list.RemoveIf(func(p P) bool { return mergedAway[p] })
	return len(mergedAway)
}

func merge[P point[P]](into, from P, add func(into, from P)) {
	switch {
	case from.Flags().NoRecordedValue():
		return
	case into.Flags().NoRecordedValue():
		from.CopyTo(into)
		return
	}
	add(into, from)
	into.SetStartTimestamp(min(into.StartTimestamp(), from.StartTimestamp()))
	into.SetTimestamp(max(into.Timestamp(), from.Timestamp()))
	if with, ok := any(from).(withExemplars); ok {
		with.Exemplars().MoveAndAppendTo(any(into).(withExemplars).Exemplars())
	}
}

var seed = maphash.MakeSeed()

// identity is the same for the same labels in any order.
func identity(labels pcommon.Map) (sum uint64) {
	for key, value := range labels.All() {
		sum += maphash.Comparable(seed, [2]string{key, value.AsString()})
	}
	return sum
}
