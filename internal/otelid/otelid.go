// Package otelid makes trace and span ids for sources that have none, or have them as text.
// Backends keep these ids, so what it derives must never change.
package otelid

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// IDs place a span.
type IDs struct {
	Trace        pcommon.TraceID
	Span, Parent pcommon.SpanID
}

// Digest stands for its input, and has the size of a trace id.
type Digest [16]byte

// DigestOf is equal only for equal lists.
func DigestOf(parts ...string) Digest {
	input := make([]byte, 0, 256)
	for _, part := range parts {
		input = append(binary.AppendUvarint(input, uint64(len(part))), part...)
	}
	return DigestOfBytes(input)
}

// DigestOfBytes is the start of the input's SHA-256.
func DigestOfBytes(input []byte) Digest {
	sum := sha256.Sum256(input)
	return Digest(sum[:16])
}

// Decode fills id if text is a valid one: hex, of that size and not all zero.
func Decode(id []byte, text string) bool {
	if len(text) != hex.EncodedLen(len(id)) {
		return false
	}
	decoded, err := hex.DecodeString(text)
	if err != nil || string(decoded) == string(make([]byte, len(id))) {
		return false
	}
	copy(id, decoded)
	return true
}
