package keys

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

// Fits reports whether a Cache can hold so many names. More would only push out
// each other, and the names of every other record.
func Fits(names int) bool { return names <= maxCached }

// DescribeAll appends the Keys of all the attributes to a list whose spare
// capacity is cleared, without a Cache. They hold on to the attributes' names.
func (s *Settings) DescribeAll(list []Key, attributes pcommon.Map) []Key {
	list = slices.Grow(list, attributes.Len())
	var known *dialect.Key
	for name := range attributes.All() {
		list, known = list[:len(list)+1], s.Lookup.KeyAfter(known, name)
		s.describe(&list[len(list)-1], name, known)
	}
	return list
}
