package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/messages"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// writeContent gates content that was moved, and puts what is left under its key.
func (g *Gate) writeContent(c *record.Content, structured bool) {
	tree, kept := g.gateContent(c)
	switch {
	case !kept:
	case tree.Kind == jsontree.String:
		g.rec.Map.PutStr(c.Key, tree.Text)
	case structured && c.Form != record.FormText:
		tree.CopyTo(g.rec.Map.PutEmpty(c.Key))
	default:
		g.rec.Map.PutStr(c.Key, tree.JSON())
	}
}

func (g *Gate) gateContent(c *record.Content) (jsontree.Node, bool) {
	switch c.Form {
	case record.FormInput, record.FormOutput:
		list := g.messages(c.Messages)
		return messages.MessagesNode(list), len(list) > 0
	case record.FormSystem:
		parts, anyContent := g.parts(c.Parts, policy.System)
		return messages.PartsNode(parts), anyContent
	case record.FormTools:
		tools := g.tools(c.Tools)
		return messages.ToolsNode(tools), len(tools) > 0
	}
	_, kept := g.tree(c.Class, &c.Value)
	return c.Value, kept
}
