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
func (c *check) rewrite(class policy.Class, mode policy.Mode, tree *jsontree.Node) (changed, kept bool) {
	switch mode {
	case policy.None:
		c.countRemoved(class, sizeOfTree(tree))
		return false, false
	case policy.Hash:
		return c.hash(class, tree), true
	}
	if tree.Kind == jsontree.String {
		return c.cleanOnce(class, mode, tree)
	}
	return c.clean(class, mode, tree, false)
}

// cleanText parses a text that holds JSON once, or each step of clean would.
func (c *check) cleanText(class policy.Class, mode policy.Mode, tree *jsontree.Node) (changed, kept bool) {
	if text := tree.Text; (strings.HasPrefix(text, "{") || strings.HasPrefix(text, "[")) && len(text) <= redact.MaxBytes {
		if inner, err := c.parser.Parse(text); err == nil {
			inner.Key = tree.Key
			if changed, kept = c.clean(class, mode, &inner, utf8.ValidString(text)); changed && inner.Kind == jsontree.String {
				tree.Text = inner.Text
			} else if changed {
				tree.Text = inner.JSON()
			}
			return changed, kept
		}
	}
	return c.clean(class, mode, tree, false)
}

// clean is rewrite for the modes that keep text. validUTF8 says that the tree
// was parsed from a valid text, and so needs no repair.
func (c *check) clean(class policy.Class, mode policy.Mode, tree *jsontree.Node, validUTF8 bool) (changed, kept bool) {
	changed = media.StripTree(tree)
	changed = !validUTF8 && c.repairTree(tree) || changed
	changed = c.Pseudonymize && c.pseudonymizeTree(tree, "", 0) || changed
	if mode == policy.Full {
		return changed, true
	}
	redacted, err := c.Redactor.Tree(&c.parser, tree, c.tally.Redactions)
	if err != nil {
		c.pastLimit(class, sizeOfTree(tree))
	}
	return changed || redacted, err == nil
}

// hash replaces a value with the digest of its text, or of its compact JSON.
func (c *check) hash(class policy.Class, tree *jsontree.Node) (changed bool) {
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
	*tree = jsontree.Str(c.hashOf(class, text)).Named(tree.Key)
	return true
}

func (c *check) hashOf(class policy.Class, text string) string {
	if !digest.Is(text) {
		c.count(class, len(text))
	}
	return c.hasher.Of(text)
}

// isDigest also knows the objects in which a digest is written where the
// conventions allow no string.
func isDigest(n *jsontree.Node) bool {
	if n.Kind == jsontree.Object && len(n.Items) == 1 {
		n = cmp.Or(n.Get(semconv.WrappedValue), n.Get(documentContent), n.Get("description"))
	}
	return digest.Is(n.String())
}
