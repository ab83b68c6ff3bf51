package gate

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/media"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// rewrite applies a mode to a value, in place. Its Key is its field's name.
func (g *Gate) rewrite(class policy.Class, mode policy.Mode, tree *jsontree.Node) (changed, kept bool) {
	switch mode {
	case policy.None:
		g.holdBack(class, sizeOfTree(tree))
		return false, false
	case policy.Hash:
		return g.hash(class, tree), true
	}
	switch {
	case tree.Kind != jsontree.String:
		return g.clean(class, mode, tree, false)
	case len(tree.Text) < minRepeatBytes:
		return g.cleanText(class, mode, tree)
	}
	return g.cleanRepeated(class, mode, tree)
}

// cleanText parses a text that holds JSON once, or each step of clean would.
func (g *Gate) cleanText(class policy.Class, mode policy.Mode, tree *jsontree.Node) (changed, kept bool) {
	if text := tree.Text; (strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[")) && len(text) <= redact.MaxBytes {
		if inner, err := g.rec.Parser.Parse(text); err == nil {
			inner.Key = tree.Key
			if changed, kept = g.clean(class, mode, &inner, utf8.ValidString(text)); changed && inner.Kind == jsontree.String {
				tree.Text = inner.Text
			} else if changed {
				tree.Text = inner.JSON()
			}
			return changed, kept
		}
	}
	return g.clean(class, mode, tree, false)
}

// clean is rewrite for the modes that keep text. validUTF8 says that the tree
// was parsed from a valid text, and so needs no repair.
func (g *Gate) clean(class policy.Class, mode policy.Mode, tree *jsontree.Node, validUTF8 bool) (changed, kept bool) {
	changed = media.StripTree(tree)
	changed = !validUTF8 && g.repairTree(tree) || changed
	if mode == policy.Full {
		return changed, true
	}
	redacted, err := g.Redactor.Tree(&g.rec.Parser, tree, g.rec.Tally.Redactions)
	if err != nil {
		g.pastLimit(class, sizeOfTree(tree))
	}
	return changed || redacted, err == nil
}

// hash replaces a value with the digest of its text, or of its compact JSON.
func (g *Gate) hash(class policy.Class, tree *jsontree.Node) (changed bool) {
	if isDigest(tree) {
		return false
	}
	value := tree
	if inner := tree.Get(semconv.WrappedValue); inner != nil && len(tree.Items) == 1 {
		value = inner
	}
	text := value.Text
	if value.Kind != jsontree.String {
		text = value.JSON()
	}
	g.holdBack(class, len(text))
	*tree = jsontree.Str(g.hasher.Of(text)).Named(tree.Key)
	return true
}

// isDigest also knows the objects in which a digest is written where the
// conventions allow no string.
func isDigest(n *jsontree.Node) bool {
	if n.Kind == jsontree.Object && len(n.Items) == 1 {
		n = cmp.Or(n.Get(semconv.WrappedValue), n.Get(documentContent), n.Get("description"))
	}
	return digest.Is(n.String())
}
