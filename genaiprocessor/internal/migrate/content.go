package migrate

import (
	"slices"
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// moveContent moves each content attribute's best source to it. The other
// sources stay under their own keys.
func (m *Migrator) moveContent() {
	m.gatherSources()
	for _, s := range m.sources {
		if s.row.EventList {
			m.moveEventList(s)
			continue
		}
		target := m.destination(s.row)
		// A source that stays is parsed only for what it tells of the response.
		answers := target == semconv.OutputMessages && (m.mayHoldResponseFacts(s) || m.lacksCalls())
		stays := m.Closed || m.rec.Content(target) != nil
		if stays && !answers {
			if s.attr != nil && !m.reopened && looksCut(s.attr.Value.Str()) {
				m.malformed(record.FaultJSON)
			}
			continue
		}
		if stays && m.readResponseID(s) {
			continue
		}
		if s.row.Part == dialect.PartText || s.row.Part == dialect.PartReasoning {
			m.moveTextPiece(s)
			continue
		}
		tree, shape := m.parseSource(s)
		if shape != shapeUnreadable && (m.move(s, target, tree, shape) || m.setAside(s, tree, shape)) {
			m.take(s)
		}
	}
}

// destination says which attribute a row's content belongs in.
func (m *Migrator) destination(row *dialect.Content) string {
	if row.To != semconv.Input && row.To != semconv.Output {
		return row.To
	}
	input, output := semconv.Input, semconv.Output
	switch m.rec.Kind {
	case semconv.KindInference, semconv.KindAgent:
		input, output = semconv.InputMessages, semconv.OutputMessages
	case semconv.KindTool:
		input, output = semconv.ToolCallArguments, semconv.ToolCallResult
	case semconv.KindRetrieval:
		input, output = semconv.RetrievalQueryText, semconv.RetrievalDocuments
	case semconv.KindUnknown:
		// The conventions' own old keys hold messages wherever they are.
		if row.Key == semconv.LegacyPrompt || row.Key == semconv.LegacyCompletion {
			input, output = semconv.InputMessages, semconv.OutputMessages
		}
	}
	if row.To == semconv.Input {
		return input
	}
	return output
}

// move reports whether the source's content has arrived.
func (m *Migrator) move(s source, target string, tree *jsontree.Node, shape shape) bool {
	switch target {
	case semconv.ToolCallArguments:
		return m.arriveAsObject(target, policy.ToolArguments, *tree)
	case semconv.ToolCallResult:
		return m.arriveAsObject(target, policy.ToolResults, *tree)
	case semconv.PromptVariables:
		return m.arriveAsObject(target, policy.Input, *tree)
	case semconv.ToolDescription:
		return m.arrive(record.Content{Key: target, Class: policy.ToolDefinitions, Value: asWritten(s, tree)})
	case semconv.RetrievalQueryText:
		return m.arrive(record.Content{Key: target, Class: policy.Documents, Value: asWritten(s, tree)})
	case semconv.Input, semconv.Output:
		return m.arriveAsText(target, s.row.Class, asWritten(s, tree))
	}
	if shape == shapeBroken {
		return false
	}
	if isEmpty(tree) {
		return true
	}
	switch target {
	case semconv.InputMessages:
		return m.moveInput(s, tree)
	case semconv.OutputMessages:
		return m.moveOutput(s, tree)
	case semconv.SystemInstructions:
		parts, ok := message.ReadSystem(&m.rec.Parser, tree)
		return ok && m.arrive(record.Content{Key: target, Form: record.FormSystem, Parts: parts})
	case semconv.ToolDefinitions:
		tools, ok := message.ReadTools(&m.rec.Parser, tree)
		return ok && m.arrive(record.Content{Key: target, Form: record.FormTools, Tools: tools})
	}
	return tree.Kind == jsontree.Array &&
		m.arrive(record.Content{Key: target, Form: record.FormValue, Class: policy.Documents, Value: asDocuments(tree)})
}

// setAside finds a place for content that does not fit its attribute, so that
// it is neither lost nor published as valid. Others' keys can keep theirs.
func (m *Migrator) setAside(s source, tree *jsontree.Node, shape shape) bool {
	if m.rec.Content(m.destination(s.row)) != nil {
		return false
	}
	own := s.row.Key == s.row.To
	if own && shape != shapeBroken && !m.Closed {
		m.malformed(record.FaultJSON)
	}
	value := asWritten(s, tree)
	key, extras := "", semconv.RequestExtras
	switch s.row.To {
	case semconv.Input, semconv.InputMessages:
		key = semconv.Input
	case semconv.Output, semconv.OutputMessages:
		key, extras = semconv.Output, semconv.ResponseExtras
	case semconv.RetrievalDocuments, semconv.MemoryRecords:
		extras = semconv.ResponseExtras
	}
	if key != "" && s.row.Part == "" && m.arriveAsText(key, s.row.Class, value) {
		return true
	}
	return own && m.addExtras(extras, value.Named(s.row.Key))
}

// addExtras keeps members of a request or a response that have no attribute.
func (m *Migrator) addExtras(key string, members ...jsontree.Node) bool {
	if extras := m.rec.Content(key); extras != nil {
		extras.Value.Items = append(slices.Clip(extras.Value.Items), members...)
		return true
	}
	return len(members) == 0 || m.arriveAsText(key, policy.Mixed, jsontree.Map(members...))
}

// asWritten prefers a source's own text to the tree that was read from it.
func asWritten(s source, tree *jsontree.Node) jsontree.Node {
	if tree.Kind != jsontree.String && s.attr != nil && s.attr.Value.Type() == pcommon.ValueTypeStr {
		return jsontree.Str(s.attr.Value.Str())
	}
	return *tree
}

// arriveAsObject wraps what is no object, since the conventions allow no other.
func (m *Migrator) arriveAsObject(key string, class policy.Class, value jsontree.Node) bool {
	if value.Kind != jsontree.Object {
		value = jsontree.Map(value.Named(semconv.WrappedValue))
	}
	return m.arrive(record.Content{Key: key, Form: record.FormValue, Class: class, Value: value})
}

// asDocuments makes each item an object whose id is a string and whose score
// is a number.
func asDocuments(list *jsontree.Node) jsontree.Node {
	documents := make([]jsontree.Node, len(list.Items))
	for i, item := range list.Items {
		if inner := item.Get("document"); inner != nil && len(item.Items) == 1 {
			item = inner.Named("")
		}
		if item.Kind != jsontree.Object {
			item = jsontree.Map(item.Named("content"))
		}
		if id := item.Get("id"); id.Is(jsontree.Number) {
			id.Kind = jsontree.String
		}
		if score := item.Get("score"); score.Is(jsontree.String) {
			if number, err := strconv.ParseFloat(score.Text, 64); err == nil && isFinite(number) {
				score.Kind, score.Text = jsontree.Number, strconv.FormatFloat(number, 'g', -1, 64)
			}
		}
		documents[i] = item
	}
	return jsontree.List(documents...)
}
