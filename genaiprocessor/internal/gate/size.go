package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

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
