package fakelangfuse

import (
	"encoding/json"
	"strconv"
	"strings"
)

// attributes are a span's or a resource's, as plain Go values.
type attributes map[string]any

// first returns the first of keys that has a value, as text.
func (a attributes) first(keys ...string) string {
	for _, key := range keys {
		if s := text(a[key]); s != "" {
			return s
		}
	}
	return ""
}

// under returns the attributes that start with prefix, without it.
func (a attributes) under(prefix string) attributes {
	found := attributes{}
	for key, value := range a {
		if rest, ok := strings.CutPrefix(key, prefix); ok {
			found[rest] = value
		}
	}
	return found
}

// object decodes a JSON string. Broken JSON is the same as none.
func (a attributes) object(key string) (decoded attributes, ok bool) {
	s, _ := a[key].(string)
	return decoded, json.Unmarshal([]byte(s), &decoded) == nil
}

// number reads the first of keys that is a number or spells one.
func (a attributes) number(keys ...string) (float64, bool) {
	for _, key := range keys {
		if n, err := strconv.ParseFloat(text(a[key]), 64); err == nil {
			return n, true
		}
	}
	return 0, false
}

func text(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case string:
		return v
	case map[string]any:
		// The server does not decode OTLP maps.
		value = map[string]any{"kvlistValue": v}
	case attributes:
		if len(v) == 0 {
			return ""
		}
	}
	encoded, _ := json.Marshal(value)
	return string(encoded)
}
