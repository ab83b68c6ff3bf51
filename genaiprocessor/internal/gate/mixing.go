package gate

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/prose"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
)

// modeOfValue is modeOf, less what the value shows of other classes: a class
// follows its content wherever that can be told.
func (c *check) modeOfValue(class policy.Class, key, text string, isTree bool) policy.Mode {
	mode := c.modeOf(class, false)
	if mode <= c.modes[policy.Mixed] {
		return mode // No class is stricter.
	}
	mode = c.modeOf(class, isTree || looksStructured(text))
	if class == policy.Other {
		mode = min(mode, c.modeOf(classOfWording(key), false), c.modeOfRepeated(text))
	}
	return min(mode, c.modeOfPrinted(class, text))
}

// looksStructured is true of JSON, of a repr, and of text around either.
func looksStructured(text string) bool {
	return strings.Contains(text, "{") || strings.HasPrefix(strings.TrimSpace(text), "[")
}

// modeOfRepeated is the strictest mode of the record's messages that a text quotes. It
// takes a text to quote those that there is no time to compare it with.
func (c *check) modeOfRepeated(text string) policy.Mode {
	const maxCompared = 256
	mode, compared := policy.Full, 0
	quote := func(parts []message.Part, ofRole policy.Class) {
		for i := range parts {
			if compared++; compared > maxCompared {
				return
			}
			if stricter := c.modeOf(classOfPart(parts[i].Type, ofRole), false); stricter < mode && prose.Quotes(text, parts[i].Content) {
				mode = stricter
			}
		}
	}
	for i := range c.contents {
		quote(c.contents[i].Parts, policy.System)
		for _, msg := range c.contents[i].Messages {
			if quote(msg.Parts, classOfRole(msg.Role)); compared > maxCompared {
				return c.modes[policy.Mixed]
			}
		}
	}
	return mode
}

// thinkingTags enclose the reasoning of models that write it into their answer.
var thinkingTags = [][2]string{
	{"<think>", "</think>"},
	{"<thinking>", "</thinking>"},
	{"<thought>", "</thought>"},
	{"<reasoning>", "</reasoning>"},
	{"<THINK>", "</THINK>"},
	{"[THINK]", "[/THINK]"},
	{"◁think▷", "◁/think▷"},
	{"<|channel|>analysis", "<|channel|>final"},
}

// printedSigns mark the turns of a conversation that a template or an agent loop has made one text of.
var printedSigns = map[policy.Class][]string{
	policy.Reasoning:     {"\nThought:"},
	policy.ToolArguments: {"<tool_call>", "<function_calls>", "[TOOL_CALLS]", "\nAction Input:"},
	policy.ToolResults:   {"<tool_response>", "<tool_result>", "<function_results>", "[TOOL_RESULTS]", "\nObservation:", "\nTool:", "\ntool:", "\nFunction:", "= Tool Message ="},
}

// modeOfPrinted is the strictest mode of what is printed into a prompt, an answer or unknown text.
func (c *check) modeOfPrinted(class policy.Class, text string) policy.Mode {
	mode := policy.Full
	if class != policy.Input && class != policy.Output && class != policy.Other {
		return mode
	}
	if dumpsConversation(text) {
		return c.modes[policy.Mixed]
	}
	if _, _, _, thinks := cutThinking(text); thinks {
		mode = c.modes[policy.Reasoning]
	}
	// A sign that starts a line may start the text.
	has := func(sign string) bool {
		return strings.Contains(text, sign) || strings.HasPrefix(text, strings.TrimPrefix(sign, "\n"))
	}
	for printed, signs := range printedSigns {
		if c.modes[printed] < mode && slices.ContainsFunc(signs, has) {
			mode = c.modes[printed]
		}
	}
	return mode
}

// conversationSigns are in the JSON or the repr of messages and tool calls.
var conversationSigns = []string{"tool_call", "toolCall", "ToolCall", "tool_use", "function_call", "functionCall", "functionResponse", "Message("}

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

// cutThinking finds the first reasoning in a text. Either tag may be missing: a
// template may have opened it, and a limit may have ended the answer.
func cutThinking(text string) (before, thinking, after string, found bool) {
	for _, tags := range thinkingTags {
		inside, rest, closed := strings.Cut(text, tags[1])
		if lead, inner, opened := strings.Cut(inside, tags[0]); opened {
			return lead, inner, rest, true
		} else if closed {
			return "", inside, rest, true
		}
	}
	return text, "", "", false
}

// splitThinking makes parts of their own of the reasoning in an answer's text, so
// that the rest of the answer can stay. It leaves the few that it does not reach mixed.
func splitThinking(parts []message.Part) (split []message.Part) {
	const maxCuts = 8
	add := func(partType, text string) {
		if text = strings.TrimSpace(text); text != "" {
			split = append(split, message.Part{Type: partType, Content: text})
		}
	}
	for _, part := range parts {
		cuts := 0
		for ; part.Type == message.PartText && cuts < maxCuts; cuts++ {
			before, thinking, after, found := cutThinking(part.Content)
			if !found {
				break
			}
			add(message.PartText, before)
			add(message.PartReasoning, thinking)
			part.Content = after
		}
		if cuts == 0 {
			split = append(split, part)
		} else {
			add(message.PartText, part.Content)
		}
	}
	return split
}
