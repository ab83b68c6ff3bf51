package mapping

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/chat"
)

// input gives the best input that the span has. Any other goes to metadata.
func (m *mapper) input(isTool bool) string {
	has := &m.source.best
	switch {
	case has[fieldOwnInput] != nil:
		return m.verbatim(fieldOwnInput)
	case has[fieldToolArguments] != nil && isTool:
		return m.toolValue(fieldToolArguments)
	case has[fieldInputMessages] != nil:
		messages, ok := m.messages(fieldInputMessages)
		if !ok {
			return m.verbatim(fieldInputMessages)
		}
		return m.conversation(messages)
	}
	if messages := m.eventMessages(inputRoles); messages != nil {
		return m.conversation(messages)
	}
	switch {
	case has[fieldOtherInput] != nil:
		return m.verbatim(fieldOtherInput)
	case has[fieldInstructions] != nil:
		return m.conversation(nil)
	case has[fieldToolArguments] != nil:
		return m.toolValue(fieldToolArguments)
	}
	return ""
}

func (m *mapper) output(isTool bool) string {
	has := &m.source.best
	switch {
	case has[fieldOwnOutput] != nil:
		return m.verbatim(fieldOwnOutput)
	case has[fieldToolResult] != nil && isTool:
		return m.toolValue(fieldToolResult)
	case has[fieldOutputMessages] != nil:
		messages, ok := m.messages(fieldOutputMessages)
		if !ok {
			return m.verbatim(fieldOutputMessages)
		}
		return listJSON(messages)
	}
	if messages := m.eventMessages(outputRoles); messages != nil {
		return listJSON(messages)
	}
	switch {
	case has[fieldOtherOutput] != nil:
		return m.verbatim(fieldOtherOutput)
	case has[fieldToolResult] != nil:
		return m.toolValue(fieldToolResult)
	}
	return ""
}

func (m *mapper) messages(f field) ([]jsontree.Node, bool) {
	tree, ok := m.structure(f)
	if !ok {
		return nil, false
	}
	m.source.take(f)
	return chat.Messages(&tree), true
}

// conversation adds the system instructions and the tools to messages.
func (m *mapper) conversation(messages []jsontree.Node) string {
	if m.source.best[fieldInstructions] != nil {
		instructions, ok := m.structure(fieldInstructions)
		if !ok {
			instructions = jsontree.Str(m.verbatim(fieldInstructions))
		}
		m.source.take(fieldInstructions)
		messages = chat.WithInstructions(&instructions, messages)
	}
	if m.source.best[fieldToolDefinitions] != nil {
		if definitions, ok := m.structure(fieldToolDefinitions); ok {
			m.source.take(fieldToolDefinitions)
			request := chat.WithTools(&definitions, messages)
			return request.JSON()
		}
	}
	return listJSON(messages)
}

// toolValue undoes the {"value": ...} around arguments or a result that are not
// the object that the conventions ask for.
func (m *mapper) toolValue(f field) string {
	v := m.source.best[f].value
	if v.Type() == pcommon.ValueTypeStr && !strings.HasPrefix(v.Str(), `{"value":`) {
		return m.verbatim(f)
	}
	tree, _ := m.structure(f)
	if inner := tree.Get("value"); inner != nil && len(tree.Items) == 1 && inner.Kind != jsontree.Object {
		m.source.take(f)
		return textOrJSON(inner)
	}
	return m.verbatim(f)
}

// verbatim takes a field as it is: a string whole or cut, anything else as JSON.
func (m *mapper) verbatim(f field) string {
	m.source.take(f)
	tree := m.node(m.source.best[f].value)
	return textOrJSON(&tree)
}

// structure reads content that should be an array or an object.
func (m *mapper) structure(f field) (jsontree.Node, bool) {
	tree, err := m.decode(m.source.best[f].value)
	if err != nil {
		m.stats.MalformedContent++
	}
	return tree, tree.Kind == jsontree.Array || tree.Kind == jsontree.Object
}
