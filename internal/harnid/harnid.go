// Package harnid derives the ids of a Harn tool call, so that it is one span
// whether it is read from Harn's log or sent by its Langfuse sink.
package harnid

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// sessionlessPrefix starts the trace id that Harn makes up from a call id.
const sessionlessPrefix = "tool_call:"

// Call is what the ids are derived from.
type Call struct {
	// Trace, Parent and ID are Harn's ids: any text, or none.
	Trace, Parent, ID string
	Session, Tool     string
	ArgsHash          string
	Iteration         string
	Start, End        pcommon.Timestamp
}

// HasOwnTrace reports whether Trace names a session or a trace of the user's,
// and not just this call.
func (c *Call) HasOwnTrace() bool { return c.Trace != "" && c.Trace != sessionlessPrefix+c.ID }

// IDs place a call's span. They depend on its record alone, so every collector
// derives the same ones.
type IDs struct {
	Trace        pcommon.TraceID
	Span, Parent pcommon.SpanID
}

// Identity is equal for the records of a call, and for its retries.
type Identity [16]byte

// Identify uses only what both shapes hold.
func Identify(call *Call) Identity {
	if call.ID == "" {
		return digest(call.Trace, call.Session, call.Tool, call.Iteration, call.ArgsHash, millis(call.Start), millis(call.End))
	}
	return digest(call.Trace, call.Session, call.Tool, call.Iteration, call.ID)
}

// Derive gives a call its ids. The start time tells a retry from the first attempt.
func Derive(call *Call, identity Identity) IDs {
	attempt := digest(string(identity[:]), millis(call.Start))
	ids := IDs{Span: pcommon.SpanID(attempt[:8])}
	switch {
	case !call.HasOwnTrace():
		// Call ids repeat from run to run, so they cannot name a trace.
		ids.Trace = pcommon.TraceID(digest(string(attempt[:])))
	case decodeID(ids.Trace[:], call.Trace):
		// The user has put the call in an OpenTelemetry trace.
		decodeID(ids.Parent[:], call.Parent)
	default:
		ids.Trace = pcommon.TraceID(digest(call.Trace))
	}
	return ids
}

// Layer gives the id of a middleware layer below a call.
func Layer(parent pcommon.SpanID, position int) pcommon.SpanID {
	sum := digest(string(parent[:]), strconv.Itoa(position))
	return pcommon.SpanID(sum[:8])
}

// decodeID fills id if text is a valid one: hex, of that size and not all zero.
func decodeID(id []byte, text string) bool {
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

func millis(at pcommon.Timestamp) string { return strconv.FormatInt(at.AsTime().UnixMilli(), 10) }

func digest(parts ...string) Identity {
	input := make([]byte, 0, 256)
	for _, part := range parts {
		input = append(binary.AppendUvarint(input, uint64(len(part))), part...)
	}
	sum := sha256.Sum256(input)
	return Identity(sum[:16])
}
