package migrate

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/messages"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// addMissingCalls completes an answer that came without its tool calls from a
// source that holds nothing else, and reports whether it did. LiteLLM writes
// the two apart.
func (m *Migrator) addMissingCalls(source *messages.Conversation) bool {
	if !m.lacksCalls() || len(source.Extras.Items) > 0 {
		return false
	}
	answer := &m.rec.Content(semconv.OutputMessages).Messages[0]
	parts := slices.Clip(answer.Parts)
	for i := range source.Messages {
		for _, part := range source.Messages[i].Parts {
			if part.Type != messages.PartToolCall {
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
		!slices.ContainsFunc(output.Messages[0].Parts, func(part messages.Part) bool { return part.Type == messages.PartToolCall })
}
