// Package harnid derives the ids of a Harn tool call, so that it is one span
// whether it is read from Harn's log or sent by its Langfuse sink.
package harnid

import (
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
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

// Identity is equal for the records of a call, and for its retries.
type Identity = otelid.Digest

// Identify uses only what both shapes hold.
func Identify(call *Call) Identity {
	if call.ID == "" {
		return otelid.DigestOf(call.Trace, call.Session, call.Tool, call.Iteration, call.ArgsHash, millis(call.Start), millis(call.End))
	}
	return otelid.DigestOf(call.Trace, call.Session, call.Tool, call.Iteration, call.ID)
}

// Derive gives a call its ids. They depend on its record alone, so every collector
// derives the same ones. The start time tells a retry from the first attempt.
func Derive(call *Call, identity Identity) otelid.IDs {
	attempt := otelid.DigestOf(string(identity[:]), millis(call.Start))
	ids := otelid.IDs{Span: pcommon.SpanID(attempt[:8])}
	switch {
	case !call.HasOwnTrace():
		// Call ids repeat from run to run, so they cannot name a trace.
		ids.Trace = pcommon.TraceID(otelid.DigestOf(string(attempt[:])))
	case otelid.Decode(ids.Trace[:], call.Trace):
		// The user has put the call in an OpenTelemetry trace.
		otelid.Decode(ids.Parent[:], call.Parent)
	default:
		ids.Trace = pcommon.TraceID(otelid.DigestOf(call.Trace))
	}
	return ids
}

// Layer gives the id of a middleware layer below a call.
func Layer(parent pcommon.SpanID, position int) pcommon.SpanID {
	sum := otelid.DigestOf(string(parent[:]), strconv.Itoa(position))
	return pcommon.SpanID(sum[:8])
}

func millis(at pcommon.Timestamp) string { return strconv.FormatInt(at.AsTime().UnixMilli(), 10) }
