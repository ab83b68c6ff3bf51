package genaispan

import (
	"strings"
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// Text gives a string or an integer as valid UTF-8, and anything else as "".
func Text(v pcommon.Value) string {
	switch v.Type() {
	case pcommon.ValueTypeStr:
		if s := v.Str(); utf8.ValidString(s) {
			return s
		}
		return strings.ToValidUTF8(v.Str(), string(utf8.RuneError))
	case pcommon.ValueTypeInt:
		return v.AsString()
	default:
		return ""
	}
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
