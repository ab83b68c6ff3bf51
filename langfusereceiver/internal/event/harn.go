package event

import (
	"cmp"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/harnid"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const harnNamePrefix = "tool_call."

// isHarnCall knows Harn's Langfuse sink by the signs that its log has too.
func isHarnCall(body *jsontree.Node) bool {
	return strings.HasPrefix(body.Get("name").String(), harnNamePrefix) && body.Get("metadata").Get("args_hash") != nil
}

// readHarnCall gives the call the ids that the harn connector would, so that it counts once if both see it.
func (e *Event) readHarnCall(body *jsontree.Node) (sound bool) {
	e.Kind, e.Type = KindHarnCall, TypeTool
	e.readSpan(body)
	e.Name = strings.TrimPrefix(e.Name, harnNamePrefix)
	e.Start = cmp.Or(e.Start, e.End, e.At)
	e.End = max(e.Start, e.End)

	metadata := body.Get("metadata")
	call := harnid.Call{
		Trace: e.Trace, ID: e.ID, Tool: e.Name, Start: e.Start, End: e.End,
		ArgsHash: short(metadata.Get("args_hash")), Iteration: short(metadata.Get("iteration")),
	}
	// The sink names no session. That is the trace id, unless the user has put an OpenTelemetry id there.
	if call.HasOwnTrace() && TraceID(e.Trace).String() != e.Trace {
		call.Session = e.Trace
	}
	e.IDs = harnid.Derive(&call, harnid.Identify(&call))

	e.put(semconv.ToolCallID, e.ID)
	e.put(semconv.SessionID, call.Session)
	for i := range min(len(metadata.Items), maxMembers) {
		switch member := &metadata.Items[i]; member.Key {
		case "persona":
			e.put(semconv.AgentName, short(member))
		case "environment":
			e.put(KeyEnvironment, short(member))
		case "release":
			e.put(keyRelease, short(member))
		case "args_hash", "executor":
			// Under the harn connector's keys, so that one policy covers both. The gate trusts them.
			if word := short(cmp.Or(member.Get("kind"), member)); ident.Is(word) {
				e.put("harn."+member.Key, word)
			}
		default:
			e.putMetadata(member)
		}
	}
	return true
}
