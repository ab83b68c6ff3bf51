package gate

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// messages gates each part by its own class. It returns nil when no content is left.
func (c *check) messages(list []message.Message) []message.Message {
	kept, anyContent := list[:0], false
	for _, msg := range list {
		parts, content := c.parts(msg.Parts, classOfRole(msg.Role))
		anyContent = anyContent || content
		if len(parts) > 0 || len(msg.Parts) == 0 {
			msg.Parts, msg.Name = parts, c.speaker(msg)
			kept = append(kept, msg)
		}
	}
	if !anyContent {
		return nil
	}
	return kept
}

// speaker gates a message's name. That of an agent or a tool is metadata, but
// a person's follows what the person said.
func (c *check) speaker(msg message.Message) string {
	if msg.Name == "" || msg.Role == message.RoleAssistant || msg.Role == message.RoleTool {
		return msg.Name
	}
	switch mode := c.modeOf(classOfRole(msg.Role), false); {
	case mode == policy.None:
		return ""
	case mode == policy.Hash, c.Pseudonymize:
		return c.hasher.Of(msg.Name)
	case mode == policy.Redact && c.Redactor.Finds(msg.Name):
		return "" // A label is no name.
	}
	return msg.Name
}

func classOfRole(role string) policy.Class {
	switch role {
	case message.RoleSystem:
		return policy.System
	case message.RoleUser:
		return policy.Input
	case message.RoleAssistant:
		return policy.Output
	case message.RoleTool:
		return policy.ToolResults
	}
	return policy.Mixed
}

// parts drops the parts whose class is off. A tool call and its response keep
// their name and id, which are metadata.
func (c *check) parts(list []message.Part, ofRole policy.Class) (kept []message.Part, anyContent bool) {
	kept = list[:0]
	for _, part := range list {
		passes := c.part(&part, classOfPart(part.Type, ofRole))
		anyContent = anyContent || passes
		if !passes {
			if part.Type != message.PartToolCall && part.Type != message.PartToolResponse {
				continue
			}
			part = message.Part{Type: part.Type, ID: part.ID, Name: part.Name}
		}
		kept = append(kept, part)
	}
	return kept, anyContent
}

func classOfPart(partType string, ofRole policy.Class) policy.Class {
	switch partType {
	case message.PartText, message.PartTranscription, message.PartBlob, message.PartURI, message.PartFile:
		return ofRole
	case message.PartReasoning:
		return policy.Reasoning
	case message.PartToolCall, message.PartServerToolCall:
		return policy.ToolArguments
	case message.PartToolResponse, message.PartServerToolResponse:
		return policy.ToolResults
	}
	return policy.Mixed
}

func (c *check) part(part *message.Part, class policy.Class) bool {
	mode := c.modeOf(class, false)
	if c.meta.Kind == semconv.KindTool {
		// A conversation that a tool is given is still a conversation.
		mode = min(mode, c.modes[class])
	}
	if (class == policy.Input || class == policy.Output) && mode > c.modes[policy.Mixed] && dumpsConversation(part.Content) {
		mode = c.modes[policy.Mixed]
	}
	if mode == policy.None {
		c.countRemoved(class, len(part.Content)+len(part.URI)+len(part.FileID)+sizeOfTree(&part.Value))
		return false
	}
	for _, field := range [...]*string{&part.Content, &part.URI, &part.FileID} {
		if *field == "" {
			continue
		}
		text := jsontree.Str(*field)
		if _, kept := c.rewrite(class, mode, &text); !kept {
			return false
		}
		*field = text.Text
	}
	if part.Value.Kind == jsontree.Null {
		return true
	}
	_, kept := c.rewrite(class, mode, &part.Value)
	return kept
}

// conversationSigns are in the JSON or the repr of messages and tool calls.
var conversationSigns = []string{"tool_call", "toolCall", "ToolCall", "tool_use", "function_call", "functionCall", "Message("}

// dumpsConversation is true of a text that is really a framework's messages,
// printed. It can hold any class.
func dumpsConversation(text string) bool {
	has := func(sign string) bool { return strings.Contains(text, sign) }
	if !has("{") && !has("=") {
		return false
	}
	hasRole := has(`role"`) || has(`role'`) || has(`role\"`) || has("role=")
	return hasRole && (has("content") || has("parts")) || slices.ContainsFunc(conversationSigns, has)
}

// tools returns nil when definitions are off.
func (c *check) tools(list []message.Tool) []message.Tool {
	kept := list[:0]
	for _, tool := range list {
		passes := c.modeOf(policy.ToolDefinitions, false) != policy.None
		if len(tool.Details.Items) > 0 || tool.Details.Text != "" {
			passes = c.tree(policy.ToolDefinitions, &tool.Details)
		}
		if passes {
			kept = append(kept, tool)
		}
	}
	return kept
}
