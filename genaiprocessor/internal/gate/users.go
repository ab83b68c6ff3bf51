package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// pseudonymize replaces a value that identifies a user with its digest, if the
// settings ask for that, and reports whether the value is such a one.
func (g *Gate) pseudonymize(key *key, value pcommon.Value) bool {
	return g.Pseudonymize && key.isUser() && g.replaceWithPseudonym(value)
}

func (g *Gate) replaceWithPseudonym(value pcommon.Value) bool {
	if kind := value.Type(); kind == pcommon.ValueTypeBool || kind == pcommon.ValueTypeEmpty {
		return false
	}
	if text := value.AsString(); text != "" {
		value.SetStr(g.pseudonyms.Of(text))
	}
	return true
}

// pseudonymizeWithin replaces the ids inside a value that is otherwise left as it is.
func (c *check) pseudonymizeWithin(name string, value pcommon.Value) {
	switch value.Type() {
	case pcommon.ValueTypeMap:
		for key, member := range value.Map().All() {
			if !namesUser(name+key) || !c.replaceWithPseudonym(member) {
				c.pseudonymizeWithin(key, member)
			}
		}
	case pcommon.ValueTypeSlice:
		for _, item := range value.Slice().All() {
			c.pseudonymizeWithin(name, item)
		}
	case pcommon.ValueTypeStr:
		if text := jsontree.Str(value.Str()).Named(name); c.pseudonymizeTree(&text, "", 0) {
			value.SetStr(text.Text)
		}
	}
}

// maxLayers is how often JSON in a string is opened.
const maxLayers = 4

// pseudonymizeTree replaces the ids in a tree, and in the JSON and reprs in its strings. An id
// is known by its key, or by being the record's own under a key such as OpenAI's "user".
func (c *check) pseudonymizeTree(n *jsontree.Node, parent string, layers int) (changed bool) {
	isScalar := n.Text != "" && (n.Kind == jsontree.String || n.Kind == jsontree.Number)
	if isScalar && n.Key != "" && (namesUser(parent+n.Key) || n.Text == c.user && strings.Contains(strings.ToLower(n.Key), "user")) {
		pseudonym := c.pseudonyms.Of(n.Text)
		changed, n.Kind, n.Text = pseudonym != n.Text, jsontree.String, pseudonym
		return changed
	}
	if isScalar && layers < maxLayers && strings.ContainsAny(n.Text[:1], "{[") {
		inner, err := c.parser.Parse(n.Text)
		if err != nil {
			inner, err = c.parser.ParsePython(n.Text)
		}
		if inner.Key = n.Key; err == nil && c.pseudonymizeTree(&inner, "", layers+1) {
			n.Text = inner.JSON()
			return true
		}
	}
	for i := range n.Items {
		changed = c.pseudonymizeTree(&n.Items[i], n.Key, layers) || changed
	}
	return changed
}
