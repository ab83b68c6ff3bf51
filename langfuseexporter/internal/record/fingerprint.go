package record

import (
	"hash/maphash"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

var seed = maphash.MakeSeed()

// Identity tells apart the spans and scores that records stand for, within one
// process. Trimming does not change it. In two halves, it packs with a Digest.
type Identity [2]uint32

// Digest stands for what a record says. It is never zero.
type Digest uint32

// Identify gives the identity of a record. An application changes a score by
// sending its id again, whereas a span with another end is another record.
func Identify(span ptrace.Span, salt uint64) Identity {
	identity := struct {
		salt  uint64
		trace pcommon.TraceID
		span  pcommon.SpanID
		end   pcommon.Timestamp
		score string
	}{salt: salt, trace: span.TraceID(), span: span.SpanID()}
	if id, isScore := span.Attributes().Get(KeyScoreID); isScore {
		identity.score = id.Str()
	} else {
		identity.end = span.EndTimestamp()
	}
	sum := maphash.Comparable(seed, identity)
	return Identity{uint32(sum), uint32(sum >> 32)}
}

// DigestOf is the same each time that one span or result is sent. So it leaves out
// a score's time, which may be that of its arrival, and what is inherited, which
// may grow between two tries, among the span's attributes too. A root's trace attributes are its own.
func DigestOf(span ptrace.Span) Digest {
	_, isScore := span.Attributes().Get(KeyScoreID)
	inherits := isScore || !span.ParentSpanID().IsEmpty()
	sum := maphash.String(seed, span.Name())
	if !isScore {
		sum += maphash.Comparable(seed, span.StartTimestamp())
	}
	for key, value := range span.Attributes().All() {
		if !inherits || !inherited(key) || key == KeySession && span.TraceID().IsEmpty() {
			text := value.AsString()
			if key == KeyMetadata {
				text, _, _ = strings.Cut(strings.TrimSuffix(text, "}"), `,"`+MetadataAttributes+`":`)
			}
			sum += maphash.Comparable(seed, [2]string{key, text})
		}
	}
	return max(Digest(sum), 1)
}

func inherited(key string) bool {
	switch key {
	case KeySession, KeyUser, KeyEnvironment, KeyRelease, KeyVersion, KeyTraceName, KeyTags, KeyTraceMetadata,
		KeyTraceInput, KeyTraceOutput, KeyAsRoot, KeyAppRoot:
		return true
	}
	return false
}
