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
	link     *link
	start    pcommon.Timestamp
	values
	lifetime
}

// link is what handles share. It is cut when the series is dropped, so that a
// handle that is kept does not keep the series.
type link struct{ series *series }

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

func (s *series) add(value float64, definition *Definition, source *Source) {
	bucket := bucketOf(value, definition.Bounds)
	s.changed = true
	s.count++
	if definition.Form == FormPeak {
		s.sum = max(s.sum, value)
	} else {
		s.sum += value
	}
	if s.buckets != nil {
		s.buckets[bucket]++
	}
	if s.exponential != nil {
		s.exponential.Update(value)
	}
	if s.exemplars != nil && !source.TraceID.IsEmpty() {
		s.exemplars[bucket] = exemplar{*source, value}
	}
}

// bucketOf scans, which beats a binary search on so few bounds.
func bucketOf(value float64, bounds []float64) (bucket int) {
	for bucket < len(bounds) && bounds[bucket] < value {
		bucket++
	}
	return bucket
}

func (v *values) clone() values {
	c := values{count: v.count, sum: v.sum, buckets: slices.Clone(v.buckets), exemplars: slices.Clone(v.exemplars)}
	if v.exponential != nil {
		c.exponential = newExponential()
		v.exponential.CopyInto(c.exponential)
	}
	return c
}
