package mapping

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// resourceShare says that a resource gets an eighth of a request at most.
const resourceShare = 8

// copyResource copies the attributes that fit in limit bytes, and gives their size.
func (m *mapper) copyResource(from, to pcommon.Resource, limit int) (size int) {
	attrs := to.Attributes()
	attrs.EnsureCapacity(min(from.Attributes().Len(), maxCopied))
	for key, value := range from.Attributes().All() {
		if value.Type() == pcommon.ValueTypeEmpty {
			continue
		}
		key, value = validtext.Repair(key), m.scalar(value)
		grown := size + len(key) + len(value.Str()) + attributeBytes
		if grown > limit || attrs.Len() == maxCopied {
			m.stats.MalformedAttributes++
			continue
		}
		value.CopyTo(attrs.PutEmpty(key))
		size = grown
	}
	return size
}
