package gate

import (
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
)

// maxCopiedItems allows for a list of tags.
const maxCopiedItems = 64

// MayCopy reports whether a value may go from one span to another. It must be
// metadata under any policy, since the other's may be more open.
func (s *Settings) MayCopy(name string, value pcommon.Value) bool {
	var key key
	s.describe(&key, name, s.Lookup.Key(name), &migrate.Metadata{Dialects: s.Lookup.Conventions()})
	if key.inContentKeys || s.isRemovedAsUnknown(&key) {
		return false
	}
	trusted := key.rule.Category == lookup.CategoryMetadata || key.inKeepKeys || s.Pseudonymize && key.isUser()
	isSafeText := func(text pcommon.Value) bool {
		if trusted {
			return isShortText(text) && utf8.ValidString(text.Str())
		}
		return s.isIdentifier(text) && !namesContentOrSecret(name)
	}
	switch value.Type() {
	case pcommon.ValueTypeInt:
		return trusted || !redact.IsSecretName(name)
	case pcommon.ValueTypeDouble, pcommon.ValueTypeBool:
		return true
	case pcommon.ValueTypeSlice:
		return value.Slice().Len() <= maxCopiedItems && all(value.Slice(), isSafeText)
	}
	return isSafeText(value)
}
