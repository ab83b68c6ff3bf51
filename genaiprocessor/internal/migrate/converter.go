package migrate

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Converter takes the content out of one record after another. What it returns
// is valid until its next call. Content that has no place in the conventions
// stays in the record.
type Converter struct {
	view
	contents []Content
	// These are the parts of messages that a dialect keeps under several keys.
	inputPieces, outputPieces []message.Part
}

// NewConverter returns a Converter that counts in counts.
func NewConverter(settings *Settings, counts *tally.Counts) *Converter {
	return &Converter{view: view{Settings: settings, tally: counts}}
}

// Span converts the content of a span that a Reader has described.
func (c *Converter) Span(span ptrace.Span, meta Metadata) []Content {
	c.begin(span.Attributes(), meta)
	c.moveSources()
	c.moveEvents(span)
	c.finishMessages()
	if c.ForEvents {
		c.shapeForEvents()
	}
	c.dropRemoved(span.Attributes())
	return c.contents
}

// Log is Span for a log record.
func (c *Converter) Log(log plog.LogRecord, meta Metadata) []Content {
	c.begin(log.Attributes(), meta)
	c.moveSources()
	if c.moveBody(log.Body()) {
		pcommon.NewValueEmpty().CopyTo(log.Body())
	}
	c.finishMessages()
	c.dropRemoved(log.Attributes())
	return c.contents
}

func (c *Converter) begin(attributes pcommon.Map, meta Metadata) {
	c.open(attributes, meta)
	c.contents, c.inputPieces, c.outputPieces = c.contents[:0], nil, nil
}

// moveEvents moves messages and streamed chunks out of the span's events. The
// gate drops the events that this leaves without content.
func (c *Converter) moveEvents(span ptrace.Span) {
	var input, output []message.Message
	var chunks []chunk
	wantsInput := c.content(semconv.InputMessages) == nil && len(c.inputPieces) == 0
	wantsOutput := c.content(semconv.OutputMessages) == nil && len(c.outputPieces) == 0
	for _, event := range span.Events().All() {
		switch known, _ := c.Lookup.Event(event.Name()); {
		case known == nil:
		case known.Chunk != "":
			chunks = appendChunk(chunks, known, event.Attributes())
		case known.Choice && wantsOutput:
			output = c.takeMessage(output, known, event.Attributes())
		case known.Role != "" && !known.Choice && wantsInput:
			input = c.takeMessage(input, known, event.Attributes())
		}
	}
	c.addMessages(semconv.InputMessages, input)
	c.addMessages(semconv.OutputMessages, output)
	c.joinChunks(chunks)
}

func (c *Converter) takeMessage(list []message.Message, event *dialect.Event, attributes pcommon.Map) []message.Message {
	read, keys, ok := c.messageOfEvent(event, attributes)
	if !ok {
		return list
	}
	attributes.RemoveIf(func(key string, _ pcommon.Value) bool { return slices.Contains(keys, key) })
	return append(list, read)
}

// moveBody reports whether a log record's body has moved: as a message, or as a
// plain line whose content is then gated in its own class.
func (c *Converter) moveBody(body pcommon.Value) bool {
	if event, _ := c.Lookup.Event(c.meta.name); event != nil && event.Role != "" {
		key := semconv.InputMessages
		if event.Choice {
			key = semconv.OutputMessages
		}
		if c.content(key) != nil {
			return false
		}
		read, ok := c.messageOfLog(event, body)
		if ok {
			c.addMessages(key, []message.Message{read})
		}
		return ok
	}
	for d := range c.Lookup.Each(c.meta.Dialects) {
		for i := range d.Bodies {
			row := &d.Bodies[i]
			if rest, ok := strings.CutPrefix(body.Str(), row.Key); ok {
				return c.move(source{row: row}, row.To, new(jsontree.Str(strings.TrimSpace(rest))), shapeText)
			}
		}
	}
	return false
}

// content returns what is on its way to a key, or nil.
func (c *Converter) content(key string) *Content {
	for i := range c.contents {
		if c.contents[i].Key == key {
			return &c.contents[i]
		}
	}
	return nil
}

// add reports false if a better source has filled the content's key.
func (c *Converter) add(content Content) bool {
	if c.content(content.Key) != nil {
		return false
	}
	c.contents = append(c.contents, content)
	return true
}

// addText is add for the keys of ours that take any text.
func (c *Converter) addText(key string, class policy.Class, value jsontree.Node) bool {
	return c.find(key) == nil && c.add(Content{Key: key, Form: FormText, Class: class, Value: value})
}

// addObject wraps what is no object, since the conventions allow no other.
func (c *Converter) addObject(key string, class policy.Class, value jsontree.Node) bool {
	if value.Kind != jsontree.Object {
		value = jsontree.Map(value.Named(semconv.WrappedValue))
	}
	return c.add(Content{Key: key, Form: FormValue, Class: class, Value: value})
}

// take removes a source whose content has been added.
func (c *Converter) take(s source) {
	for a := range c.members(s) {
		a.removed = true
	}
}
