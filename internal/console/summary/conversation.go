package summary

import (
	"cmp"
	"fmt"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// Message is one turn of a conversation, or what a tool or a step took or gave.
type Message struct {
	Role string `json:"role"`
	// IsAnswer is true of what the span gave.
	IsAnswer bool   `json:"is_answer"`
	Parts    []Part `json:"parts"`
}

// Part is a piece of a message, as text. Text is empty where the gate has taken it.
type Part struct {
	Type string `json:"type"`
	// Name is a tool's.
	Name string `json:"name,omitempty"`
	Text string `json:"text"`
}

// contentKeys are in the order of reading. A role is for content that is no list of messages.
var contentKeys = []struct {
	key, role string
	isAnswer  bool
}{
	{semconv.SystemInstructions, message.RoleSystem, false},
	{semconv.InputMessages, "input", false},
	{semconv.Input, "input", false},
	{semconv.RetrievalQueryText, "query", false},
	{semconv.ToolCallArguments, "arguments", false},
	{semconv.OutputMessages, "output", true},
	{semconv.Output, "output", true},
	{semconv.RetrievalDocuments, "documents", true},
	{semconv.ToolCallResult, "result", true},
}

var eventRoles = map[string]string{
	semconv.EventSystemMessage: message.RoleSystem, semconv.EventUserMessage: message.RoleUser, semconv.EventToolMessage: message.RoleTool,
	semconv.EventAssistantMessage: message.RoleAssistant, semconv.EventChoice: message.RoleAssistant,
}

// conversation collects a span's messages.
type conversation struct {
	parser   jsontree.Parser
	messages []Message
}

// takeAttributes removes the attributes that it reads.
func (c *conversation) takeAttributes(attributes pcommon.Map) {
	for _, content := range contentKeys {
		value, ok := attributes.Get(content.key)
		if !ok {
			continue
		}
		tree, err := c.parser.Parse(value.AsString())
		if err != nil {
			tree = jsontree.Str(value.AsString())
		}
		for _, m := range decodeMessages(&tree, content.role) {
			c.add(m, content.isAnswer)
		}
		attributes.Remove(content.key)
	}
}

// decodeMessages gives anything that is not a list of messages as one message.
func decodeMessages(tree *jsontree.Node, role string) (messages []message.Message) {
	for i := 0; tree.Is(jsontree.Array) && i < len(tree.Items); i++ {
		if m, ok := message.Decode(&tree.Items[i]); ok {
			messages = append(messages, m)
		}
	}
	switch {
	case len(messages) > 0 && len(messages) == len(tree.Items):
		return messages
	case message.AreParts(tree):
		return []message.Message{{Role: role, Parts: message.DecodeParts(tree.Items)}}
	case tree.Is(jsontree.String):
		return []message.Message{{Role: role, Parts: []message.Part{{Type: message.PartText, Content: tree.Text}}}}
	default:
		return []message.Message{{Role: role, Parts: []message.Part{{Type: "data", Value: *tree}}}}
	}
}

// readEvent is for a span's event or a log record, which it may change.
func (c *conversation) readEvent(name string, attributes pcommon.Map, body pcommon.Value) {
	role, isMessage := eventRoles[name]
	if !isMessage {
		c.takeAttributes(attributes)
		return
	}
	if body.Type() == pcommon.ValueTypeEmpty {
		attributes.RemoveIf(func(key string, _ pcommon.Value) bool {
			return strings.Contains(key, ".") && key != semconv.LegacyEventContent
		})
		attributes.CopyTo(body.SetEmptyMap())
	}
	if tree, err := c.parser.FromValue(body); err == nil {
		if m, ok := message.ReadEvent(&c.parser, role, &tree); ok && len(m.Parts) > 0 {
			c.add(m, name == semconv.EventChoice)
		}
	}
}

func (c *conversation) add(m message.Message, isAnswer bool) {
	shown := Message{Role: clip(m.Role), IsAnswer: isAnswer, Parts: []Part{}}
	for i := range m.Parts {
		shown.Parts = append(shown.Parts, Part{clip(m.Parts[i].Type), clip(m.Parts[i].Name), validtext.Repair(textOf(&m.Parts[i]))})
	}
	c.messages = append(c.messages, shown)
}

// textOf describes media, which the page never loads.
func textOf(part *message.Part) string {
	switch part.Type {
	case message.PartBlob, message.PartURI, message.PartFile:
		text := strings.TrimSpace(cmp.Or(part.MimeType, part.Modality) + " " + cmp.Or(part.URI, part.FileID))
		if part.Size > 0 {
			text += fmt.Sprintf(", %d bytes", part.Size)
		}
		return text
	}
	if part.Value.Kind == jsontree.Null {
		return part.Content
	}
	return readable(message.TextOf(&part.Value))
}
