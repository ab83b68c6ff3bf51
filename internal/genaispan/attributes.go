package genaispan

import (
	"cmp"
	"iter"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// ConversationOf gives a record's conversation, or else its session.
func ConversationOf(attributes pcommon.Map) string {
	return cmp.Or(TextOf(attributes, semconv.ConversationID), TextOf(attributes, semconv.SessionID))
}

// RemovedClasses yields the classes of content that a gate has noted as removed from a record.
func RemovedClasses(attributes pcommon.Map) iter.Seq[string] {
	return func(yield func(string) bool) {
		if list, ok := attributes.Get(semconv.RemovedClasses); ok && list.Type() == pcommon.ValueTypeSlice {
			for _, class := range list.Slice().All() {
				if class.Str() != "" && !yield(class.Str()) {
					return
				}
			}
		}
	}
}
