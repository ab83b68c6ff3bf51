package migrate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
)

// Content is a value that has left its source, on its way to a content attribute.
type Content struct {
	Key  string
	Form Form
	// Class is that of Value. Messages have one for each part.
	Class policy.Class

	Value    jsontree.Node
	Messages []message.Message
	Parts    []message.Part
	Tools    []message.Tool
}

// Tree returns it in the conventions' shape, as nodes of a parser.
func (c *Content) Tree(parser *jsontree.Parser) jsontree.Node {
	switch c.Form {
	case FormMessages:
		return message.MessagesNode(parser, c.Messages)
	case FormParts:
		return message.PartsNode(parser, c.Parts)
	case FormTools:
		return message.ToolsNode(parser, c.Tools)
	}
	return c.Value
}

// Form says which field of a Content is set.
type Form uint8

const (
	// FormText is a Value that is written as a string: its text, or else its JSON.
	FormText Form = iota
	// FormValue is a Value that the conventions want structured.
	FormValue
	// FormMessages is Messages.
	FormMessages
	// FormParts is Parts, of system instructions.
	FormParts
	// FormTools is Tools.
	FormTools
)
