package gate

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// messages gates each part by its own class. It returns nil when no content is left.
func (c *check) messages(list []message.Message) []message.Message {
	kept, anyContent := list[:0], false
	for _, msg := range list {
		if msg.Role == message.RoleAssistant && c.modes[policy.Reasoning] < c.modeOf(policy.Output, false) {
			msg.Parts = splitThinking(msg.Parts)
		}
		parts, content := c.parts(msg, classOfRole(msg.Role))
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
	case c.Pseudonymize:
		return c.pseudonyms.Of(msg.Name)
	case mode == policy.Hash:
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
func (c *check) parts(of message.Message, ofRole policy.Class) (kept []message.Part, anyContent bool) {
	kept = of.Parts[:0]
	for _, part := range of.Parts {
		class := classOfPart(part.Type, ofRole)
		passes := c.part(&part, class, c.modeOfPart(&of, &part, class))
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

func (c *check) modeOfPart(of *message.Message, part *message.Part, class policy.Class) policy.Mode {
	mode := c.modeOf(class, false)
	if len(c.policy.Tools) > 0 && (class == policy.ToolArguments || class == policy.ToolResults) {
		mode = c.policy.ForTool(c.toolOf(of, part))[class]
	}
	if c.meta.Kind == semconv.KindTool {
		// A conversation that a tool is given is still a conversation.
		mode = min(mode, c.modes[class])
	}
	if mode > c.modes[policy.Mixed] {
		mode = min(mode, c.modeOfPrinted(class, part.Content))
	}
	return mode
}

// toolOf names the tool that a call or a response is of, or gives "". A response
// seldom says so itself, but its call is earlier in the conversation.
func (c *check) toolOf(of *message.Message, part *message.Part) string {
	called, isOpen := c.openCalls[part.ID]
	switch {
	case part.ID == "":
	case part.Type != message.PartToolCall:
		delete(c.openCalls, part.ID) // Some models number each turn's calls from 0.
	case isOpen && called != part.Name:
		c.openCalls[part.ID] = ""
	case c.openCalls == nil:
		c.openCalls = map[string]string{part.ID: part.Name}
	default:
		c.openCalls[part.ID] = part.Name
	}
	if !isOpen && of.Role == message.RoleTool {
		called = of.Name
	}
	return cmp.Or(part.Name, called)
}

func (c *check) part(part *message.Part, class policy.Class, mode policy.Mode) bool {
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
