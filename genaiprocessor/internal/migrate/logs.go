package migrate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// readLogBody moves a message from the body of a log record to its
// attributes, and reports whether the record is such a message.
func (m *Migrator) readLogBody(log plog.LogRecord) bool {
	known, _ := m.rec.Lookup.Event(m.name)
	if known == nil || known.Role == "" {
		m.moveLogLine(log.Body())
		return false
	}
	form := record.FormInput
	if known.Choice {
		form = record.FormOutput
	}
	if m.Closed && !known.Choice || m.rec.Content(messagesKey(form)) != nil {
		return true
	}
	body, shape := m.parse(log.Body())
	if shape == shapeText && body.Text != "" {
		body = jsontree.Map(body.Named("content"))
	}
	msg, ok := m.readMessage(known, &body)
	if !ok {
		if shape == shapeBroken {
			m.malformed(record.FaultJSON)
		}
		return true
	}
	list := []message.Message{msg}
	if known.Choice {
		m.readResponseFacts(list)
	}
	if !m.Closed {
		m.arriveAsMessages(form, list)
		pcommon.NewValueEmpty().CopyTo(log.Body())
	}
	return true
}

// moveLogLine moves the content of a plain log line to an attribute, so that
// it is gated in its own class.
func (m *Migrator) moveLogLine(body pcommon.Value) {
	if m.Closed {
		return
	}
	for d := range m.rec.Lookup.Each(m.rec.Dialects) {
		for i := range d.Bodies {
			row := &d.Bodies[i]
			rest, ok := strings.CutPrefix(body.Str(), row.Key)
			if !ok {
				continue
			}
			if text := jsontree.Str(strings.TrimSpace(rest)); m.move(source{row: row}, row.To, &text, shapeText) {
				pcommon.NewValueEmpty().CopyTo(body)
			}
			return
		}
	}
}

// renameMessageLog gives a retired message event the name of its successor.
func (m *Migrator) renameMessageLog(log plog.LogRecord) {
	m.offerText(idOriginalEventName, m.name)
	log.SetEventName(semconv.EventInferenceDetails)
	if a := m.rec.Find(semconv.EventName); a != nil {
		a.Removed = true
	}
}
