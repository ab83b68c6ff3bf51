// Package migrate rewrites a span or a log record of any dialect in the
// conventions, in two stages. A Reader settles the metadata and writes it to the
// record, whatever the policy will be. A Converter then takes the content out of
// the record and returns it in the conventions' shapes, and writes none of it.
package migrate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Settings hold for every record.
type Settings struct {
	Lookup *lookup.Lookup
	// Latest leaves out the older names that the dual mode writes.
	Latest bool
	// ForEvents shapes a span's messages for writing as events.
	ForEvents bool
	// ContentKeys are the user's. No mapping reads or fills one, since that could
	// copy its value to a key that passes the gate. A quirk can still read one.
	ContentKeys glob.List
	// KeepRetired asks for Metadata.Retired.
	KeepRetired bool
	// Lifting is nil unless the user has keys to take out of callers' metadata.
	Lifting *Lifting
	// FingerprintKey is empty if tool calls get no fingerprint.
	FingerprintKey string
}

// Origin is where a record came from.
type Origin struct {
	Resource pcommon.Resource
	Scope    pcommon.InstrumentationScope
}

// Metadata is what a Reader has found out about a record, for the later stages.
type Metadata struct {
	// Dialects are all that apply to it.
	Dialects lookup.Set
	// Kind is that of its operation.
	Kind semconv.OperationKind
	// SawError is true of a span that failed, or that has an exception.
	SawError bool
	// FromLog is true of a span that was made from log records.
	FromLog bool
	// BeginsCall and EndsCall are as in dialect.Span.
	BeginsCall, EndsCall bool
	// Retired has the attributes that the Reader took off the record.
	Retired []Attribute
	// UncountedKey is a key of the span with token counts that nothing will count, or "".
	UncountedKey string
	// MalformedKeys do not hold what they promise, and so are no metadata.
	MalformedKeys []string

	// migrated says that the record bore our mark when it came, so its names, sums
	// and operation were settled. The semconv mode may still differ.
	migrated bool
	// name is the span's or the event's, as it came.
	name          string
	finishReasons []string
	// asksForTools is true of a model's answer that is known to have tool calls.
	asksForTools bool
	// brokenJSON names the keys and events that have been counted as malformed.
	brokenJSON []string
}

// Attribute is a value that is in no record.
type Attribute struct {
	Name  string
	Value pcommon.Value
}
