package migrate

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// isAnswer reports whether the record's output is one model's response, which
// holds metadata. A log record with no operation is taken for a choice.
func (m *Migrator) isAnswer() bool {
	return !m.migrated && !m.has(idStep) && (m.rec.Kind == semconv.KindInference || m.Operation() == "")
}

// lacksResponseFacts reports whether the output is worth parsing for metadata.
func (m *Migrator) lacksResponseFacts() bool {
	return m.isAnswer() && (!m.has(idFinishReasons) || !m.has(idResponseID) || !m.has(idInput) || m.lacksCallNames())
}

// mayHoldResponseFacts spares the parsing of output that cannot have what the
// span lacks. Only a raw response has an id or usage.
func (m *Migrator) mayHoldResponseFacts(s source) bool {
	if s.row.To == semconv.Output || !m.isAnswer() {
		return m.lacksResponseFacts()
	}
	wantsReason, wantsCalls := !m.has(idFinishReasons), !m.has(idRequestedNames)
	// "eason" finds both finish_reason and stopReason.
	mentions := func(text string) bool {
		return wantsCalls && (s.row.Part == dialect.PartToolCalls || strings.Contains(text, "tool") || strings.Contains(text, "function")) ||
			wantsReason && (strings.Contains(text, "eason") || strings.Contains(text, "status"))
	}
	for a := range m.members(s) {
		switch kind, text := a.Value.Type(), a.Value.Str(); {
		case s.attr != nil && s.row.Part == "" && (kind != pcommon.ValueTypeStr || strings.HasPrefix(text, "{")):
			return m.lacksResponseFacts()
		case mentions(a.Name) || mentions(text):
			return true
		}
	}
	return false
}

// readResponseID reads the id and the model of an OpenAI response without
// building its tree, and reports whether the span can gain no more from it.
func (m *Migrator) readResponseID(s source) bool {
	if s.attr == nil || s.row.Part != "" || !m.hasUsageAndOutcome() {
		return false
	}
	text := s.attr.Value.Str()
	if !strings.HasPrefix(text, "{") {
		return false
	}
	var id, model, object string
	for key, member := range gjson.Parse(text).ForEach {
		switch key.Str {
		case "id":
			id = member.Str
		case "model":
			model = member.Str
		case "object":
			object = member.Str
		}
		if id != "" && model != "" && object != "" {
			break
		}
	}
	// A model's own answer in JSON can have an id and a model too, and is content.
	if !slices.Contains(responseObjects, object) || id == "" || model == "" || !ident.Is(id) {
		return false
	}
	m.offerName(idResponseID, id)
	m.offerName(idResponseModel, model)
	return true
}

// responseObjects are the values of "object" in OpenAI's responses.
var responseObjects = []string{"chat.completion", "response", "text_completion"}

// hasUsageAndOutcome reports whether the span has the counts, the finish
// reasons and the tool calls that an OpenAI response would give it.
func (m *Migrator) hasUsageAndOutcome() bool {
	usage := m.has(idInput) && m.has(idOutput) && m.has(idCacheRead) && m.has(idReasoning) && m.cache != cacheSaidExcluded
	return usage && m.has(idFinishReasons) && !m.lacksCallNames() && !m.lacksCalls()
}

// lacksCallNames reports whether the model asked for tools that the span does not name.
func (m *Migrator) lacksCallNames() bool {
	return !m.has(idRequestedNames) && slices.Contains(m.list(idFinishReasons), semconv.FinishToolCall)
}

// readResponseFacts reads the finish reasons and the requested tool calls.
func (m *Migrator) readResponseFacts(choices []message.Message) {
	if !m.isAnswer() {
		return
	}
	first := len(m.texts)
	for i := range choices {
		m.appendText(strings.Clone(choices[i].FinishReason))
	}
	m.offerListSince(idFinishReasons, first)
	m.offerCalls(idRequestedNames, choices, func(call *message.Part) string { return call.Name })
	m.offerCalls(idRequestedIDs, choices, func(call *message.Part) string { return call.ID })
}

func (m *Migrator) offerCalls(id dialect.TargetID, choices []message.Message, field func(*message.Part) string) {
	first := len(m.texts)
	for i := range choices {
		for p := range choices[i].Parts {
			if part := &choices[i].Parts[p]; part.Type == message.PartToolCall {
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
