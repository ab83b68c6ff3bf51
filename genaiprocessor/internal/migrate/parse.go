package migrate

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// shape is what a source's value turned out to be.
type shape uint8

const (
	// shapeText is plain text, as a string node.
	shapeText shape = iota
	// shapeTree is an array or an object, or a scalar that is no text.
	shapeTree
	// shapeBroken starts like JSON but does not parse. The node is its text.
	shapeBroken
	// shapeUnreadable is a structured value that is nested too deeply.
	shapeUnreadable
)

type parsedAttribute struct {
	attribute *attribute
	tree      jsontree.Node
	shape     shape
}

// parseAttribute is parse, but does the work once however many rows read the key.
func (v *view) parseAttribute(a *attribute) (*jsontree.Node, shape) {
	i := len(v.parsed) - 1
	for i >= 0 && v.parsed[i].attribute != a {
		i--
	}
	if i < 0 {
		tree, shape := v.parseNamed(a.name, a.value)
		i, v.parsed = len(v.parsed), append(v.parsed, parsedAttribute{a, tree, shape})
	}
	return &v.parsed[i].tree, v.parsed[i].shape
}

// parseNamed is parse, and counts broken JSON once for each key or event of a
// record, though both stages may meet it.
func (v *view) parseNamed(name string, source pcommon.Value) (jsontree.Node, shape) {
	tree, shape := v.parse(source)
	if shape == shapeBroken && !slices.Contains(v.meta.brokenJSON, name) {
		v.meta.brokenJSON = append(v.meta.brokenJSON, name)
		v.countFault(tally.FaultJSON)
	}
	return tree, shape
}

// treeOf returns an attribute's array or object, or nil.
func (v *view) treeOf(a *attribute) *jsontree.Node {
	if tree, shape := v.parseAttribute(a); shape == shapeTree {
		return tree
	}
	return nil
}

func (v *view) parse(source pcommon.Value) (jsontree.Node, shape) {
	tree, err := v.parser.FromValue(source)
	switch {
	case err != nil:
		return tree, shapeUnreadable
	case tree.Kind == jsontree.String:
		return v.parseText(v.unquote(tree.Text))
	}
	return tree, shapeTree
}

func (v *view) parseText(text string) (jsontree.Node, shape) {
	start := strings.TrimLeft(text, " \t\r\n")
	if start == "" || start[0] != '{' && start[0] != '[' {
		return jsontree.Str(text), shapeText
	}
	if tree, err := v.parser.Parse(text); err == nil {
		return tree, shapeTree
	}
	if tree, err := v.parser.ParsePython(text); err == nil {
		return tree, shapeTree
	}
	// "[REDACTED]" and "[1] See above" are prose.
	if rest := strings.TrimLeft(start[1:], " \t\r\n"); rest == "" || strings.IndexByte(`{["'`, rest[0]) >= 0 {
		return jsontree.Str(text), shapeBroken
	}
	return jsontree.Str(text), shapeText
}

// looksCut tells JSON that a length limit has cut, without parsing it.
func looksCut(text string) bool {
	if !strings.HasPrefix(text, `{"`) && !strings.HasPrefix(text, "[{") {
		return false
	}
	text = strings.TrimSpace(text)
	return !strings.HasSuffix(text, "}") && !strings.HasSuffix(text, "}]")
}

// isEmpty is true of the placeholders that stand for content that is off.
func isEmpty(n *jsontree.Node) bool { return n.Text == "" && len(n.Items) == 0 }

// unquote undoes the JSON encoding that some libraries give to every value.
func (v *view) unquote(text string) string {
	if len(text) >= 2 && text[0] == '"' {
		if tree, err := v.parser.Parse(text); err == nil {
			return tree.Text
		}
	}
	return text
}
