package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/messages"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// messages gates each part by its own class. It returns nil when no content is left.
func (g *Gate) messages(list []messages.Message) []messages.Message {
	kept, anyContent := list[:0], false
	for _, message := range list {
		parts, content := g.parts(message.Parts, classOfRole(message.Role))
		anyContent = anyContent || content
		if len(parts) > 0 || len(message.Parts) == 0 {
			message.Parts = parts
			kept = append(kept, message)
		}
	}
	if !anyContent {
		return nil
	}
	return kept
}

func classOfRole(role string) policy.Class {
	switch role {
	case messages.RoleSystem:
		return policy.System
	case messages.RoleUser:
		return policy.Input
	case messages.RoleAssistant:
		return policy.Output
	case messages.RoleTool:
		return policy.ToolResults
	}
	return policy.Mixed
}

// parts drops the parts whose class is off. A tool call and its response keep
// their name and id, which are metadata.
func (g *Gate) parts(list []messages.Part, ofRole policy.Class) (kept []messages.Part, anyContent bool) {
	kept = list[:0]
	for _, part := range list {
		passes := g.part(&part, classOfPart(part.Type, ofRole))
		anyContent = anyContent || passes
		if !passes {
			if part.Type != messages.PartToolCall && part.Type != messages.PartToolResponse {
				continue
			}
			part = messages.Part{Type: part.Type, ID: part.ID, Name: part.Name}
		}
		kept = append(kept, part)
	}
	return kept, anyContent
}

func classOfPart(partType string, ofRole policy.Class) policy.Class {
	switch partType {
	case messages.PartText, messages.PartTranscription, messages.PartBlob, messages.PartURI, messages.PartFile:
		return ofRole
	case messages.PartReasoning:
		return policy.Reasoning
	case messages.PartToolCall, messages.PartServerToolCall:
		return policy.ToolArguments
	case messages.PartToolResponse, messages.PartServerToolResponse:
		return policy.ToolResults
	}
	return policy.Mixed
}

func (g *Gate) part(part *messages.Part, class policy.Class) bool {
	mode := g.modeOf(class, false)
	if mode == policy.None {
		g.holdBack(class, len(part.Content)+len(part.URI)+len(part.FileID)+sizeOfTree(&part.Value))
		return false
	}
	for _, field := range [...]*string{&part.Content, &part.URI, &part.FileID} {
		if *field == "" {
			continue
		}
		text := jsontree.Str(*field)
		if _, kept := g.rewrite(class, mode, &text); !kept {
			return false
		}
		*field = text.Text
	}
	if part.Value.Kind == jsontree.Null {
		return true
	}
	_, kept := g.rewrite(class, mode, &part.Value)
	return kept
}

// tools returns nil when definitions are off.
func (g *Gate) tools(list []messages.Tool) []messages.Tool {
	kept := list[:0]
	for _, tool := range list {
		passes := !g.isClosed(policy.ToolDefinitions)
		if len(tool.Details.Items) > 0 || tool.Details.Text != "" {
			passes = g.tree(policy.ToolDefinitions, &tool.Details)
		}
		if passes {
			kept = append(kept, tool)
		}
	}
	return kept
}
