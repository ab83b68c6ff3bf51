package migrate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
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

type parsedAttr struct {
	attr  *record.Attr
	tree  jsontree.Node
	shape shape
}

// parseAttr is parse, but does the work once however many rows read the key.
func (m *Migrator) parseAttr(a *record.Attr) (*jsontree.Node, shape) {
	i := len(m.trees) - 1
	for i >= 0 && m.trees[i].attr != a {
		i--
	}
	if i < 0 {
		tree, shape := m.parse(a.Value)
		if shape == shapeBroken && !m.reopened {
			m.malformed(record.FaultJSON)
		}
		i = len(m.trees)
		m.trees = append(m.trees, parsedAttr{a, tree, shape})
	}
	return &m.trees[i].tree, m.trees[i].shape
}

// treeOf returns an attribute's array or object, or nil.
func (m *Migrator) treeOf(a *record.Attr) *jsontree.Node {
	if tree, shape := m.parseAttr(a); shape == shapeTree {
		return tree
	}
	return nil
}

func (m *Migrator) parse(source pcommon.Value) (jsontree.Node, shape) {
	tree, err := m.rec.Parser.FromValue(source)
	switch {
	case err != nil:
		return tree, shapeUnreadable
	case tree.Kind == jsontree.String:
		return m.parseText(m.unquote(tree.Text))
	}
	return tree, shapeTree
}

func (m *Migrator) parseText(text string) (jsontree.Node, shape) {
	start := strings.TrimLeft(text, " \t\r\n")
	if start == "" || start[0] != '{' && start[0] != '[' {
		return jsontree.Str(text), shapeText
	}
	if tree, err := m.rec.Parser.Parse(text); err == nil {
		return tree, shapeTree
	}
	if tree, err := m.rec.Parser.ParsePython(text); err == nil {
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
