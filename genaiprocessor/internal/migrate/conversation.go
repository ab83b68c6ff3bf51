package migrate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func (m *Migrator) moveInput(s source, tree *jsontree.Node) bool {
	if s.row.Part == dialect.PartToolCalls {
		calls, ok := message.ReadToolCalls(&m.rec.Parser, tree)
		m.inputPieces = append(m.inputPieces, calls...)
		return ok
	}
	if len(m.inputPieces) > 0 {
		return false
	}
	request, ok := message.ReadInput(&m.rec.Parser, tree)
	if !ok {
		if request.Messages, ok = plainMessages(message.RoleUser, tree); !ok {
			return false
		}
	}
	m.arriveAsMessages(record.FormInput, request.Messages)
	extras := request.Extras.Items
	if len(request.System) > 0 && !m.arrive(record.Content{Key: semconv.SystemInstructions, Form: record.FormSystem, Parts: request.System}) {
		extras = append(extras, message.PartsNode(&m.rec.Parser, request.System).Named("system"))
	}
	if len(request.Tools) > 0 && !m.arrive(record.Content{Key: semconv.ToolDefinitions, Form: record.FormTools, Tools: request.Tools}) {
		extras = append(extras, message.ToolsNode(&m.rec.Parser, request.Tools).Named("tools"))
	}
	m.addExtras(semconv.RequestExtras, extras...)
	return true
}

// moveOutput also reads metadata, from sources that do not move too.
func (m *Migrator) moveOutput(s source, tree *jsontree.Node) bool {
	taken := m.rec.Content(semconv.OutputMessages) != nil
	if s.row.Part == dialect.PartToolCalls {
		calls, ok := message.ReadToolCalls(&m.rec.Parser, tree)
		m.readResponseFacts([]message.Message{{Parts: calls}})
		if ok && !taken {
			m.outputPieces = append(m.outputPieces, calls...)
		}
		return ok && !taken
	}
	read := message.ReadOutput
	if m.Closed {
		read = message.ReadFacts
	}
	response, ok := read(&m.rec.Parser, tree)
	if !ok {
		if response.Messages, ok = plainMessages(message.RoleAssistant, tree); !ok {
			return false
		}
	}
	m.readResponseFacts(response.Messages)
	if m.isAnswer() {
		m.offerName(idResponseID, response.ResponseID)
		m.offerName(idResponseModel, response.ResponseModel)
		m.ReadUsage(response.Usage)
	}
	if taken || len(m.outputPieces) > 0 {
		return m.addMissingCalls(&response)
	}
	m.arriveAsMessages(record.FormOutput, response.Messages)
	m.addExtras(semconv.ResponseExtras, response.Extras.Items...)
	return true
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

func (m *Migrator) moveTextPiece(s source) {
	if m.Closed || s.attr == nil || s.attr.Value.Type() != pcommon.ValueTypeStr || m.rec.Content(s.row.To) != nil {
		return
	}
	m.take(s)
	piece := message.Part{Type: message.PartText, Content: s.attr.Value.Str()}
	if s.row.Part == dialect.PartReasoning {
		piece.Type = message.PartReasoning
	}
	switch {
	case piece.Content == "":
	case s.row.To == semconv.InputMessages:
		m.inputPieces = append(m.inputPieces, piece)
	default:
		m.outputPieces = append(m.outputPieces, piece)
	}
}

func messagesKey(form record.Form) string {
	if form == record.FormInput {
		return semconv.InputMessages
	}
	return semconv.OutputMessages
}

func (m *Migrator) arriveAsMessages(form record.Form, list []message.Message) {
	if len(list) > 0 && !m.arriveAsToolCall(form, list) {
		m.arrive(record.Content{Key: messagesKey(form), Form: form, Messages: list})
	}
}

// arriveAsToolCall undoes the dressing of a tool's arguments or result as a message.
func (m *Migrator) arriveAsToolCall(form record.Form, list []message.Message) bool {
	if m.rec.Kind != semconv.KindTool || m.migrated || len(list) != 1 || len(list[0].Parts) != 1 {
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
		value, _ = m.parseText(value.Text)
	}
	if form == record.FormInput {
		return m.arriveAsObject(semconv.ToolCallArguments, policy.ToolArguments, value.Named(""))
	}
	return m.arriveAsObject(semconv.ToolCallResult, policy.ToolResults, value.Named(""))
}

// finishContent makes messages of the pieces, and puts the finish reasons
// where the semconv mode wants them.
func (m *Migrator) finishContent() {
	if len(m.inputPieces) > 0 {
		m.arriveAsMessages(record.FormInput, []message.Message{{Role: message.RoleUser, Parts: m.inputPieces}})
	}
	if len(m.outputPieces) > 0 {
		m.arriveAsMessages(record.FormOutput, []message.Message{{Role: message.RoleAssistant, Parts: m.outputPieces}})
	}
	output, reasons := m.rec.Content(semconv.OutputMessages), m.list(idFinishReasons)
	if output == nil || len(output.Messages) != len(reasons) {
		return
	}
	for i := range output.Messages {
		if msg := &output.Messages[i]; m.latest {
			msg.FinishReason = ""
		} else if msg.FinishReason == "" && ident.Is(reasons[i]) {
			msg.FinishReason = reasons[i]
		}
	}
}

// addMissingCalls completes an answer that came without its tool calls from a
// source that holds nothing else, and reports whether it did. LiteLLM writes
// the two apart.
func (m *Migrator) addMissingCalls(source *message.Conversation) bool {
	if !m.lacksCalls() || len(source.Extras.Items) > 0 {
		return false
	}
	answer := &m.rec.Content(semconv.OutputMessages).Messages[0]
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
func (m *Migrator) lacksCalls() bool {
	output := m.rec.Content(semconv.OutputMessages)
	return m.isAnswer() && m.has(idRequestedNames) && output != nil && len(output.Messages) == 1 &&
		!slices.ContainsFunc(output.Messages[0].Parts, func(part message.Part) bool { return part.Type == message.PartToolCall })
}
