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
		salt  uint64
		trace pcommon.TraceID
		span  pcommon.SpanID
		end   pcommon.Timestamp
		usage string
		score Score
	}{salt: salt, trace: span.TraceID(), span: span.SpanID(), end: span.EndTimestamp()}
	if usage, found := span.Attributes().Get(KeyUsage); found {
		identity.usage = usage.Str()
	} else if _, found := span.Attributes().Get(KeyScoreID); found {
		s := ReadScore(span) // An application changes a score by sending its id again.
		identity.score, identity.end = Score{ID: s.ID, Value: s.Value, Label: s.Label, Comment: s.Comment}, 0
	}
	return maphash.Comparable(fingerprintSeed, identity)
}
