package dialect

// Evidence says what a dialect has been tried on. A higher one is better.
type Evidence uint8

const (
	// Constructed is spans that were written from its source or documentation.
	Constructed Evidence = iota
	// RebuiltRecording is other people's data, put back into OTLP from another form.
	RebuiltRecording
	// PublicRecording is other people's recording, which the project does not hold.
	PublicRecording
	// OwnRecording is the real library's output, under testdata/traces.
	OwnRecording
)
