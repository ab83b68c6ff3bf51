package logline

import (
	"cmp"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/harnid"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

const (
	namePrefix = "tool_call."
	argsHash   = "args_hash"
)

// Call is one record of a tool call. Its nodes are nil where the record has none.
type Call struct {
	harnid.Call
	Persona string

	Failed                       bool
	Status, ErrorCategory, Error string

	// Attributes are Harn's own and the user's extra ones.
	Attributes *jsontree.Node
	Events     []Event

	// Full is true of the stderr sink's shape. Only that has the fields below.
	Full                           bool
	Arguments, Result, Description *jsontree.Node
	Layers                         []Layer
}

// Event is a moment in a call.
type Event struct {
	Name       string
	Time       pcommon.Timestamp
	Attributes *jsontree.Node
}

// Layer is a middleware that a call passed through.
type Layer struct {
	Name, Status, Error string
	Start, End          pcommon.Timestamp
	Attributes          *jsontree.Node
}

// isRecord tells a record from a layer or an event, whose names start alike.
func isRecord(root *jsontree.Node) bool {
	return strings.HasPrefix(root.Get("name").String(), namePrefix) &&
		(root.Get("attributes").Get(argsHash) != nil || root.Get("kind").String() == "tool_call")
}

// readCall prefers top-level fields, since extra attributes can overwrite Harn's own.
func readCall(root *jsontree.Node) (call Call, complete bool) {
	attributes, envelope, result := root.Get("attributes"), root.Get("call"), root.Get("result")
	start, timed := timeOf(root, "start_time")
	if !timed || attributes.Get(argsHash) == nil {
		return Call{}, false
	}
	end, timed := timeOf(root, "end_time")
	if !timed {
		duration, _ := scaled(root.Get("duration_ms"), time.Millisecond)
		end = start + duration
	}
	call = Call{
		Call: harnid.Call{
			Trace:     cmp.Or(Text(root.Get("trace_id")), Text(attributes.Get("session_id"))),
			Parent:    Text(root.Get("parent_span_id")),
			ID:        cmp.Or(Text(root.Get("span_id")), Text(attributes.Get("tool_call_id"))),
			Session:   Text(attributes.Get("session_id")),
			Tool:      strings.TrimPrefix(Text(root.Get("name")), namePrefix),
			ArgsHash:  Text(attributes.Get(argsHash)),
			Iteration: Text(attributes.Get("iteration")),
			Start:     start,
			End:       max(start, end), // The wall clock can step back.
		},
		Persona:       Text(attributes.Get("persona")),
		Failed:        failed(root),
		Status:        cmp.Or(Text(root.Get("status")), Text(attributes.Get("status"))),
		ErrorCategory: cmp.Or(Text(attributes.Get("error_category")), Text(result.Get("error_category"))),
		Error:         cmp.Or(Text(attributes.Get("error")), Text(root.Path("status.message")), Text(result.Get("error"))),
		Attributes:    attributes,
		Full:          envelope != nil || result != nil || root.Get("child_spans") != nil,
		Arguments:     firstValue(envelope.Get("tool_args"), result.Get("arguments")),
		Result:        firstValue(result.Get("result"), result.Get("rendered_result")),
		Description:   firstValue(envelope.Get("description")),
	}
	for event := range objects(root.Get("events")) {
		at, _ := timeOf(event, "time")
		call.Events = append(call.Events, Event{Name: Text(event.Get("name")), Time: cmp.Or(at, start), Attributes: event.Get("attributes")})
	}
	for layer := range objects(root.Get("child_spans")) {
		call.Layers = append(call.Layers, readLayer(layer, call.Start, call.End))
	}
	return call, true
}

// failed goes by ok: the statuses are an open set, and some, like dry_run, are successes.
func failed(root *jsontree.Node) bool {
	for _, path := range []string{"attributes.ok", "result.ok"} {
		if ok := root.Path(path); ok.Is(jsontree.Bool) {
			return ok.Text == "false"
		}
	}
	return root.Path("status.code").String() == "ERROR" || root.Get("status").String() == "error" ||
		root.Path("attributes.error").String() != ""
}

// readLayer keeps a layer within its call. One without times is an instant at the start.
func readLayer(node *jsontree.Node, callStart, callEnd pcommon.Timestamp) Layer {
	start, _ := isoTime(node.Get("started_at"))
	start = min(max(start, callStart), callEnd)
	end, timed := isoTime(node.Get("ended_at"))
	if duration, ok := scaled(node.Get("duration_ms"), time.Millisecond); ok || !timed {
		end = start + duration
	}
	return Layer{
		Name:       strings.TrimPrefix(Text(node.Get("name")), namePrefix),
		Status:     Text(node.Get("status")),
		Error:      Text(node.Get("error")),
		Start:      start,
		End:        min(max(end, start), callEnd),
		Attributes: node.Get("attributes"),
	}
}
