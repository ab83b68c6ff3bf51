package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// modeOf gives the mode of a value. Structured input or output that was not
// read as messages can hold any class, so it gets the strictest of them.
func (g *Gate) modeOf(class policy.Class, structured bool) policy.Mode {
	modes := &g.modes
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
func (g *Gate) content(class policy.Class, key string, value pcommon.Value) bool {
	mode := g.modeOf(class, false)
	if mode != policy.None {
		mode = g.modeOf(class, value.Type() != pcommon.ValueTypeStr || looksStructured(value.Str()))
	}
	return g.apply(class, mode, key, value)
}

// apply is content in a given mode.
func (g *Gate) apply(class policy.Class, mode policy.Mode, key string, value pcommon.Value) bool {
	if mode == policy.None {
		g.holdBack(class, sizeOfValue(value))
		return false
	}
	tree, err := g.rec.Parser.FromValue(value)
	if err != nil {
		g.pastLimit(class, sizeOfValue(value))
		return false
	}
	tree.Key = strings.ToValidUTF8(key, "")
	changed, kept := g.rewrite(class, mode, &tree)
	if !kept {
		return false
	}
	cut, fits := g.fit(&tree, truncate.FreeForm)
	if fits && (changed || cut || hidesBytes(value, &tree)) {
		tree.CopyTo(value)
	}
	return fits
}

// hidesBytes reports whether value has binary bytes, at any depth, that its
// tree only describes. No detector and no limit has seen those.
func hidesBytes(value pcommon.Value, tree *jsontree.Node) bool {
	switch value.Type() {
	case pcommon.ValueTypeBytes:
		return tree.Text != string(value.Bytes().AsRaw())
	case pcommon.ValueTypeSlice:
		for i, item := range value.Slice().All() {
			if hidesBytes(item, &tree.Items[i]) {
				return true
			}
		}
	case pcommon.ValueTypeMap:
		i := 0
		for _, member := range value.Map().All() {
			if hidesBytes(member, &tree.Items[i]) {
				return true
			}
			i++
		}
	}
	return false
}

func (g *Gate) contentMap(class policy.Class, members pcommon.Map) bool {
	value := pcommon.NewValueMap()
	members.MoveTo(value.Map())
	if !g.content(class, "", value) || value.Type() != pcommon.ValueTypeMap {
		return false
	}
	value.Map().MoveTo(members)
	return true
}

// text gates a text that has no attribute of its own. It is "" when held back.
func (g *Gate) text(class policy.Class, text string) string {
	tree := jsontree.Str(text)
	if !g.tree(class, &tree) {
		return ""
	}
	g.fit(&tree, truncate.FreeForm)
	return tree.Text
}

// tree gates a whole value of one class, and reports whether it stays.
func (g *Gate) tree(class policy.Class, tree *jsontree.Node) bool {
	mode := g.modeOf(class, false)
	if mode != policy.None {
		mode = g.modeOf(class, len(tree.Items) > 0 || looksStructured(tree.Text))
	}
	_, kept := g.rewrite(class, mode, tree)
	return kept
}

func (g *Gate) pastLimit(class policy.Class, size int) {
	g.rec.Tally.Malformed[record.FaultLimit]++
	g.holdBack(class, size)
}
