package aggregate

import (
	"slices"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/expohisto/structure"
	"go.opentelemetry.io/collector/pdata/pcommon"
)

type series struct {
	key      string // in its instrument's map
	service  Service
	labels   []label
	overflow bool
	start    pcommon.Timestamp
	values
	lifetime
}

// values are a series' observations. A counter has no buckets of either kind.
type values struct {
	count       uint64
	sum         float64
	buckets     []uint64
	exponential *structure.Histogram[float64]
	// exemplars has the latest observation within each explicit bound, so that
	// frequent fast calls do not displace a slow one.
	exemplars []exemplar
}

// Source is the span that an observation was read off.
type Source struct {
	TraceID pcommon.TraceID
	SpanID  pcommon.SpanID
	End     pcommon.Timestamp
}

type exemplar struct {
	Source
	value float64
}

// newExponential has the SDKs' default size, 160 buckets.
func newExponential() *structure.Histogram[float64] {
	h := new(structure.Histogram[float64])
	h.Init(structure.NewConfig())
	return h
}

func (v *values) add(value float64, bucket int, source *Source) {
	v.count++
	v.sum += value
	if v.buckets != nil {
		v.buckets[bucket]++
	}
	if v.exponential != nil {
		v.exponential.Update(value)
	}
	if v.exemplars != nil && !source.TraceID.IsEmpty() {
		v.exemplars[bucket] = exemplar{*source, value}
	}
}

func (v *values) clone() values {
	c := values{count: v.count, sum: v.sum, buckets: slices.Clone(v.buckets), exemplars: slices.Clone(v.exemplars)}
	if v.exponential != nil {
		c.exponential = newExponential()
		v.exponential.CopyInto(c.exponential)
	}
	return c
}
