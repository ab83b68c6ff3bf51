package record

import (
	"hash/maphash"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

var fingerprintSeed = maphash.MakeSeed()

// Fingerprint is the same, within one process, for the records that one span or
// result gives each time it is sent. It leaves out what is inherited, which may
// grow between two tries.
func Fingerprint(span ptrace.Span, salt uint64) uint64 {
	identity := struct {
		salt         uint64
		trace        pcommon.TraceID
		span         pcommon.SpanID
		end          pcommon.Timestamp
		usage, score string
	}{salt: salt, trace: span.TraceID(), span: span.SpanID(), end: span.EndTimestamp()}
	if usage, found := span.Attributes().Get(KeyUsage); found {
		identity.usage = usage.Str()
	} else if id, found := span.Attributes().Get(keyScoreID); found {
		identity.score, identity.end = id.Str(), 0
	}
	return maphash.Comparable(fingerprintSeed, identity)
}
