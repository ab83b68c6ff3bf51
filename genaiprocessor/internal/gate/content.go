package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// modeOf gives the mode of a value. Structured input or output that was not
// read as messages can hold any class, so it gets the strictest of them.
func (c *check) modeOf(class policy.Class, structured bool) policy.Mode {
	modes := &c.modes
	class = c.refine(class)
	mode := modes[class]
	if structured && (class == policy.Input || class == policy.Output || class == policy.Other) {
		mode = min(mode, modes[policy.Mixed])
	}
	if class == policy.Other && c.meta.Kind == semconv.KindTool {
		mode = min(mode, modes[policy.ToolArguments], modes[policy.ToolResults])
	}
	return mode
}

// refine says what the input or the output of this record's operation is.
func (c *check) refine(class policy.Class) policy.Class {
	switch kind := c.meta.Kind; {
	case class != policy.Input && class != policy.Output:
	case kind == semconv.KindTool && class == policy.Input:
		return policy.ToolArguments
	case kind == semconv.KindTool:
		return policy.ToolResults
	case kind == semconv.KindRetrieval, kind == semconv.KindEmbeddings:
		return policy.Documents
	}
	return class
}

// countRemoved is count for a value of which nothing is left.
func (c *check) countRemoved(class policy.Class, size int) {
	c.lost[c.refine(class)] = true
	c.count(class, size)
}

func (c *check) count(class policy.Class, size int) {
	class = c.refine(class)
	c.tally.Removed[class]++
	c.tally.RemovedBytes[class] += int64(size)
}

// content gates a value that stays under its key, and reports whether it does.
func (c *check) content(class policy.Class, key string, value pcommon.Value) bool {
	return c.apply(class, c.modeOfValue(class, key, value.Str(), value.Type() != pcommon.ValueTypeStr), key, value)
}

// apply is content in a given mode.
func (c *check) apply(class policy.Class, mode policy.Mode, key string, value pcommon.Value) bool {
	if mode == policy.None {
		c.countRemoved(class, sizeOfValue(value))
		return false
	}
	tree, err := c.parser.FromValue(value)
	if err != nil {
		c.pastLimit(class, sizeOfValue(value))
		return false
	}
	tree.Key = strings.ToValidUTF8(key, "")
	changed, kept := c.rewrite(class, mode, &tree)
	if !kept {
		return false
	}
	fitted := c.limit.Fit(&tree, truncate.FreeForm)
	if fitted.OK && (changed || fitted.Cut || hidesBytes(value, &tree)) {
		tree.CopyTo(value)
	}
	return fitted.OK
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

func (c *check) contentMap(class policy.Class, members pcommon.Map) bool {
	value := pcommon.NewValueMap()
	members.MoveTo(value.Map())
	if !c.content(class, "", value) || value.Type() != pcommon.ValueTypeMap {
		return false
	}
	value.Map().MoveTo(members)
	return true
}

// text gates a text that has no attribute of its own. It is "" when removed.
func (c *check) text(class policy.Class, text string) string {
	tree := jsontree.Str(text)
	if !c.tree(class, &tree) {
		return ""
	}
	c.limit.Fit(&tree, truncate.FreeForm)
	return tree.Text
}

// tree gates a whole value of one class, and reports whether it stays.
func (c *check) tree(class policy.Class, tree *jsontree.Node) bool {
	_, kept := c.rewrite(class, c.modeOfValue(class, tree.Key, tree.Text, len(tree.Items) > 0), tree)
	return kept
}

func (c *check) pastLimit(class policy.Class, size int) {
	c.tally.Malformed[tally.FaultLimit]++
	c.countRemoved(class, size)
}
