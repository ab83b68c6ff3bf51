package gate

import (
	"strings"
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/media"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// modeOf gives the mode of a value. Structured input or output that was not
// read as messages can hold any class, so it gets the strictest of them.
func (g *Gate) modeOf(class policy.Class, structured bool) policy.Mode {
	modes := &g.policy.Modes
	class = g.rec.Refine(class)
	mode := modes[class]
	if structured && (class == policy.Input || class == policy.Output || class == policy.Other) {
		mode = min(mode, modes[policy.Mixed])
	}
	if class == policy.Other && g.rec.Kind == semconv.KindTool {
		mode = min(mode, modes[policy.ToolArguments], modes[policy.ToolResults])
	}
	return mode
}

// isClosed is a short cut that spares a look at the value.
func (g *Gate) isClosed(class policy.Class) bool { return g.modeOf(class, false) == policy.None }

// looksStructured is true of JSON, of a repr, and of text around either.
func looksStructured(text string) bool {
	return strings.Contains(text, "{") || strings.HasPrefix(strings.TrimSpace(text), "[")
}

func (g *Gate) holdBack(class policy.Class, size int) {
	class = g.rec.Refine(class)
	g.rec.Tally.Removed[class]++
	g.rec.Tally.RemovedBytes[class] += int64(size)
}

// content gates a value that stays under its key, and reports whether it does.
func (g *Gate) content(class policy.Class, value pcommon.Value) bool {
	if g.isClosed(class) {
		g.holdBack(class, sizeOfValue(value))
		return false
	}
	tree, err := g.rec.Parser.FromValue(value)
	if err != nil {
		g.rec.Tally.Malformed[record.FaultLimit]++
		g.holdBack(class, sizeOfValue(value))
		return false
	}
	changed, kept := g.tree(class, &tree)
	// FromValue describes binary bytes without saying that it changed them.
	if kept && (changed || value.Type() == pcommon.ValueTypeBytes && !utf8.Valid(value.Bytes().AsRaw())) {
		tree.CopyTo(value)
	}
	return kept
}

func (g *Gate) contentMap(class policy.Class, members pcommon.Map) bool {
	value := pcommon.NewValueMap()
	members.MoveTo(value.Map())
	if !g.content(class, value) || value.Type() != pcommon.ValueTypeMap {
		return false
	}
	value.Map().MoveTo(members)
	return true
}

// text gates a text that has no attribute of its own. It is "" when held back.
func (g *Gate) text(class policy.Class, text string) (string, bool) {
	tree := jsontree.Str(text)
	if _, kept := g.tree(class, &tree); !kept {
		return "", false
	}
	return tree.Text, true
}

// tree gates a whole value of one class.
func (g *Gate) tree(class policy.Class, tree *jsontree.Node) (changed, kept bool) {
	mode := g.modeOf(class, false)
	if mode != policy.None {
		mode = g.modeOf(class, len(tree.Items) > 0 || looksStructured(tree.Text))
	}
	return g.rewrite(class, mode, tree)
}

// rewrite applies a mode to a value, in place.
func (g *Gate) rewrite(class policy.Class, mode policy.Mode, tree *jsontree.Node) (changed, kept bool) {
	if mode != policy.Full {
		g.holdBack(class, sizeOfTree(tree))
		return false, false
	}
	changed = media.StripTree(tree)
	return g.repairTree(tree) || changed, true
}

func (g *Gate) repairTree(n *jsontree.Node) (changed bool) {
	if !utf8.ValidString(n.Text) {
		n.Text, changed = g.repaired(n.Text), true
	}
	if !utf8.ValidString(n.Key) {
		n.Key, changed = g.repaired(n.Key), true
	}
	for i := range n.Items {
		changed = g.repairTree(&n.Items[i]) || changed
	}
	return changed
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
