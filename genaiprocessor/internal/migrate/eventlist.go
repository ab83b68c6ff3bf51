package migrate

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// moveEventList moves message events that were packed into one attribute. They
// stay there unless all of them can move.
func (m *Migrator) moveEventList(s source) {
	taken := m.rec.Content(semconv.InputMessages) != nil || m.rec.Content(semconv.OutputMessages) != nil
	if (m.Closed || taken) && !m.lacksResponseFacts() {
		return
	}
	list, _ := m.parseSource(s)
	if !list.Is(jsontree.Array) {
		return
	}
	var input, output []message.Message
	for i := range list.Items {
		known, _ := m.rec.Lookup.Event(list.Items[i].Get(semconv.EventName).String())
		if known == nil || known.Role == "" {
			return
		}
		body := jsontree.Map(slices.DeleteFunc(slices.Clone(list.Items[i].Items), describesEvent)...)
		switch msg, ok := m.readMessage(known, &body); {
		case !ok:
		case known.Choice:
			output = append(output, msg)
		default:
			input = append(input, msg)
		}
	}
	m.readResponseFacts(output)
	if !taken {
		m.arriveAsMessages(record.FormInput, input)
		m.arriveAsMessages(record.FormOutput, output)
		m.take(s)
	}
}

// describesEvent tells an event's name and numbering from its message.
func describesEvent(member jsontree.Node) bool {
	return member.Key == semconv.EventName || member.Key == semconv.LegacySystem ||
		strings.HasPrefix(member.Key, semconv.Namespace) && member.Kind == jsontree.Number
}
