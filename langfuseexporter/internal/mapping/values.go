package mapping

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// node gives a value as it is, or says why it cannot.
func (m *mapper) node(v pcommon.Value) jsontree.Node {
	tree, err := m.parser.FromValue(v)
	if err != nil {
		m.stats.MalformedAttributes++
		return jsontree.Str("[" + err.Error() + "]")
	}
	return tree
}

// decode is node, but parses a string that starts like an array or an object.
func (m *mapper) decode(v pcommon.Value) (jsontree.Node, error) {
	if text := strings.TrimSpace(v.Str()); text != "" && (text[0] == '[' || text[0] == '{') {
		return m.parser.Parse(text)
	}
	return m.parser.FromValue(v)
}

// object reads a field that should be an object, without taking it.
func (m *mapper) object(f field) (jsontree.Node, bool) {
	if m.source.best[f] == nil {
		return jsontree.Node{}, false
	}
	tree, _ := m.decode(m.source.best[f].value)
	if tree.Kind != jsontree.Object {
		m.stats.MalformedAttributes++
	}
	return tree, tree.Kind == jsontree.Object
}

// scalar gives v in a form that Langfuse reads. It does not decode maps, and a
// value that is missing costs it the whole request.
func (m *mapper) scalar(v pcommon.Value) pcommon.Value {
	switch v.Type() {
	case pcommon.ValueTypeInt, pcommon.ValueTypeDouble, pcommon.ValueTypeBool:
		return v
	case pcommon.ValueTypeStr:
		if validtext.Repair(v.Str()) == v.Str() {
			return v
		}
	}
	tree := m.node(v)
	return pcommon.NewValueStr(textOrJSON(&tree))
}

func textOrJSON(n *jsontree.Node) string {
	if n.Kind == jsontree.String {
		return validtext.Repair(n.Text)
	}
	return n.JSON()
}

func listJSON(items []jsontree.Node) string {
	list := jsontree.List(items...)
	return list.JSON()
}
