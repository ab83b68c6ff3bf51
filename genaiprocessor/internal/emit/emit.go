// Package emit bounds the content that has passed the gate, and writes it to its
// record in the configured format. Nothing else writes converted content.
package emit

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/truncate"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Settings hold for every record.
type Settings struct {
	// Structured writes a span's content as maps and arrays, not as JSON text.
	Structured bool
	// AsEvents writes a span's messages as one span event each.
	AsEvents bool
	// MaxBytes bounds each value as it is written.
	MaxBytes int
}

// Writer writes to one record after another.
type Writer struct {
	Settings
	limit  truncate.Limit
	parser jsontree.Parser
}

// NewWriter returns a Writer that counts in counts.
func NewWriter(settings Settings, counts *tally.Counts) *Writer {
	return &Writer{Settings: settings, limit: truncate.Limit{MaxBytes: settings.MaxBytes, Tally: counts}}
}

// Span writes a span's content.
func (w *Writer) Span(span ptrace.Span, passed gate.Passed) {
	contents := passed.Contents()
	if w.AsEvents {
		w.events(span, contents)
	}
	for i := range contents {
		if content := &contents[i]; !w.AsEvents || content.Form != migrate.FormMessages {
			w.attribute(span.Attributes(), content, w.Structured)
		}
	}
	w.parser.Reset()
}

// Log writes a log record's content, which is always structured.
func (w *Writer) Log(log plog.LogRecord, passed gate.Passed) {
	contents := passed.Contents()
	for i := range contents {
		w.attribute(log.Attributes(), &contents[i], true)
	}
	w.parser.Reset()
}

func (w *Writer) attribute(attributes pcommon.Map, content *migrate.Content, structured bool) {
	tree := content.Tree(&w.parser)
	items := len(tree.Items)
	fitted := w.limit.Fit(&tree, shapeOf(content))
	if !fitted.OK {
		return
	}
	if dropped := items - len(tree.Items); dropped > 0 && content.Form == migrate.FormMessages {
		if earlier, ok := attributes.Get(semconv.DroppedMessages); ok {
			dropped += int(earlier.Int())
		}
		attributes.PutInt(semconv.DroppedMessages, int64(dropped))
	}
	switch {
	case tree.Kind == jsontree.String:
		attributes.PutStr(content.Key, tree.Text)
	case structured && content.Form != migrate.FormText:
		tree.CopyTo(attributes.PutEmpty(content.Key))
	default:
		attributes.PutStr(content.Key, string(fitted.JSON))
	}
}

func shapeOf(content *migrate.Content) truncate.Shape {
	switch {
	case content.Form == migrate.FormMessages:
		return truncate.Messages
	case content.Form == migrate.FormText, content.Form == migrate.FormValue && content.Value.Kind != jsontree.Array:
		return truncate.FreeForm
	}
	return truncate.List
}
