package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// An array with more numbers than these is a vector, or a text in token ids.
const (
	maxDoubles  = 3
	maxIntegers = 16
)

// isHarmless is true of a value without text that is no vector.
func isHarmless(value pcommon.Value) bool {
	switch value.Type() {
	case pcommon.ValueTypeStr:
		return value.Str() == ""
	case pcommon.ValueTypeBytes:
		return value.Bytes().Len() == 0
	case pcommon.ValueTypeMap:
		return value.Map().Len() == 0
	case pcommon.ValueTypeSlice:
		list := value.Slice()
		return list.Len() <= maxDoubles && all(list, isNumber) ||
			list.Len() <= maxIntegers && all(list, isWhole)
	}
	return true
}

func all(list pcommon.Slice, test func(pcommon.Value) bool) bool {
	for _, item := range list.All() {
		if !test(item) {
			return false
		}
	}
	return true
}

func isNumber(v pcommon.Value) bool { return isWhole(v) || v.Type() == pcommon.ValueTypeDouble }

func isWhole(v pcommon.Value) bool {
	return v.Type() == pcommon.ValueTypeInt || v.Type() == pcommon.ValueTypeBool
}

func isShortText(v pcommon.Value) bool {
	return v.Type() == pcommon.ValueTypeStr && len(v.Str()) <= policy.MaxMetadataBytes
}

// sizeOfValue counts the bytes of text, and eight for anything else.
func sizeOfValue(value pcommon.Value) (size int) {
	switch value.Type() {
	case pcommon.ValueTypeStr:
		return len(value.Str())
	case pcommon.ValueTypeBytes:
		return value.Bytes().Len()
	case pcommon.ValueTypeSlice:
		for _, item := range value.Slice().All() {
			size += sizeOfValue(item)
		}
		return size
	case pcommon.ValueTypeMap:
		for key, member := range value.Map().All() {
			size += len(key) + sizeOfValue(member)
		}
		return size
	}
	return 8
}

func sizeOfTree(n *jsontree.Node) int {
	size := len(n.Text)
	for i := range n.Items {
		size += len(n.Items[i].Key) + sizeOfTree(&n.Items[i])
	}
	return size
}
