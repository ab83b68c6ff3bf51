// Package tally counts what the stages do to one request, for the self-metrics.
package tally

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
)

// Fault is a way in which input is malformed.
type Fault uint8

// The faults.
const (
	// FaultJSON is content that should be JSON, but is cut or of the wrong shape.
	FaultJSON Fault = iota
	// FaultValue is metadata that is not of its type, such as a count of "n/a".
	FaultValue
	// FaultUTF8 is a text or a key that is not valid UTF-8.
	FaultUTF8
	// FaultIndex is an indexed key whose index cannot be a position.
	FaultIndex
	// FaultLimit is a value past the limits of size or nesting.
	FaultLimit

	faultCount
)

func (f Fault) String() string {
	return [faultCount]string{"json", "value", "utf8", "index", "limit"}[f]
}

// Counts is what has been done so far.
type Counts struct {
	// Records is indexed by a dialect's position in the Lookup.
	Records   [lookup.MaxDialects]int64
	Malformed [faultCount]int64
	// Removed and RemovedBytes count the values that the gate held back.
	Removed, RemovedBytes [policy.ClassCount]int64
	// Redactions is indexed by a detector's position in the Redactor.
	Redactions []int64
	Truncated  int64
	// Shaped and Nearby count the records that were gated though no dialect knows them.
	Shaped, Nearby int64
	MergedPoints   int64
}
