package message

import (
	"cmp"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

var (
	callIDKeys   = []string{"call_id", "tool_call_id", "tool_use_id", "id", "ref"}
	toolNameKeys = []string{"name", "tool_name", "function_name"}
	argumentKeys = []string{"arguments", "args", "input", "tool_args", "parameters"}
	resultKeys   = []string{"response", "result", "output", "content", "error", "error_text"}
)

// ReadToolCalls reads a list of tool calls, or one. It returns false unless
// every item is a call.
func ReadToolCalls(p *jsontree.Parser, n *node) ([]Part, bool) {
	r := reader{parser: p}
	if n = decoded(p, n); !isContainer(n) {
		return nil, false
	}
	items := itemsOf(n)
	for i := range items {
		f := open(decoded(p, &items[i]))
		if !r.call(&f) {
			return nil, false
		}
		r.keepRest(&f)
	}
	return r.withExtras(r.parts), true
}

// itemsOf returns an array's elements, or n alone.
func itemsOf(n *node) []node {
	if isArray(n) {
		return n.Items
	}
	return []node{*n}
}

// call adds a tool call, and reports whether f looked like one.
func (r *reader) call(f *fields) bool {
	part := Part{Type: PartToolCall}
	found := r.fillCall(&part, f)
	r.parts = append(r.parts, part)
	return found
}

func (r *reader) fillCall(part *Part, f *fields) bool {
	found := f.has(isString, toolNameKeys...)
	part.ID = cmp.Or(part.ID, f.identifier(callIDKeys...))
	part.Name = cmp.Or(part.Name, f.identifier(toolNameKeys...))
	if !isPresent(&part.Value) {
		arguments := f.take(isPresent, argumentKeys...)
		if !r.factsOnly {
			arguments = decoded(r.parser, arguments)
		}
		part.Value = valueOf(arguments)
	}
	// A definition has a name too.
	found = found && (part.ID != "" || !f.has(isPresent, "description", "input_schema"))
	if wrapped := f.take(isObject, "function", "tool_call", "function_call", "tool_use", "tool_request", "custom"); wrapped != nil {
		inner := open(wrapped)
		found = r.fillCall(part, &inner) || found
		r.keepRest(&inner)
	}
	return found || part.ID != "" && isPresent(&part.Value)
}

// newCalls adds the calls in n that the parts since start do not have already.
func (r *reader) newCalls(n *node, start int) {
	if n == nil {
		return
	}
	type identity struct{ id, name string }
	seen := map[identity]int{}
	for i := start; i < len(r.parts); i++ {
		if p := &r.parts[i]; p.Type == PartToolCall {
			seen[identity{p.ID, p.Name}]++
		}
	}
	items := itemsOf(decoded(r.parser, n))
	for i := range items {
		item := decoded(r.parser, &items[i])
		if !isObject(item) {
			r.parts = append(r.parts, Part{Type: PartToolCall, Value: valueOf(item)})
			continue
		}
		f := open(item)
		r.call(&f)
		r.keepRest(&f)
		last := len(r.parts) - 1
		if call := (identity{r.parts[last].ID, r.parts[last].Name}); seen[call] > 0 {
			seen[call]--
			r.parts = r.parts[:last]
		}
	}
}

func (r *reader) result(f *fields, partType string) {
	part := Part{Type: PartToolResponse, ID: f.identifier(callIDKeys...), Name: f.identifier(toolNameKeys...)}
	value := f.take(isPresent, resultKeys...)
	if partType == "tool-result" && isFilledObject(value) && len(value.Items) == 2 {
		// The result may be tagged with its encoding.
		switch value.Get("type").String() {
		case "text", "json", "content":
			value = cmp.Or(value.Get("value"), value)
		}
	}
	part.Value = valueOf(value)
	r.parts = append(r.parts, part)
}

// results reads what a tool said: parts that hold responses, or else one response.
func (r *reader) results(n *node, callID string) {
	list := n
	if strings.HasPrefix(n.String(), "[") && strings.Contains(n.Text, `"tool`) {
		list = decoded(r.parser, n)
	}
	if isArray(list) {
		before := r.checkpoint()
		r.content(list)
		for i := before.parts; i < len(r.parts); i++ {
			if r.parts[i].Type == PartToolResponse {
				return
			}
		}
		r.restore(before)
	}
	r.parts = append(r.parts, Part{Type: PartToolResponse, ID: callID, Value: valueOf(n)})
}

// invocation reads a chat UI's part, which holds a call and maybe its result.
func (r *reader) invocation(f *fields, partType string) {
	if wrapped := f.take(isObject, "tool_invocation"); wrapped != nil {
		inner := open(wrapped)
		r.invocation(&inner, partType)
		r.keepRest(&inner)
		return
	}
	call := Part{Type: PartToolCall}
	r.fillCall(&call, f)
	call.Name = cmp.Or(call.Name, strings.TrimPrefix(partType, "tool-"))
	r.parts = append(r.parts, call)
	if result := f.take(isPresent, resultKeys...); result != nil {
		r.parts = append(r.parts, Part{Type: PartToolResponse, ID: call.ID, Value: valueOf(result)})
	}
}
