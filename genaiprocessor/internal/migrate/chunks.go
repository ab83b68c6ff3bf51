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

func appendChunk(chunks []chunk, known *dialect.Event, attributes pcommon.Map) []chunk {
	text, ok := attributes.Get(known.Chunk)
	if !ok || text.Type() != pcommon.ValueTypeStr {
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
func (c *Converter) joinChunks(chunks []chunk) {
	if len(chunks) == 0 {
		return
	}
	slices.SortStableFunc(chunks, func(a, b chunk) int { return cmp.Compare(a.sequence, b.sequence) })
	var joined strings.Builder
	for _, piece := range chunks {
		joined.WriteString(piece.text)
	}
	text := joined.String()
	output := c.content(semconv.OutputMessages)
	switch {
	case output == nil && c.content(semconv.ToolCallResult) == nil:
		c.outputPieces = append(c.outputPieces, message.Part{Type: message.PartText, Content: text})
	case output != nil && holdsText(output.Messages, text):
	case !c.addText(semconv.Output, policy.Output, jsontree.Str(text)):
		return
	}
	for _, piece := range chunks {
		piece.attributes.Remove(piece.key)
	}
}

func holdsText(list []message.Message, text string) bool {
	return slices.ContainsFunc(list, func(msg message.Message) bool {
		return slices.ContainsFunc(msg.Parts, func(part message.Part) bool { return part.Content == text })
	})
}
