package aggregate

// Definition describes a metric.
type Definition struct {
	Name, Unit, Description string
	// Bounds makes it a histogram. Without them Form says what it is.
	Bounds []float64
	Form   Form
	// ScopeName, if set, replaces that of the Settings, and has no version.
	ScopeName string
	// MaxSeries, if set, replaces that of the Settings.
	MaxSeries int
	// OverflowKey is a label with a fixed, small set of values that overflow
	// series keep, because a total across its values would mean nothing.
	OverflowKey string
	// OverflowKeepsService gives each service overflow series of its own.
	OverflowKeepsService bool
	// NoExemplars is for a metric whose observations are of no one span.
	NoExemplars bool
}

// Form is the type of a metric that is no histogram.
type Form uint8

// A gauge shows what was observed since the last flush, in either temporality. One that
// nothing observes is 0 until it expires, so that no backend keeps its last value.
const (
	// FormCount is a counter of integers.
	FormCount Form = iota
	// FormAmount is a counter of fractions.
	FormAmount
	// FormLevel is a gauge of the sum of its observations.
	FormLevel
	// FormPeak is a gauge of the largest of its observations.
	FormPeak
)

// IsGauge is true of FormLevel and FormPeak.
func (d *Definition) IsGauge() bool { return d.Form == FormLevel || d.Form == FormPeak }
