package genaispan

import (
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// Text gives a string or an integer as valid UTF-8, and anything else as "".
func Text(v pcommon.Value) string {
	if text := v.Str(); text != "" || v.Type() != pcommon.ValueTypeInt {
		return validtext.Repair(text)
	}
	return v.AsString()
}

// TextOf gives the Text of an attribute, or "" when it is absent.
func TextOf(attributes pcommon.Map, key string) string {
	if v, ok := attributes.Get(key); ok {
		return Text(v)
	}
	return ""
}

// Clip cuts valid UTF-8 to at most limit bytes, between characters.
func Clip(s string, limit int) string {
	if len(s) <= limit {
		return s
	}
	for limit > 0 && !utf8.RuneStart(s[limit]) {
		limit--
	}
	return s[:limit]
}
