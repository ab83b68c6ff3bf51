package mapping

import (
	"cmp"
	"hash/maphash"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// rememberedToolCalls is for the latest 10,000 that were indexed, under two hashes each.
const rememberedToolCalls = 2 * 10_000

var toolCallSeed = maphash.MakeSeed()

// toolCall has the hashes under which a call is remembered, and those under which an earlier span may have had it.
type toolCall struct{ is, mayBe [2]uint64 }

// toolCallOf goes by the id, which spans in other traces may share. Where either span lacks one, it goes by name and trace.
func toolCallOf(trace pcommon.TraceID, id, name string) toolCall {
	hash := func(kind, within string) uint64 {
		return maphash.Comparable(toolCallSeed, [...]string{kind, within, name})
	}
	withID, withoutID := hash("with an id", string(trace[:])), hash("without", string(trace[:]))
	if id == "" {
		return toolCall{is: [...]uint64{withoutID, withoutID}, mayBe: [...]uint64{withID, withoutID}}
	}
	return toolCall{is: [...]uint64{hash("id", id), withID}, mayBe: [...]uint64{hash("id", id), withoutID}}
}

// indexToolCallsOnce keeps Langfuse from finding a tool call in a second output, since it counts
// those of every observation. It does not look into an object that has only these members.
func (m *mapper) indexToolCallsOnce(o *record.Observation, isCall bool) {
	if !strings.HasPrefix(o.Output, "[") && !strings.HasPrefix(o.Output, "{") ||
		!strings.Contains(o.Output, "tool") && !strings.Contains(o.Output, `"arguments"`) {
		return
	}
	output, err := m.parser.Parse(o.Output)
	if err != nil {
		return
	}
	calls := appendToolCalls(nil, &output, o.TraceID)
	isElsewhere := func(hash uint64) bool {
		by, indexed := m.indexed.Get(hash)
		return indexed && by != o.ID
	}
	switch {
	case isCall || !slices.ContainsFunc(calls, func(call toolCall) bool { return slices.ContainsFunc(call.mayBe[:], isElsewhere) }):
		for _, call := range calls {
			m.indexed.Put(call.is[0], o.ID, nil)
			m.indexed.Put(call.is[1], o.ID, nil)
		}
	case output.At(0).Get("role") != nil:
		o.Output = `{"messages":` + o.Output + `}` // It still shows as a chat.
	case output.Get("role") != nil:
		o.Output = `{"messages":[` + o.Output + `]}`
	default:
		o.Output = `{"output":` + o.Output + `}`
	}
}

// toolCallHolders are the members in which Langfuse looks for tool calls.
var toolCallHolders = []string{"tool_calls", "toolCalls", "choices", "message", "content", "additional_kwargs"}

func appendToolCalls(calls []toolCall, n *jsontree.Node, trace pcommon.TraceID) []toolCall {
	if n.Kind == jsontree.Array {
		for i := range n.Items {
			calls = appendToolCalls(calls, &n.Items[i], trace)
		}
		return calls
	}
	tool := cmp.Or(n.Get("function"), n)
	name := cmp.Or(tool.Get("name"), n.Get("toolName")).String()
	if name != "" && cmp.Or(tool.Get("arguments"), n.Get("args"), n.Get("input")) != nil {
		return append(calls, toolCallOf(trace, cmp.Or(n.Get("call_id"), n.Get("id"), n.Get("toolCallId")).String(), name))
	}
	for _, key := range toolCallHolders {
		if holder := n.Get(key); holder != nil {
			calls = appendToolCalls(calls, holder, trace)
		}
	}
	return calls
}
