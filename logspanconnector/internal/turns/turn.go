package turns

import (
	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// turn is a prompt and the calls that it leads to.
type turn struct {
	// name is its agentic.turn.id, if it has one.
	name  string
	start pcommon.Timestamp
	// top is its root, or else the span in which the agent itself wrote its prompt's record.
	top place
	// isTraced is true if the agent has a trace of its own for it.
	isTraced, hasPrompt bool

	// root is nil unless it is still to be sent.
	root *root
	// firstCall is its first model call, which gets the prompt. It is zero until one comes.
	firstCall id
	// prompt has the messages, and is empty once that call has left.
	prompt pcommon.Map
}

// root is the span of a whole turn, in a request of its own.
type root struct {
	ptrace.Span
	request ptrace.Traces
	sender  client.Info
	// lastModelEnd is of the call that has given it its outcome.
	lastModelEnd pcommon.Timestamp
	hasCalls     bool
}

// identity is what a root takes from a call, when its prompt's record has not come.
var identity = []string{
	semconv.Dialect, semconv.AgentName, semconv.ConversationID, semconv.SessionID, semconv.TurnID, semconv.UserID, semconv.UserEmail,
}

// newTurn begins a turn with its first record. Its root's id comes from that, so that a
// collector which takes over in mid-turn, as after a reload, sends no second span with one id.
func newTurn(r *record, trace id, sender client.Info) *turn {
	t := &turn{name: r.turnID, start: r.start, top: r.place, isTraced: !r.place.isEmpty(), prompt: pcommon.NewMap()}
	if t.isTraced {
		return t
	}
	t.top = place{pcommon.TraceID(trace), r.id.with("root").spanID()}
	w := newWriter()
	t.root = &root{Span: w.newSpan(r), request: w.traces, sender: sender}
	t.root.SetTraceID(t.top.trace)
	t.root.SetSpanID(t.top.span)
	t.root.SetStartTimestamp(r.start)
	for _, key := range identity {
		offer(r.Attributes(), t.root.Attributes(), key)
	}
	return t
}

func (t *turn) addPrompt(r *record) {
	t.start, t.hasPrompt = r.start, true
	offer(r.Attributes(), t.prompt, semconv.InputMessages)
	if t.root == nil {
		return
	}
	all := ptrace.NewSpan()
	copyAttributes(r, all)
	for key := range all.Attributes().All() {
		offer(all.Attributes(), t.root.Attributes(), key)
	}
	t.root.cover(r.start, r.end)
}

func (t *turn) addAnswer(r *record) {
	if t.root != nil && r.end >= t.root.lastModelEnd {
		replace(r.Attributes(), t.root.Attributes(), semconv.OutputMessages)
		t.root.cover(r.start, r.end)
	}
}

// addCall gives a first model call the prompt, and the root the answer and the outcome of the last.
func (t *turn) addCall(r *record, span ptrace.Span) {
	if !r.isTool() && (t.firstCall == id{} || t.firstCall == r.id) {
		t.firstCall = r.id
		offer(t.prompt, span.Attributes(), semconv.InputMessages)
	}
	if t.root == nil {
		return
	}
	t.root.hasCalls = true
	t.root.cover(span.StartTimestamp(), span.EndTimestamp())
	if !r.isTool() && r.end >= t.root.lastModelEnd {
		t.root.lastModelEnd = r.end
		t.root.Attributes().Remove(semconv.ErrorType)
		if span.Status().Code() == ptrace.StatusCodeError {
			t.root.Attributes().Remove(semconv.OutputMessages)
		}
		replace(span.Attributes(), t.root.Attributes(), semconv.ErrorType)
		replace(span.Attributes(), t.root.Attributes(), semconv.OutputMessages)
	}
}

func (r *root) cover(start, end pcommon.Timestamp) {
	r.SetStartTimestamp(min(r.StartTimestamp(), start))
	r.SetEndTimestamp(max(r.EndTimestamp(), end))
}

func (t *turn) bytes() int {
	const turnBytes = 256
	bytes := turnBytes + len(t.name) + mapBytes(t.prompt)
	if t.root != nil {
		bytes += turnBytes + mapBytes(t.root.Attributes()) + mapBytes(t.root.request.ResourceSpans().At(0).Resource().Attributes())
	}
	return bytes
}

// mapBytes and valueBytes give about the memory that they take.
func mapBytes(attributes pcommon.Map) (bytes int) {
	for key, value := range attributes.All() {
		bytes += len(key) + valueBytes(value)
	}
	return bytes
}

func valueBytes(value pcommon.Value) int {
	bytes := 64 + len(value.Str())
	switch value.Type() {
	case pcommon.ValueTypeMap:
		bytes += mapBytes(value.Map())
	case pcommon.ValueTypeSlice:
		for _, item := range value.Slice().All() {
			bytes += valueBytes(item)
		}
	case pcommon.ValueTypeBytes:
		bytes += value.Bytes().Len()
	}
	return bytes
}
