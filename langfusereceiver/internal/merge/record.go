package merge

import (
	"cmp"
	"maps"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

// maxOpenFields bounds a record's tags and metadata, since each attribute costs a scan of the others.
const maxOpenFields = 512

// stamp orders events as Langfuse does: by their time, and creates first on a tie.
type stamp struct {
	at       pcommon.Timestamp
	isUpdate bool
}

func stampOf(e *event.Event) stamp { return stamp{e.At, e.IsUpdate} }

func (s stamp) before(other stamp) bool {
	return s.at < other.at || s.at == other.at && !s.isUpdate && other.isUpdate
}

// stated is a value with the stamp of the event that it came in.
type stated[T comparable] struct {
	value T
	stamp stamp
}

func (s *stated[T]) keepLast(value T, at stamp) {
	if zero := *new(T); value != zero && !at.before(s.stamp) {
		*s = stated[T]{value, at}
	}
}

func (s *stated[T]) keepFirst(value T, at stamp) {
	if zero := *new(T); value != zero && (s.value == zero || at.before(s.stamp)) {
		*s = stated[T]{value, at}
	}
}

type fieldKey struct {
	group event.Group
	key   string
}

type stampedField struct {
	event.Field
	stamp stamp
}

// record has the latest value of each field.
type record struct {
	fields map[fieldKey]stampedField
	bytes  int
}

// merge reports whether the event changed a field's text.
func (r *record) merge(e *event.Event) (changed bool) {
	if r.fields == nil {
		r.fields = make(map[fieldKey]stampedField, len(e.Fields))
	}
	for _, f := range e.Fields {
		key := fieldKey{f.Group, f.Key}
		old, found := r.fields[key]
		isOpen := f.Group == event.GroupTag || f.Group == event.GroupMetadata
		if found && stampOf(e).before(old.stamp) || !found && isOpen && len(r.fields) >= maxOpenFields {
			continue
		}
		r.remove(key)
		r.fields[key] = stampedField{f, stampOf(e)}
		r.bytes += f.Bytes()
		changed = changed || !found || f.Text != old.Text
	}
	return changed
}

func (r *record) remove(key fieldKey) {
	if old, found := r.fields[key]; found {
		r.bytes -= old.Bytes()
		delete(r.fields, key)
	}
}

// text gives an attribute's text, or "".
func (r *record) text(key string) string { return r.fields[fieldKey{event.GroupAttribute, key}].Text }

// list gives the fields by group and key, whatever the order in which they came.
func (r *record) list() []event.Field {
	keys := slices.SortedFunc(maps.Keys(r.fields), func(a, b fieldKey) int {
		return cmp.Or(cmp.Compare(a.group, b.group), cmp.Compare(a.key, b.key))
	})
	fields := make([]event.Field, len(keys))
	for i, key := range keys {
		fields[i] = r.fields[key].Field
	}
	return fields
}
