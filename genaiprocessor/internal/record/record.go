// Package record holds one GenAI span or log record while it is migrated and
// gated, so that each of its keys is looked up only once.
package record

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/filter"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/keys"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Attr is an attribute with what is known of its key.
type Attr struct {
	*keys.Key
	Value pcommon.Value
	// Removed attributes leave the map at the next Sweep.
	Removed bool
	// Doubtful ones do not hold what their key promises, so they are no metadata.
	Doubtful bool
}

// Record is reused from one span or log record to the next.
type Record struct {
	Lookup *dialect.Lookup
	Keys   *keys.Cache
	// Parser owns every tree that is built for the record.
	Parser jsontree.Parser
	Tally  Tally

	// Map is the record's attributes. Attrs[i] stands for its entry swept+i: by
	// position, since a sender can repeat a key. So while Attrs has entries, only
	// Add and Sweep may add keys to Map or remove them.
	Map   pcommon.Map
	Attrs []Attr
	// Seen holds the dialects that the record shows signs of, and Dialects all
	// that apply to it.
	Seen, Dialects dialect.Set
	// Kind is the kind of the record's operation.
	Kind semconv.OperationKind
	// Contents has left its source keys, and is written once it passes the gate.
	Contents []Content

	// swept counts the entries of Map that have passed the gate and left Attrs.
	swept int
	names filter.Names
	// uncached has the keys of a record with too many for Keys.
	uncached []keys.Key
}

// Read starts on a record that already shows signs of the dialects in seen.
func (r *Record) Read(attributes pcommon.Map, seen dialect.Set) {
	r.Release()
	r.Map, r.Kind, r.swept, r.names = attributes, semconv.KindUnknown, 0, 0
	r.Attrs = slices.Grow(r.Attrs, attributes.Len())
	if !keys.Fits(attributes.Len()) {
		r.uncached = r.Keys.DescribeAll(r.uncached, attributes)
	}
	for name, value := range attributes.All() {
		var key *keys.Key
		if i := len(r.Attrs); i < len(r.uncached) {
			key = &r.uncached[i]
		} else {
			key = r.Keys.Get(name)
		}
		seen |= key.Marks
		r.append(key, value)
	}
	r.See(seen)
}

// append fills a place that Attrs has room for, and that is zero.
func (r *Record) append(key *keys.Key, value pcommon.Value) {
	r.Attrs = r.Attrs[:len(r.Attrs)+1]
	a := &r.Attrs[len(r.Attrs)-1]
	a.Key, a.Value = key, value
	r.names |= filter.Of(key.Name)
}

// See sets the dialects that the record shows signs of.
func (r *Record) See(seen dialect.Set) { r.Seen, r.Dialects = seen, r.Lookup.Applicable(seen) }

// Release lets go of the record's data.
func (r *Record) Release() {
	clear(r.Attrs)
	clear(r.Contents)
	clear(r.uncached)
	r.Map, r.Attrs, r.Contents, r.uncached = pcommon.Map{}, r.Attrs[:0], r.Contents[:0], r.uncached[:0]
	r.Parser.Reset()
}

// Find returns the attribute with a name, or nil.
func (r *Record) Find(name string) *Attr {
	if !r.names.MayHold(name) {
		return nil
	}
	for i := range r.Attrs {
		if r.Attrs[i].Name == name {
			return &r.Attrs[i]
		}
	}
	return nil
}

// Rule returns what the record's dialects say of a key.
func (r *Record) Rule(key *keys.Key) *dialect.Rule {
	return key.Rule(r.Dialects, r.Kind == semconv.KindTool)
}

// Reserve makes room for some more attributes, which Add then cannot move.
func (r *Record) Reserve(more int) {
	r.Map.EnsureCapacity(r.Map.Len() + more)
	if len(r.Attrs) > 0 {
		i := -r.swept
		for _, value := range r.Map.All() {
			if i >= 0 {
				r.Attrs[i].Value = value
			}
			i++
		}
	}
	r.Attrs = slices.Grow(r.Attrs, more)
}

// Add returns an empty value under a key that the record lacks, in the room
// that Reserve has made.
func (r *Record) Add(key *keys.Key) pcommon.Value {
	value := r.Map.PutEmpty(key.Name)
	r.append(key, value)
	return value
}

// Sweep asks keep about each attribute that is not Removed yet, takes the others
// out of the map, and empties Attrs.
func (r *Record) Sweep(keep func(*Attr) bool) {
	removed := false
	for i := range r.Attrs {
		a := &r.Attrs[i]
		a.Removed = a.Removed || !keep(a)
		removed = removed || a.Removed
	}
	if removed {
		i := -r.swept - 1
		r.Map.RemoveIf(func(string, pcommon.Value) bool {
			i++
			return i >= 0 && r.Attrs[i].Removed
		})
	}
	clear(r.Attrs)
	r.Attrs, r.swept = r.Attrs[:0], r.Map.Len()
}
