package genaiprocessor

import (
	"hash/maphash"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// loggedFingerprints are for the coding agents whose tool spans lack the arguments that their
// log records have. The span that is made from such a record is dropped as a repeat.
type loggedFingerprints struct {
	seed   maphash.Seed
	byCall bounded.Recent[uint64, string]
}

func newLoggedFingerprints() *loggedFingerprints {
	return &loggedFingerprints{seed: maphash.MakeSeed(), byCall: bounded.Recent[uint64, string]{Size: rememberedCallIDs}}
}

func (f *loggedFingerprints) key(trace pcommon.TraceID, attributes pcommon.Map) (key uint64, ok bool) {
	id := genaispan.TextOf(attributes, semconv.ToolCallID)
	return maphash.Comparable(f.seed, callID{trace: trace, text: id}), id != ""
}

func (f *loggedFingerprints) note(log plog.LogRecord) {
	if fingerprint := shortText(log.Attributes(), semconv.ToolFingerprint); fingerprint != "" {
		if key, ok := f.key(log.TraceID(), log.Attributes()); ok {
			f.byCall.Put(key, fingerprint, nil)
		}
	}
}

func (f *loggedFingerprints) give(tool ptrace.Span) {
	if key, ok := f.key(tool.TraceID(), tool.Attributes()); ok && genaispan.TextOf(tool.Attributes(), semconv.ToolFingerprint) == "" {
		if fingerprint, found := f.byCall.Get(key); found {
			tool.Attributes().PutStr(semconv.ToolFingerprint, fingerprint)
		}
	}
}
