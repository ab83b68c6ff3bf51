package migrate

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/messages"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// isAnswer reports whether the record's output is one model's response, which
// holds metadata. A log record with no operation is taken for a choice.
func (m *Migrator) isAnswer() bool {
	return !m.migrated && !m.has(idStep) && (m.rec.Kind == semconv.KindInference || m.Operation() == "")
}

// lacksResponseFacts reports whether the output is worth parsing for metadata.
func (m *Migrator) lacksResponseFacts() bool {
	if !m.isAnswer() {
		return false
	}
	reasons := m.slots[idFinishReasons].list
	return len(reasons) == 0 || !m.has(idResponseID) || !m.has(idInput) ||
		!m.has(idRequestedNames) && slices.Contains(reasons, finishToolCall)
}

// mayHoldResponseFacts spares the parsing of output that cannot have what the
// span lacks. Only a raw response has an id or usage.
func (m *Migrator) mayHoldResponseFacts(s source) bool {
	if s.row.To == semconv.Output || !m.isAnswer() {
		return m.lacksResponseFacts()
	}
	wantsReason, wantsCalls := !m.has(idFinishReasons), !m.has(idRequestedNames)
	mentions := func(text string) bool {
		return wantsCalls && (s.row.Part == dialect.PartToolCalls || strings.Contains(text, "tool") || strings.Contains(text, "function")) ||
			wantsReason && (strings.Contains(text, "eason") || strings.Contains(text, "status"))
	}
	for a := range m.members(s) {
		switch kind, text := a.Value.Type(), a.Value.Str(); {
		case s.attr != nil && s.row.Part == "" && (kind != pcommon.ValueTypeStr || strings.HasPrefix(text, "{")):
			return m.lacksResponseFacts()
		case mentions(a.Key) || mentions(text):
			return true
		}
	}
	return false
}

// readResponseID reads a raw response's id and model without building its
// tree, and reports whether that is all that the span can gain from it.
func (m *Migrator) readResponseID(s source) bool {
	reasons := m.slots[idFinishReasons].list
	if s.attr == nil || len(reasons) == 0 || !m.has(idCacheRead) || !m.has(idReasoning) || !m.has(idInput) ||
		m.lacksCalls() || !m.has(idRequestedNames) && slices.Contains(reasons, finishToolCall) {
		return false
	}
	// Providers write these two first, so the search ends early.
	text := s.attr.Value.Str()
	id, model := gjson.Get(text, "id").Str, gjson.Get(text, "model").Str
	if !strings.HasPrefix(text, "{") || id == "" || model == "" || !ident.Is(id) {
		return false
	}
	m.offerName(idResponseID, id)
	m.offerName(idResponseModel, model)
	return true
}

// readResponseFacts reads the finish reasons and the requested tool calls.
func (m *Migrator) readResponseFacts(choices []messages.Message) {
	if !m.isAnswer() {
		return
	}
	first := len(m.texts)
	for i := range choices {
		m.appendText(strings.Clone(choices[i].FinishReason))
	}
	m.offerListSince(idFinishReasons, first)
	m.offerCalls(idRequestedNames, choices, func(call *messages.Part) string { return call.Name })
	m.offerCalls(idRequestedIDs, choices, func(call *messages.Part) string { return call.ID })
}

func (m *Migrator) offerCalls(id dialect.TargetID, choices []messages.Message, field func(*messages.Part) string) {
	first := len(m.texts)
	for i := range choices {
		for p := range choices[i].Parts {
			if part := &choices[i].Parts[p]; part.Type == messages.PartToolCall {
				m.appendText(strings.Clone(field(part)))
			}
		}
	}
	m.offerListSince(id, first)
}

func (m *Migrator) offerListSince(id dialect.TargetID, first int) {
	if list, result := m.listSince(first, converted); result.ok() {
		m.offer(id, list)
	}
}
