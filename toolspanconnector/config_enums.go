package toolspanconnector

import (
	"fmt"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// SemconvMode says which versions of the conventions are written.
type SemconvMode = semconv.Mode

const (
	// SemconvModeDual writes the current names, and the older ones that backends read.
	SemconvModeDual SemconvMode = semconv.ModeDual
	// SemconvModeLatest writes only the current names.
	SemconvModeLatest SemconvMode = semconv.ModeLatest
)

// Temporality says whether a point covers all time or one flush interval.
type Temporality string

// The values of Temporality.
const (
	TemporalityCumulative Temporality = "cumulative"
	TemporalityDelta      Temporality = "delta"
)

// Validate rejects anything but the two temporalities.
func (t Temporality) Validate() error {
	if t != TemporalityCumulative && t != TemporalityDelta {
		return fmt.Errorf("unknown temporality %q: use %q or %q", string(t), TemporalityCumulative, TemporalityDelta)
	}
	return nil
}

// UnmarshalText rejects a wrong temporality while the config is decoded.
func (t *Temporality) UnmarshalText(text []byte) error {
	*t = Temporality(text)
	return t.Validate()
}

// Histogram is the kind of buckets that histograms have.
type Histogram string

// The values of Histogram.
const (
	HistogramExplicit    Histogram = "explicit"
	HistogramExponential Histogram = "exponential"
)

// Validate rejects anything but the two kinds.
func (h Histogram) Validate() error {
	if h != HistogramExplicit && h != HistogramExponential {
		return fmt.Errorf("unknown histogram %q: use %q or %q", string(h), HistogramExplicit, HistogramExponential)
	}
	return nil
}

// UnmarshalText rejects a wrong kind while the config is decoded.
func (h *Histogram) UnmarshalText(text []byte) error {
	*h = Histogram(text)
	return h.Validate()
}
