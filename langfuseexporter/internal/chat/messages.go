// Package chat turns the conventions' role and parts messages into OpenAI's
// form, the only one that Langfuse shows in full as a conversation.
package chat

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
)

// Messages converts a list of messages, or a single one. Whatever has no parts
// is kept as it is, since it is most often in OpenAI's form already.
func Messages(messages *jsontree.Node) []jsontree.Node {
	sources := listOf(messages)
	converted := make([]jsontree.Node, 0, len(sources)+1)
	for i := range sources {
		converted = appendMessage(converted, &sources[i])
	}
	return converted
}

// WithInstructions puts system instructions before converted messages, unless
// these start with them already. Instructions are parts, text or whole messages.
func WithInstructions(instructions *jsontree.Node, messages []jsontree.Node) []jsontree.Node {
	var system []jsontree.Node
	if items := listOf(instructions); len(items) > 0 && items[0].Get("role") != nil {
		system = Messages(instructions)
	} else if len(items) > 0 {
		system = appendParts(nil, message.RoleSystem, message.DecodeParts(items), nil)
	}
	if len(messages) >= len(system) && slices.EqualFunc(system, messages[:len(system)], sameContent) {
		return messages
	}
	return slices.Insert(messages, 0, system...)
}

// WithTools gives the request that offers tools along with converted messages.
func WithTools(definitions *jsontree.Node, messages []jsontree.Node) jsontree.Node {
	tools := slices.Clone(listOf(definitions))
	for i := range tools {
		if tool := &tools[i]; tool.Get("name") != nil && cmp.Or(tool.Get("type").String(), "function") == "function" {
			function := slices.DeleteFunc(slices.Clone(tool.Items), func(member jsontree.Node) bool { return member.Key == "type" })
			*tool = jsontree.Map(text("type", "function"), jsontree.Map(function...).Named("function"))
		}
	}
	return jsontree.Map(jsontree.List(messages...).Named("messages"), jsontree.List(tools...).Named("tools"))
}

func appendMessage(converted []jsontree.Node, source *jsontree.Node) []jsontree.Node {
	decoded, ok := message.Decode(source)
	if !ok {
		return append(converted, *source)
	}
	var extra []jsontree.Node
	for _, member := range source.Items {
		if member.Key != "role" && member.Key != "parts" && member.Kind != jsontree.Null {
			extra = append(extra, member)
		}
	}
	return appendParts(converted, decoded.Role, decoded.Parts, extra)
}

// appendParts adds one message, or more: each tool result is a message of its
// own in OpenAI's form, and the parts keep their order around it.
func appendParts(converted []jsontree.Node, role string, parts []message.Part, extra []jsontree.Node) []jsontree.Node {
	start := 0
	for i := range parts {
		if !isToolResult(&parts[i]) {
			continue
		}
		if start < i {
			converted = append(converted, chatMessage(role, parts[start:i], extra))
		}
		converted = append(converted, toolResult(&parts[i]))
		start = i + 1
	}
	if start < len(parts) || len(parts) == 0 {
		converted = append(converted, chatMessage(role, parts[start:], extra))
	}
	return converted
}

func chatMessage(role string, parts []message.Part, extra []jsontree.Node) jsontree.Node {
	members := append(make([]jsontree.Node, 0, 2+len(extra)), text("role", role))
	if len(parts) == 1 && isText(&parts[0]) {
		return jsontree.Map(append(append(members, text("content", parts[0].Content)), extra...)...)
	}

	var items, calls, thinking []jsontree.Node
	for i := range parts {
		switch part := &parts[i]; part.Type {
		case message.PartToolCall, message.PartServerToolCall:
			calls = append(calls, toolCall(part))
		case message.PartReasoning:
			thinking = append(thinking, jsontree.Map(text("type", "thinking"), text("content", part.Content)))
		default:
			items = append(items, contentItem(part))
		}
	}
	members = append(members, content(items).Named("content"))
	if calls != nil {
		members = append(members, jsontree.List(calls...).Named("tool_calls"))
	}
	if thinking != nil {
		members = append(members, jsontree.List(thinking...).Named("thinking"))
	}
	return jsontree.Map(append(members, extra...)...)
}

// content is a plain string when it can be.
func content(items []jsontree.Node) jsontree.Node {
	if len(items) == 0 {
		return jsontree.Str("")
	}
	if only := items[0].Get("text"); only != nil && len(items) == 1 {
		return *only
	}
	return jsontree.List(items...)
}

func sameContent(a, b jsontree.Node) bool {
	return a.Get("role").String() == b.Get("role").String() && message.TextOf(a.Get("content")) == message.TextOf(b.Get("content"))
}

func listOf(n *jsontree.Node) []jsontree.Node {
	switch n.Kind {
	case jsontree.Array:
		return n.Items
	case jsontree.Null:
		return nil
	default:
		return []jsontree.Node{*n}
	}
}

func text(key, value string) jsontree.Node { return jsontree.Str(value).Named(key) }
