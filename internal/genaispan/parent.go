package genaispan

import "go.opentelemetry.io/collector/pdata/ptrace"

// OTLP's span flags about the parent.
const (
	flagKnowsIfRemote = 0x100
	flagRemote        = 0x200
)

// HasRemoteParent reports whether a span's parent is in another process. It
// falls back on the kind, since older SDKs set no flags.
func HasRemoteParent(span ptrace.Span) bool {
	if span.Flags()&flagKnowsIfRemote != 0 {
		return span.Flags()&flagRemote != 0
	}
	return span.Kind() == ptrace.SpanKindServer || span.Kind() == ptrace.SpanKindConsumer
}
