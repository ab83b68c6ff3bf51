package migrate

import (
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// messageFields are the attributes of a message event that make up the message.
var messageFields = []string{"role", "content", "message", "id", "name", "tool_calls", "finish_reason", "index"}

// hoist moves to the span the attributes of events that only stand in for it.
func (m *Migrator) hoist(span ptrace.Span) {
	for _, event := range span.Events().All() {
		if known, _ := m.rec.Lookup.Event(event.Name()); known == nil || !known.Hoist {
			continue
		}
		event.Attributes().RemoveIf(func(key string, value pcommon.Value) bool {
			// Elsewhere an unknown key might pass for the application's own.
			if _, taken := span.Attributes().Get(key); taken || m.rec.Keys.Get(key).Known == nil {
				return false
			}
			value.MoveTo(span.Attributes().PutEmpty(key))
			return true
		})
	}
}

// readEvents moves messages and streamed chunks out of the span's events. The
// gate drops the events that this leaves without content.
func (m *Migrator) readEvents(span ptrace.Span) {
	if span.Events().Len() == 0 {
		return
	}
	var input, output []message.Message
	var chunks []chunk
	wantsInput := !m.Closed && m.rec.Content(semconv.InputMessages) == nil && len(m.inputPieces) == 0
	wantsOutput := !m.Closed && m.rec.Content(semconv.OutputMessages) == nil && len(m.outputPieces) == 0
	for _, event := range span.Events().All() {
		known, owner := m.rec.Lookup.Event(event.Name())
		if known == nil {
			continue
		}
		if known.FirstChunk && !m.migrated && m.start != 0 && event.Timestamp() >= m.start {
			m.offerFirstChunk(time.Duration(event.Timestamp() - m.start))
		}
		switch attributes := event.Attributes(); {
		case known.Chunk != "":
			chunks = m.readChunk(chunks, known, attributes)
		case known.Choice && (wantsOutput || m.lacksResponseFacts()):
			output = m.readMessageEvent(output, known, attributes, wantsOutput)
		case known.Role != "" && !known.Choice && wantsInput:
			input = m.readMessageEvent(input, known, attributes, true)
		case owner&m.rec.Dialects != 0:
			annotate(known, attributes)
		}
	}
	m.readResponseFacts(output)
	m.arriveAsMessages(record.FormInput, input)
	if wantsOutput {
		m.arriveAsMessages(record.FormOutput, output)
	}
	m.joinChunks(chunks)
}

// offerFirstChunk keeps the earliest, since events need not be in order.
func (m *Migrator) offerFirstChunk(elapsed time.Duration) {
	s := &m.slots[idFirstChunk]
	if !s.set || s.rank == rankOfEvents && elapsed.Seconds() < s.double() {
		m.set(idFirstChunk, doubleValue(elapsed.Seconds()), rankOfEvents)
	}
}

const rankOfEvents = dialect.RankLast + 1

func annotate(known *dialect.Event, attributes pcommon.Map) {
	if known.Set[0] != "" {
		attributes.PutStr(known.Set[0], known.Set[1])
	}
	if from, ok := attributes.Get(known.Copy[0]); ok && known.Copy[0] != "" && ident.Is(from.Str()) {
		attributes.PutStr(known.Copy[1], from.Str())
	}
}

func (m *Migrator) readMessageEvent(list []message.Message, known *dialect.Event, attributes pcommon.Map, take bool) []message.Message {
	isField := func(key string, _ pcommon.Value) bool { return slices.Contains(messageFields, key) }
	body := jsontree.Map()
	if packed, ok := attributes.Get(semconv.LegacyEventContent); ok {
		isField = func(key string, _ pcommon.Value) bool { return key == semconv.LegacyEventContent }
		var shape shape
		if body, shape = m.parse(packed); shape == shapeBroken {
			m.malformed(record.FaultJSON)
		}
	} else {
		for key, value := range attributes.All() {
			if !isField(key, value) {
				continue
			}
			field, err := m.rec.Parser.FromValue(value)
			if err != nil {
				return list
			}
			body.Items = append(body.Items, field.Named(key))
		}
	}
	msg, ok := m.readMessage(known, &body)
	if !ok {
		return list
	}
	if take {
		attributes.RemoveIf(isField)
	}
	return append(list, msg)
}

func (m *Migrator) readMessage(known *dialect.Event, body *jsontree.Node) (message.Message, bool) {
	if body.Kind != jsontree.Object || len(body.Items) == 0 {
		return message.Message{}, false
	}
	return message.ReadEvent(&m.rec.Parser, known.Role, body)
}
