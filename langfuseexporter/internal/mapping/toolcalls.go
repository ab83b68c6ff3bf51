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

// rememberedToolCalls is how many of the latest tool calls are known to have been indexed.
const rememberedToolCalls = 10_000

var toolCallSeed = maphash.MakeSeed()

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
	isRepeat := !isCall && slices.ContainsFunc(calls, func(call uint64) bool {
		by, indexed := m.indexed.Get(call)
		return indexed && by != o.ID
	})
	switch {
	case !isRepeat:
		for _, call := range calls {
			m.indexed.Put(call, o.ID, nil)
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

// appendToolCalls adds a hash of each call's id, which spans in other traces may share, or else of its name and trace.
func appendToolCalls(calls []uint64, n *jsontree.Node, trace pcommon.TraceID) []uint64 {
	if n.Kind == jsontree.Array {
		for i := range n.Items {
			calls = appendToolCalls(calls, &n.Items[i], trace)
		}
		return calls
	}
	tool := cmp.Or(n.Get("function"), n)
	name := cmp.Or(tool.Get("name"), n.Get("toolName")).String()
	if name != "" && cmp.Or(tool.Get("arguments"), n.Get("args"), n.Get("input")) != nil {
		if id := cmp.Or(n.Get("call_id"), n.Get("id"), n.Get("toolCallId")).String(); id != "" {
			return append(calls, maphash.Comparable(toolCallSeed, [2]string{id, name}))
		}
		return append(calls, maphash.Comparable(toolCallSeed, [2]string{string(trace[:]), name}))
	}
	for _, key := range toolCallHolders {
		if holder := n.Get(key); holder != nil {
			calls = appendToolCalls(calls, holder, trace)
		}
	}
	return calls
}
