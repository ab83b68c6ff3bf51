package gate

import (
	"cmp"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// pseudonymize replaces a value that identifies a user with its digest, if the
// settings ask for that, and reports whether the value is such a one.
func (c *check) pseudonymize(key *key, value pcommon.Value) bool {
	return c.Pseudonymize && (key.isUser() || !key.IsTarget && c.isOwnUser(key.name, value.Str())) && c.replaceWithPseudonym(value)
}

// isOwnUser is true of the record's user id under any key, such as OpenAI's "user": beside
// its pseudonym it would give that away. A short id could be equal by chance.
func (c *check) isOwnUser(key, text string) bool {
	const minBytes = 4
	return len(text) >= minBytes && text == c.user && !namesContent(key)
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

// pseudonymizeTree replaces the ids in a tree, and in the JSON and reprs in its strings.
func (c *check) pseudonymizeTree(n *jsontree.Node, parent string, layers int) (changed bool) {
	isScalar := n.Text != "" && (n.Kind == jsontree.String || n.Kind == jsontree.Number)
	if isScalar && (namesUser(parent+n.Key) || n.Key != "" && c.isOwnUser(n.Key, n.Text)) {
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
		changed = c.pseudonymizeTree(&n.Items[i], cmp.Or(n.Key, parent), layers) || changed
	}
	return changed
}
