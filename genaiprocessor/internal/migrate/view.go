package migrate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// view is how a stage sees the record that it is working on.
type view struct {
	*Settings
	tally *tally.Counts
	meta  Metadata

	// attributes has the entries of the record's map by position, since a sender
	// can repeat a key. The map keeps its keys until dropRemoved.
	attributes []attribute
	parsed     []parsedAttribute
	// parser owns every tree that is built for the record.
	parser jsontree.Parser
	// sourceList and entries are only buffers.
	sourceList []source
	entries    []jsontree.Entry
}

type attribute struct {
	name  string
	key   *lookup.Key
	value pcommon.Value
	// malformed says that it does not hold what its key promises.
	removed, malformed bool
}

// open starts on a record, and returns the dialects that its keys identify.
func (v *view) open(attributes pcommon.Map, meta Metadata) (identified lookup.Set) {
	v.parser.Reset()
	v.meta, v.attributes, v.parsed = meta, v.attributes[:0], v.parsed[:0]
	for name, value := range attributes.All() {
		key := v.Lookup.Key(name)
		identified.Add(key.Identifies)
		if v.ContentKeys != nil && key.IsMapped() && v.ContentKeys.Match(name) {
			key = lookup.Unknown // No mapping reads one of ContentKeys.
		}
		v.attributes = append(v.attributes, attribute{name: name, key: key, value: value})
	}
	return identified
}

// find returns the attribute with a name, or nil.
func (v *view) find(name string) *attribute {
	for i := range v.attributes {
		if v.attributes[i].name == name {
			return &v.attributes[i]
		}
	}
	return nil
}

// dropRemoved ends the view: the values in it have moved.
func (v *view) dropRemoved(attributes pcommon.Map) {
	i := -1
	attributes.RemoveIf(func(string, pcommon.Value) bool {
		i++
		return v.attributes[i].removed
	})
}

func (v *view) countFault(fault tally.Fault) { v.tally.Malformed[fault]++ }
