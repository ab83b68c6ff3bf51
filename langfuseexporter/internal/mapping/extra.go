package mapping

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// maxCopied bounds the attributes copied one by one, since each costs a
	// scan of those before it.
	maxCopied = 256
	// maxExtraKeyBytes bounds the keys of a record's extra attributes, taken
	// together, since a key cannot be trimmed.
	maxExtraKeyBytes = 8 << 10
)

// extraPrefixes are the parts of Langfuse's namespace that say nothing of a
// model, usage or cost, and so pass as the application set them.
var extraPrefixes = []string{"langfuse.trace.", "langfuse.experiment.", "langfuse.internal."}

func (m *mapper) extra() (extra []record.Attribute) {
	if a := m.source.best[fieldPublic]; a != nil {
		a.taken = true
		extra = append(extra, record.Attribute{Key: record.KeyPublic, Value: pcommon.NewValueBool(a.value.AsString() == "true")})
	}
	keyBytes := 0
	for i := range m.source.own {
		a := &m.source.own[i]
		if !a.langfuse || a.taken {
			continue
		}
		if _, ok := cutAnyPrefix(a.key, extraPrefixes); !ok || isBlank(a.value) || a.key == record.KeyTraceName {
			continue
		}
		if key := validtext.Repair(a.key); len(extra) < maxCopied && keyBytes+len(key) <= maxExtraKeyBytes {
			keyBytes += len(key)
			a.taken = true
			extra = append(extra, record.Attribute{Key: key, Value: m.scalar(a.value)})
		}
	}
	return extra
}

func cutAnyPrefix(key string, prefixes []string) (rest string, found bool) {
	for _, prefix := range prefixes {
		if rest, found = strings.CutPrefix(key, prefix); found {
			break
		}
	}
	return rest, found
}
