package emit

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var eventNames = map[string]string{
	message.RoleSystem:    semconv.EventSystemMessage,
	message.RoleAssistant: semconv.EventAssistantMessage,
	message.RoleTool:      semconv.EventToolMessage,
}

// events writes each message as a span event in the form of v1.36, the input first.
func (w *Writer) events(span ptrace.Span, contents []migrate.Content) {
	for _, content := range contents {
		if content.Key == semconv.InputMessages {
			for _, msg := range content.Messages {
				w.writeMessage(span, msg)
			}
		}
	}
	for _, content := range contents {
		if content.Key == semconv.OutputMessages {
			for i, msg := range content.Messages {
				w.writeChoice(span, i, msg)
			}
		}
	}
}

// writeMessage gives each tool response an event of its own, which has one id.
func (w *Writer) writeMessage(span ptrace.Span, msg message.Message) {
	rest := msg.Parts[:0]
	for _, part := range msg.Parts {
		if part.Type != message.PartToolResponse {
			rest = append(rest, part)
			continue
		}
		fields := appendText(appendText(nil, "role", message.RoleTool), "id", part.ID)
		if part.Value.Kind != jsontree.Null {
			fields = append(fields, part.Value.Named("content"))
		}
		w.writeEvent(span, semconv.EventToolMessage, span.StartTimestamp(), fields)
	}
	if msg.Parts = rest; len(rest) > 0 {
		w.writeEvent(span, cmp.Or(eventNames[msg.Role], semconv.EventUserMessage), span.StartTimestamp(), w.messageFields(msg))
	}
}

func (w *Writer) writeChoice(span ptrace.Span, index int, msg message.Message) {
	reason := msg.FinishReason
	if reasons, ok := span.Attributes().Get(semconv.ResponseFinishReasons); ok && reason == "" &&
		reasons.Type() == pcommon.ValueTypeSlice && index < reasons.Slice().Len() {
		reason = reasons.Slice().At(index).Str()
	}
	fields := appendText([]jsontree.Node{jsontree.Int(int64(index)).Named("index")}, "finish_reason", reason)
	fields = append(fields, jsontree.Map(w.messageFields(msg)...).Named("message"))
	w.writeEvent(span, semconv.EventChoice, span.EndTimestamp(), fields)
}

// messageFields writes a lone text as it is, and anything more as parts.
func (w *Writer) messageFields(msg message.Message) []jsontree.Node {
	var content []message.Part
	var calls []jsontree.Node
	for _, part := range msg.Parts {
		if part.Type == message.PartToolCall {
			calls = append(calls, legacyCall(part))
		} else {
			content = append(content, part)
		}
	}
	fields := appendText(appendText(nil, "role", msg.Role), "name", msg.Name)
	if len(content) == 1 && content[0].Type == message.PartText {
		fields = append(fields, jsontree.Str(content[0].Content).Named("content"))
	} else if len(content) > 0 {
		fields = append(fields, message.PartsNode(&w.parser, content).Named("content"))
	}
	if len(calls) > 0 {
		fields = append(fields, jsontree.List(calls...).Named("tool_calls"))
	}
	return fields
}

func legacyCall(part message.Part) jsontree.Node {
	function := appendText(nil, "name", part.Name)
	switch part.Value.Kind {
	case jsontree.Null:
	case jsontree.String:
		function = append(function, part.Value.Named("arguments"))
	default:
		function = appendText(function, "arguments", part.Value.JSON())
	}
	call := appendText(appendText(nil, "id", part.ID), "type", "function")
	return jsontree.Map(append(call, jsontree.Map(function...).Named("function"))...)
}

func appendText(fields []jsontree.Node, key, text string) []jsontree.Node {
	if text == "" {
		return fields
	}
	return append(fields, jsontree.Str(text).Named(key))
}

// writeEvent writes structured fields as JSON text, as those backends expect.
func (w *Writer) writeEvent(span ptrace.Span, name string, at pcommon.Timestamp, fields []jsontree.Node) {
	event := span.Events().AppendEmpty()
	event.SetName(name)
	event.SetTimestamp(at)
	for i := range fields {
		field := &fields[i]
		switch fitted := w.limit.Fit(field, truncate.FreeForm); {
		case !fitted.OK:
		case field.Kind == jsontree.Array || field.Kind == jsontree.Object:
			event.Attributes().PutStr(field.Key, string(fitted.JSON))
		default:
			field.CopyTo(event.Attributes().PutEmpty(field.Key))
		}
	}
}
