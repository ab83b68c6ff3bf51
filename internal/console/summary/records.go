package summary

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// IsGenAI is true of a record with a key of the conventions, or one that gen_ai has left on it.
// That leaves out a nearby record, which has at most lost something.
func IsGenAI(attributes pcommon.Map) bool {
	for key := range attributes.All() {
		if advice.IsOurs(key) && key != semconv.RemovedClasses {
			return true
		}
	}
	return false
}

// IsRunFinding is true of tool_span's record of a loop or a limit.
func IsRunFinding(record plog.LogRecord) bool {
	return record.EventName() == semconv.EventRunLoop || record.EventName() == semconv.EventRunOverLimit
}

func eventNameOf(record plog.LogRecord) string {
	return cmp.Or(genaispan.TextOf(record.Attributes(), semconv.EventName), record.EventName())
}
