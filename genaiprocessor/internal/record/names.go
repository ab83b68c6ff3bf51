package record

import (
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// logNames returns the dialects that a log record's name identifies. Rust puts
// a source line in the event name field, so the attribute counts too, and
// Claude Code gives the qualified name only as the body.
func logNames(lookup *dialect.Lookup, log plog.LogRecord) dialect.Set {
	found := lookup.NamePrefix(log.EventName())
	if name, ok := log.Attributes().Get(semconv.EventName); ok {
		found |= lookup.NamePrefix(name.Str())
	}
	if body := log.Body().Str(); found == 0 {
		if named := lookup.NamePrefix(body); named != 0 && ident.Is(body) {
			return named
		}
	}
	return found
}
