package mapping

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/chat"
)

// Before v1.37, each message was an event.
var (
	inputRoles = map[string]string{
		semconv.EventSystemMessage: message.RoleSystem, semconv.EventUserMessage: message.RoleUser,
		semconv.EventAssistantMessage: message.RoleAssistant, semconv.EventToolMessage: message.RoleTool,
	}
	outputRoles = map[string]string{semconv.EventChoice: message.RoleAssistant}
)

// eventMessages takes the events that roles names. Their fields are OpenAI's.
func (m *mapper) eventMessages(roles map[string]string) (messages []jsontree.Node) {
	for i := range m.source.events {
		if e := &m.source.events[i]; roles[e.Name()] != "" {
			e.taken = true
			msg := m.eventMessage(e, roles[e.Name()])
			m.findParts(&msg)
			messages = append(messages, chat.Messages(&msg)...)
		}
	}
	return messages
}

func (m *mapper) eventMessage(e *event, role string) jsontree.Node {
	msg := jsontree.Map()
	for _, a := range e.attributes {
		member := m.node(a.value).Named(a.key)
		if a.key == "message" || a.key == "tool_calls" {
			if decoded, err := m.decode(a.value); err == nil {
				member = decoded.Named(a.key)
			}
		}
		switch {
		case strings.HasPrefix(a.key, semconv.Namespace), a.key == "index":
		case a.key == "message" && member.Kind == jsontree.Object:
			msg.Items = append(msg.Items, member.Items...)
		case a.key == "message":
			msg.Items = append(msg.Items, member.Named("content"))
		case a.key == "id" && role == message.RoleTool:
			msg.Items = append(msg.Items, member.Named("tool_call_id"))
		default:
			msg.Items = append(msg.Items, member)
		}
	}
	if msg.Get("role") == nil {
		msg.Items = append(msg.Items, jsontree.Str(role).Named("role"))
	}
	return msg
}

// findParts renames content that is a list of the conventions' parts, as the
// gen_ai processor writes anything but a lone text.
func (m *mapper) findParts(msg *jsontree.Node) {
	content := msg.Get("content")
	switch {
	case content == nil:
	case msg.Get("role").String() == message.RoleTool:
		// A result is data, whatever its shape, and OpenAI's form wants it as text.
		*content = jsontree.Str(textOrJSON(content)).Named("content")
	case message.AreParts(content):
		content.Key = "parts"
	case strings.HasPrefix(content.String(), `[{"type":`):
		if parts, err := m.parser.Parse(content.Text); err == nil && message.AreParts(&parts) {
			*content = parts.Named("parts")
		}
	}
}
