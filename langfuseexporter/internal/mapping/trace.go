package mapping

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// maxCopied bounds the attributes copied one by one, since each costs a
	// scan of those before it.
	maxCopied = 256
	// maxExtraKeyBytes bounds the keys of a record's extra attributes, taken
	// together, since a key cannot be trimmed.
	maxExtraKeyBytes = 8 << 10
	// resourceShare says that a resource gets an eighth of a request at most.
	resourceShare = 8
	// maxEnvironment is the longest name that Langfuse keeps.
	maxEnvironment = 40
)

// extraPrefixes are the parts of Langfuse's namespace that say nothing of a
// model, usage or cost, and so pass as the application set them.
var extraPrefixes = []string{"langfuse.trace.", "langfuse.experiment.", "langfuse.internal."}

// copyResource copies the attributes that fit in limit bytes, and gives their size.
func (m *mapper) copyResource(from, to pcommon.Resource, limit int) (size int) {
	attrs := to.Attributes()
	attrs.EnsureCapacity(min(from.Attributes().Len(), maxCopied))
	for key, value := range from.Attributes().All() {
		if value.Type() == pcommon.ValueTypeEmpty {
			continue
		}
		key, value = validUTF8(key), m.scalar(value)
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

// environment makes a name valid. Langfuse files any other under "default",
// and older servers reject the observation.
func environment(name string) string {
	name = strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' || r == '_' {
			return r
		}
		return '-'
	}, strings.ToLower(name))
	for strings.HasPrefix(name, "langfuse") {
		name = strings.TrimLeft(strings.TrimPrefix(name, "langfuse"), "-_")
	}
	return name[:min(len(name), maxEnvironment)]
}

func (m *mapper) extra() (extra []record.Attribute) {
	add := func(key string, a *attribute) {
		a.taken = true
		extra = append(extra, record.Attribute{Key: key, Value: m.scalar(a.value)})
	}
	if a := m.source.best[fieldPublic]; a != nil {
		a.taken = true
		extra = append(extra, record.Attribute{Key: record.KeyPublic, Value: pcommon.NewValueBool(a.value.AsString() == "true")})
	}
	keyBytes := 0
	for i := range m.source.own {
		a := &m.source.own[i]
		if _, ok := cutAnyPrefix(a.key, extraPrefixes); !ok || a.taken || isBlank(a.value) || a.key == record.KeyTraceName {
			continue
		}
		if key := validUTF8(a.key); len(extra) < maxCopied && keyBytes+len(key) <= maxExtraKeyBytes {
			keyBytes += len(key)
			add(key, a)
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
