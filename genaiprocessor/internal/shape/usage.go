package shape

import (
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// UsageKey returns the key of the first attribute that HoldsUsage, or "".
func UsageKey(attributes pcommon.Map) string {
	for key, value := range attributes.All() {
		if HoldsUsage(key, value) {
			return key
		}
	}
	return ""
}

// HoldsUsage reports whether an attribute is a positive count of tokens used, or a
// small object with one.
func HoldsUsage(key string, value pcommon.Value) bool {
	switch text := value.Str(); {
	case value.Type() == pcommon.ValueTypeInt, value.Type() == pcommon.ValueTypeDouble:
		return (value.Int() > 0 || value.Double() >= 1) && genaispan.NamesTokens(key)
	case value.Type() == pcommon.ValueTypeMap && value.Map().Len() <= maxItems:
		for name, member := range value.Map().All() {
			if member.Type() != pcommon.ValueTypeMap && HoldsUsage(key+"."+name, member) {
				return true
			}
		}
	case strings.HasPrefix(text, "{") && len(text) <= headBytes:
		return objectHoldsUsage(key, gjson.Parse(text), 0)
	case text != "" && text[0] >= '1' && text[0] <= '9':
		_, err := strconv.ParseUint(text, 10, 32)
		return err == nil && genaispan.NamesTokens(key)
	}
	return false
}

func objectHoldsUsage(key string, object gjson.Result, depth int) (found bool) {
	const maxUsageDepth = 2
	object.ForEach(func(name, member gjson.Result) bool {
		found = member.Num >= 1 && genaispan.NamesTokens(key+"."+name.Str) ||
			member.IsObject() && depth < maxUsageDepth && objectHoldsUsage(name.Str, member, depth+1)
		return !found
	})
	return found && !genaispan.IsOtherUnit(object.Get("unit").Str)
}
