package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// documentContent is the member that holds a document's text.
const documentContent = "content"

// writeContent gates content that was moved, and puts what is left under its key.
func (g *Gate) writeContent(c *record.Content, structured bool) {
	tree, shape, kept := g.gateContent(c)
	if !kept {
		return
	}
	items := len(tree.Items)
	if _, fits := g.fit(&tree, shape); !fits {
		return
	}
	if dropped := items - len(tree.Items); dropped > 0 && shape == truncate.Messages {
		if earlier, ok := g.rec.Map.Get(semconv.DroppedMessages); ok {
			dropped += int(earlier.Int())
		}
		g.rec.Map.PutInt(semconv.DroppedMessages, int64(dropped))
	}
	switch {
	case tree.Kind == jsontree.String:
		g.rec.Map.PutStr(c.Key, tree.Text)
	case structured && c.Form != record.FormText:
		tree.CopyTo(g.rec.Map.PutEmpty(c.Key))
	default:
		g.rec.Map.PutStr(c.Key, string(g.buffer)) // fit has encoded it.
	}
}

func (g *Gate) gateContent(c *record.Content) (tree jsontree.Node, shape truncate.Shape, kept bool) {
	switch c.Form {
	case record.FormInput, record.FormOutput:
		list := g.messages(c.Messages)
		return message.MessagesNode(&g.rec.Parser, list), truncate.Messages, len(list) > 0
	case record.FormSystem:
		parts, anyContent := g.parts(c.Parts, policy.System)
		return message.PartsNode(&g.rec.Parser, parts), truncate.List, anyContent
	case record.FormTools:
		tools := g.tools(c.Tools)
		return message.ToolsNode(&g.rec.Parser, tools), truncate.List, len(tools) > 0
	case record.FormValue:
		if c.Value.Kind == jsontree.Array {
			return g.documents(c.Value.Items, c.Class)
		}
		// A value in a key of its own is of one class, however it is structured.
		_, kept = g.rewrite(c.Class, g.modeOf(c.Class, false), &c.Value)
		return asObject(c.Value, semconv.WrappedValue), truncate.FreeForm, kept
	}
	kept = g.tree(c.Class, &c.Value)
	return c.Value, truncate.FreeForm, kept
}

func (g *Gate) documents(list []jsontree.Node, class policy.Class) (jsontree.Node, truncate.Shape, bool) {
	kept := list[:0]
	for _, document := range list {
		if g.tree(class, &document) {
			kept = append(kept, asObject(document, documentContent))
		}
	}
	return jsontree.List(kept...), truncate.List, len(kept) > 0
}

// asObject restores the type of an object that a digest or a placeholder has replaced.
func asObject(n jsontree.Node, key string) jsontree.Node {
	if n.Kind == jsontree.Object {
		return n
	}
	return jsontree.Map(n.Named(key))
}
