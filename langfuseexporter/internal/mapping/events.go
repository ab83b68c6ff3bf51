package mapping

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/chat"
)

// Before v1.37, each message was an event.
var (
	inputRoles = map[string]string{
		semconv.EventSystemMessage: "system", semconv.EventUserMessage: "user",
		semconv.EventAssistantMessage: "assistant", semconv.EventToolMessage: "tool",
	}
	outputRoles = map[string]string{semconv.EventChoice: "assistant"}
)

// eventMessages takes the events that roles names. Their fields are OpenAI's.
func (m *mapper) eventMessages(roles map[string]string) (messages []jsontree.Node) {
	for i := range m.source.events {
		if e := &m.source.events[i]; roles[e.Name()] != "" {
			e.taken = true
			message := m.eventMessage(e, roles[e.Name()])
			m.findParts(&message)
			messages = append(messages, chat.Messages(&message)...)
		}
	}
	return messages
}

func (m *mapper) eventMessage(e *event, role string) jsontree.Node {
	message := jsontree.Map()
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
			message.Items = append(message.Items, member.Items...)
		case a.key == "message":
			message.Items = append(message.Items, member.Named("content"))
		case a.key == "id" && role == "tool":
			message.Items = append(message.Items, member.Named("tool_call_id"))
		default:
			message.Items = append(message.Items, member)
		}
	}
	if message.Get("role") == nil {
		message.Items = append(message.Items, jsontree.Str(role).Named("role"))
	}
	return message
}

// findParts renames content that is a list of the conventions' parts, as the
// gen_ai processor writes anything but a lone text.
func (m *mapper) findParts(message *jsontree.Node) {
	content := message.Get("content")
	switch {
	case content == nil:
	case message.Get("role").String() == "tool":
		// A result is data, whatever its shape, and OpenAI's form wants it as text.
		*content = jsontree.Str(textOrJSON(content)).Named("content")
	case chat.AreParts(content):
		content.Key = "parts"
	case strings.HasPrefix(content.String(), `[{"type":`):
		if parts, err := m.parser.Parse(content.Text); err == nil && chat.AreParts(&parts) {
			*content = parts.Named("parts")
		}
	}
}
