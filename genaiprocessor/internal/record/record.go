// Package record holds one GenAI span or log record while it is migrated and
// gated, so that each of its keys is looked up only once.
package record

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Attr is an attribute with what the dialects know of its key.
type Attr struct {
	Key   string
	Value pcommon.Value
	// Known is nil for a key that no table mentions, or that ContentKeys keeps
	// from being migrated.
	Known *dialect.Key
	// Removed attributes leave the map at the next Sweep.
	Removed bool
	// Doubtful ones do not hold what their key promises, so they are no metadata.
	Doubtful bool
}

// Record is reused from one span or log record to the next.
type Record struct {
	Lookup *dialect.Lookup
	// ContentKeys are globs of the keys that the user says hold content.
	ContentKeys []string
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
	keys  keyCache
}

// Read starts on a record that already shows signs of the dialects in seen.
func (r *Record) Read(attributes pcommon.Map, seen dialect.Set) {
	r.Release()
	r.Map, r.Kind, r.swept = attributes, semconv.KindUnknown, 0
	for key, value := range attributes.All() {
		known := r.Key(key)
		if known != nil {
			seen |= known.Marks
			// No mapping may copy it to a key that passes the gate.
			if len(r.ContentKeys) > 0 && (known.IsTarget || len(known.Routes) > 0) && glob.MatchAny(r.ContentKeys, key) {
				known = nil
			}
		}
		r.Attrs = append(r.Attrs, Attr{Key: key, Value: value, Known: known})
	}
	r.See(seen)
}

// See sets the dialects that the record shows signs of.
func (r *Record) See(seen dialect.Set) { r.Seen, r.Dialects = seen, r.Lookup.Applicable(seen) }

// Release lets go of the record's data.
func (r *Record) Release() {
	clear(r.Attrs)
	clear(r.Contents)
	r.Map, r.Attrs, r.Contents = pcommon.Map{}, r.Attrs[:0], r.Contents[:0]
	r.Parser.Reset()
}

// Find returns the attribute with a key, or nil.
func (r *Record) Find(key string) *Attr {
	for i := range r.Attrs {
		if r.Attrs[i].Key == key {
			return &r.Attrs[i]
		}
	}
	return nil
}

// Rule returns what the record's dialects say of a key.
func (r *Record) Rule(known *dialect.Key) *dialect.Rule {
	return known.Rule(r.Dialects, r.Kind == semconv.KindTool)
}

// Add returns an empty value under a key that the record lacks. The map may
// move, so the values in Attrs are not to be used until Refresh.
func (r *Record) Add(key string, known *dialect.Key) pcommon.Value {
	value := r.Map.PutEmpty(key)
	r.Attrs = append(r.Attrs, Attr{Key: key, Value: value, Known: known})
	return value
}

// Refresh points Attrs at the values' present places. It follows the last Add.
func (r *Record) Refresh() {
	i := -r.swept
	for _, value := range r.Map.All() {
		if i >= 0 {
			r.Attrs[i].Value = value
		}
		i++
	}
}

// Sweep takes the removed attributes out of the map, and empties Attrs.
func (r *Record) Sweep() {
	if r.anyRemoved() {
		i := -r.swept - 1
		r.Map.RemoveIf(func(string, pcommon.Value) bool {
			i++
			return i >= 0 && r.Attrs[i].Removed
		})
	}
	clear(r.Attrs)
	r.Attrs, r.swept = r.Attrs[:0], r.Map.Len()
}

func (r *Record) anyRemoved() bool {
	for i := range r.Attrs {
		if r.Attrs[i].Removed {
			return true
		}
	}
	return false
}
