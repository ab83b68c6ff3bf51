package event

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
)

// IDs place a span.
type IDs struct {
	Trace        pcommon.TraceID
	Span, Parent pcommon.SpanID
}

// Digest stands for a list of texts.
type Digest [16]byte

// DigestOf is equal only for equal lists.
func DigestOf(parts ...string) Digest {
	var input []byte
	for _, part := range parts {
		input = append(binary.AppendUvarint(input, uint64(len(part))), part...)
	}
	return digestOfBytes(input)
}

func digestOfBytes(input []byte) Digest {
	sum := sha256.Sum256(input)
	return Digest(sum[:16])
}

// TraceID keeps the digits of a hex id or a UUID. It hashes any other id as the
// SDKs' create_trace_id(seed) does, so that an application can work out the result.
func TraceID(id string) pcommon.TraceID {
	if ident.IsUUID(id) {
		if raw, err := hex.DecodeString(strings.ReplaceAll(id, "-", "")); err == nil && len(raw) == len(pcommon.TraceID{}) && !pcommon.TraceID(raw).IsEmpty() {
			return pcommon.TraceID(raw)
		}
	}
	return pcommon.TraceID(digestOfBytes([]byte(id)))
}

// SpanID keeps a hex id. It hashes any other with its trace, in which alone it need be unique.
func SpanID(trace pcommon.TraceID, id string) pcommon.SpanID {
	if raw, err := hex.DecodeString(id); err == nil && len(raw) == len(pcommon.SpanID{}) && !pcommon.SpanID(raw).IsEmpty() {
		return pcommon.SpanID(raw)
	}
	return DerivedSpanID(trace, "observation", id)
}

// DerivedSpanID is the same in every collector.
func DerivedSpanID(trace pcommon.TraceID, role, id string) pcommon.SpanID {
	sum := DigestOf(string(trace[:]), role, id)
	return pcommon.SpanID(sum[:8])
}
