package migrate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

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
