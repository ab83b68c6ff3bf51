package migrate

import (
	"cmp"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// chunk is a piece of streamed output.
type chunk struct {
	sequence int64
	text     string
	// key is where in the event's attributes the text is.
	key        string
	attributes pcommon.Map
}

func (m *Migrator) readChunk(chunks []chunk, known *dialect.Event, attributes pcommon.Map) []chunk {
	if details, ok := attributes.Get(known.Details); ok && !m.has(idFinishReasons) && m.isAnswer() {
		tree, _ := m.parse(details)
		m.offerName(idFinishReasons, tree.Get("finish_reason").String())
	}
	text, ok := attributes.Get(known.Chunk)
	if !ok || m.Closed || text.Type() != pcommon.ValueTypeStr {
		return chunks
	}
	c := chunk{sequence: int64(len(chunks)), text: text.Str(), key: known.Chunk, attributes: attributes}
	if sequence, ok := attributes.Get(known.Sequence); ok {
		if number, ok := parseInteger(sequence.AsString()); ok {
			c.sequence = number
		}
	}
	return append(chunks, c)
}

// joinChunks makes one text of the chunks, even when the span has the output
// already: redaction must see an address that is split over two.
func (m *Migrator) joinChunks(chunks []chunk) {
	if len(chunks) == 0 {
		return
	}
	slices.SortStableFunc(chunks, func(a, b chunk) int { return cmp.Compare(a.sequence, b.sequence) })
	var joined strings.Builder
	for _, c := range chunks {
		joined.WriteString(c.text)
	}
	text := joined.String()
	output := m.rec.Content(semconv.OutputMessages)
	switch {
	case output == nil && m.rec.Content(semconv.ToolCallResult) == nil:
		m.outputPieces = append(m.outputPieces, message.Part{Type: message.PartText, Content: text})
	case output != nil && holdsText(output.Messages, text):
	case !m.arriveAsText(semconv.Output, policy.Output, jsontree.Str(text)):
		return
	}
	for _, c := range chunks {
		c.attributes.Remove(c.key)
	}
}

func holdsText(list []message.Message, text string) bool {
	return slices.ContainsFunc(list, func(msg message.Message) bool {
		return slices.ContainsFunc(msg.Parts, func(part message.Part) bool { return part.Content == text })
	})
}
