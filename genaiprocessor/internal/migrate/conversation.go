package migrate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func (c *Converter) moveInput(s source, tree *jsontree.Node) bool {
	if s.row.Part == dialect.PartToolCalls {
		calls, ok := message.ReadToolCalls(&c.parser, tree)
		c.inputPieces = append(c.inputPieces, calls...)
		return ok
	}
	if len(c.inputPieces) > 0 {
		return false
	}
	request, ok := message.ReadInput(&c.parser, tree)
	if !ok {
		if request.Messages, ok = plainMessages(message.RoleUser, tree); !ok {
			return false
		}
	}
	c.addMessages(semconv.InputMessages, request.Messages)
	extras := request.Extras.Items
	if len(request.System) > 0 && !c.add(Content{Key: semconv.SystemInstructions, Form: FormParts, Parts: request.System}) {
		extras = append(extras, message.PartsNode(&c.parser, request.System).Named("system"))
	}
	if len(request.Tools) > 0 && !c.add(Content{Key: semconv.ToolDefinitions, Form: FormTools, Tools: request.Tools}) {
		extras = append(extras, message.ToolsNode(&c.parser, request.Tools).Named("tools"))
	}
	c.addExtras(semconv.RequestExtras, extras...)
	return true
}

func (c *Converter) moveOutput(s source, tree *jsontree.Node) bool {
	taken := c.content(semconv.OutputMessages) != nil
	if s.row.Part == dialect.PartToolCalls {
		calls, ok := message.ReadToolCalls(&c.parser, tree)
		if ok && !taken {
			c.outputPieces = append(c.outputPieces, calls...)
		}
		return ok && !taken
	}
	response, ok := message.ReadOutput(&c.parser, tree)
	if !ok {
		if response.Messages, ok = plainMessages(message.RoleAssistant, tree); !ok {
			return false
		}
	}
	if taken || len(c.outputPieces) > 0 {
		return c.addMissingCalls(&response)
	}
	c.addMessages(semconv.OutputMessages, response.Messages)
	c.addExtras(semconv.ResponseExtras, response.Extras.Items...)
	return true
}

// moveEventList leaves packed message events where they are unless all can move.
func (c *Converter) moveEventList(s source) {
	if c.content(semconv.InputMessages) != nil || c.content(semconv.OutputMessages) != nil {
		return
	}
	if input, output, ok := c.messagesOfEventList(s); ok {
		c.addMessages(semconv.InputMessages, input)
		c.addMessages(semconv.OutputMessages, output)
		c.take(s)
	}
}

// plainMessages reads a text, or a list of texts, as one message each.
func plainMessages(role string, tree *jsontree.Node) ([]message.Message, bool) {
	texts := tree.Items
	if tree.Kind != jsontree.Array {
		texts = []jsontree.Node{*tree}
	}
	list := make([]message.Message, len(texts))
	for i := range texts {
		if texts[i].Kind != jsontree.String {
			return nil, false
		}
		list[i] = message.Message{Role: role, Parts: []message.Part{{Type: message.PartText, Content: texts[i].Text}}}
	}
	return list, true
}

func (c *Converter) moveTextPiece(s source) {
	if s.attribute == nil || s.attribute.value.Type() != pcommon.ValueTypeStr || c.content(s.row.To) != nil {
		return
	}
	c.take(s)
	kind, pieces := message.PartText, &c.outputPieces
	if s.row.Part == dialect.PartReasoning {
		kind = message.PartReasoning
	}
	if s.row.To == semconv.InputMessages {
		pieces = &c.inputPieces
	}
	for _, text := range c.textsOf(s) {
		if text.Text != "" {
			*pieces = append(*pieces, message.Part{Type: kind, Content: text.Text})
		}
	}
}

func (c *Converter) textsOf(s source) []jsontree.Node {
	whole := s.attribute.value.Str()
	if s.row.Part == dialect.PartTexts {
		list, _ := c.parseText(whole)
		if list.Kind == jsontree.Array && !slices.ContainsFunc(list.Items, func(n jsontree.Node) bool { return n.Kind != jsontree.String }) {
			return list.Items
		}
	}
	return []jsontree.Node{jsontree.Str(whole)}
}

func (c *Converter) addMessages(key string, list []message.Message) {
	if len(list) > 0 && !c.addAsToolCall(key, list) {
		c.add(Content{Key: key, Form: FormMessages, Messages: list})
	}
}

// addAsToolCall undoes the dressing of a tool's arguments or result as a message.
func (c *Converter) addAsToolCall(key string, list []message.Message) bool {
	if c.meta.Kind != semconv.KindTool || c.meta.migrated || len(list) != 1 || len(list[0].Parts) != 1 {
		return false
	}
	part := &list[0].Parts[0]
	value := part.Value
	switch part.Type {
	case message.PartText:
		value = jsontree.Str(part.Content)
	case message.PartToolCall, message.PartToolResponse:
	default:
		return false
	}
	if value.Kind == jsontree.String {
		value, _ = c.parseText(value.Text)
	}
	if key == semconv.InputMessages {
		return c.addObject(semconv.ToolCallArguments, policy.ToolArguments, value.Named(""))
	}
	return c.addObject(semconv.ToolCallResult, policy.ToolResults, value.Named(""))
}

// finishMessages makes messages of the pieces, and puts the finish reasons
// where the semconv mode wants them.
func (c *Converter) finishMessages() {
	if len(c.inputPieces) > 0 {
		c.addMessages(semconv.InputMessages, []message.Message{{Role: message.RoleUser, Parts: c.inputPieces}})
	}
	if len(c.outputPieces) > 0 {
		c.addMessages(semconv.OutputMessages, []message.Message{{Role: message.RoleAssistant, Parts: c.outputPieces}})
	}
	output, reasons := c.content(semconv.OutputMessages), c.meta.finishReasons
	if output == nil {
		return
	}
	answers := output.Messages
	if len(reasons) == 1 && len(answers) > 1 && !c.meta.Kind.IsModelCall() {
		answers = answers[len(answers)-1:] // A run's reason is that of its last turn.
	}
	if len(answers) != len(reasons) {
		return
	}
	for i := range answers {
		if msg := &answers[i]; c.Latest {
			msg.FinishReason = ""
		} else if msg.FinishReason == "" && ident.Is(reasons[i]) {
			msg.FinishReason = reasons[i]
		}
	}
}

// addMissingCalls completes an answer that came without its tool calls from a
// source that holds nothing else, and reports whether it did. Some libraries
// write the two apart.
func (c *Converter) addMissingCalls(source *message.Conversation) bool {
	if !c.lacksCalls() || len(source.Extras.Items) > 0 {
		return false
	}
	answer := &c.content(semconv.OutputMessages).Messages[0]
	parts := slices.Clip(answer.Parts)
	for i := range source.Messages {
		for _, part := range source.Messages[i].Parts {
			if part.Type != message.PartToolCall {
				return false
			}
			parts = append(parts, part)
		}
	}
	added := len(parts) > len(answer.Parts)
	answer.Parts = parts
	return added
}

// lacksCalls reports whether the answer so far has none of the tool calls that
// the model is known to have asked for.
func (c *Converter) lacksCalls() bool {
	output := c.content(semconv.OutputMessages)
	return c.meta.asksForTools && output != nil && len(output.Messages) == 1 &&
		!slices.ContainsFunc(output.Messages[0].Parts, func(part message.Part) bool { return part.Type == message.PartToolCall })
}

// shapeForEvents makes the system instructions the first input message, since
// events know only messages, and drops the empty texts, which they cannot tell
// from no content at all.
func (c *Converter) shapeForEvents() {
	if system := c.content(semconv.SystemInstructions); system != nil {
		first := message.Message{Role: message.RoleSystem, Parts: system.Parts}
		c.add(Content{Key: semconv.InputMessages, Form: FormMessages})
		input := c.content(semconv.InputMessages)
		input.Messages = slices.Insert(input.Messages, 0, first)
		c.contents = slices.DeleteFunc(c.contents, func(content Content) bool { return content.Form == FormParts })
	}
	for _, content := range c.contents {
		for i := range content.Messages {
			content.Messages[i].Parts = slices.DeleteFunc(content.Messages[i].Parts, func(part message.Part) bool {
				return part.Type == message.PartText && part.Content == ""
			})
		}
	}
}
