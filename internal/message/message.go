package message

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// turn is a message's fields, gathered from the message and its wrappers.
type turn struct {
	Message
	callID, ownID string

	reasoning, content, parts, text, refusal *node
	audio, images                            *node
	calls, invalidCalls, results             *node
}

// maxLayers is enough for a generation, its message, its kwargs and their metadata.
const maxLayers = 5

// textKeys hold the text of a completion that is not a chat message.
var textKeys = []string{"text", "completion", "generation", "response"}

func (r *reader) message(n *node, defaultRole string) {
	var t turn
	r.gather(&t, n, 1)
	if t.Role == "" && t.callID != "" {
		t.Role = RoleTool
	}
	t.Role = cmp.Or(t.Role, defaultRole)
	if !t.isToolDefinition() || !r.tools(t.content) {
		r.emit(&t)
	}
}

// isToolDefinition recognises a tool on offer that is listed among the messages.
func (t *turn) isToolDefinition() bool {
	return t.Role == RoleTool && t.callID == "" && t.ownID == "" &&
		t.content.Get("type").String() == toolFunction && isObject(t.content.Get("function"))
}

// gather fills the empty fields of t. Wrappers and metadata repeat what the
// message says, so the first value wins.
func (r *reader) gather(t *turn, n *node, layer int) {
	f := open(n)
	if role := f.identifier("role"); role != "" {
		t.Role = cmp.Or(t.Role, knownRole(role), role)
	} else if t.Role == "" {
		t.Role = impliedRole(n)
	}
	if layer < maxLayers {
		r.gatherInner(t, &f, layer)
	}
	claim(&t.parts, &f, isFilled, "parts", "contents")
	claim(&t.content, &f, isPresent, "content", "message")
	if f.left > 0 {
		r.gatherDetails(t, &f)
	}
	for _, name := range [...]string{"additional_kwargs", "response_metadata", "generation_info", "meta"} {
		if layer < maxLayers && f.has(isObject, name) {
			// Indexed keys can number prompts and completions here.
			r.gather(t, withoutNumbers(f.take(isObject, name)), layer+1)
		}
	}
	r.keepRest(&f)
}

func (r *reader) gatherInner(t *turn, f *fields, layer int) {
	inner := f.take(isObject, "message", "kwargs", "delta")
	if inner == nil && len(f.members) == 1 {
		inner = f.take(isObject, "prompt", "completion")
		claim(&t.text, f, isText, "user")
	}
	if inner == nil {
		inner = f.take(holdsMessage, "content", "data")
	}
	if inner != nil {
		r.gather(t, inner, layer+1)
	}
}

// holdsMessage tells a wrapped message from structured content.
func holdsMessage(n *node) bool {
	if !isObject(n) {
		return false
	}
	if n.Key == "data" {
		return n.Get("content") != nil
	}
	return isArray(n.Get("parts")) && onlyMessageKeys(n) || n.Get("role").String() == "model"
}

func (r *reader) gatherDetails(t *turn, f *fields) {
	t.FinishReason = cmp.Or(t.FinishReason, takeFinishReason(f))
	t.Name = cmp.Or(t.Name, f.identifier("name", "tool_name"))
	t.callID = cmp.Or(t.callID, f.identifier("tool_call_id", "tool_use_id", "call_id"))
	claimOnce(&t.calls, f, "tool_calls", "function_call", "tool_call_chunks")
	claim(&t.invalidCalls, f, isFilled, "invalid_tool_calls")
	claim(&t.results, f, isFilled, "tool_result", "tool_results", "artifact")
	claimOnce(&t.reasoning, f, "reasoning_content", "reasoning", "thinking", "thinking_blocks", "reasoning_details")
	claim(&t.text, f, isText, textKeys...)
	claim(&t.refusal, f, isText, "refusal")
	claim(&t.audio, f, isObject, "audio")
	claim(&t.images, f, isArray, "images")
	if len(r.System) == 0 {
		f.takeIf(r.system, "instructions")
	} else {
		f.takeIf(func(n *node) bool { return n.String() == r.System[0].Content }, "instructions")
	}
	r.responseFacts(f, false)
	t.ownID = cmp.Or(t.ownID, f.identifier("id"))
}

// claim fills an empty slot, and drops text that repeats a full one.
func claim(slot **node, f *fields, accept func(*node) bool, names ...string) {
	if !isFilled(*slot) {
		*slot = cmp.Or(f.take(accept, names...), *slot)
	}
	if isText(*slot) {
		f.take(func(n *node) bool { return n.String() == (*slot).Text }, names...)
	}
}

// claimOnce is claim for names that render one thing in several ways.
func claimOnce(slot **node, f *fields, names ...string) {
	claim(slot, f, isFilled, names...)
	if *slot == nil {
		return
	}
	for _, name := range names {
		f.take(isContainer, name)
	}
}

func withoutNumbers(n *node) *node {
	number := func(m node) bool { return isNumber(&m) }
	if !slices.ContainsFunc(n.Items, number) {
		return n
	}
	return new(jsontree.Map(slices.DeleteFunc(slices.Clone(n.Items), number)...))
}

func (r *reader) emit(t *turn) {
	if t.Role == RoleTool {
		t.callID = cmp.Or(t.callID, t.ownID)
	}
	start := len(r.parts)
	r.reasoning(t.reasoning)
	r.body(t)
	r.addText(PartText, t.refusal)
	if t.audio != nil {
		r.mediaValue(t.audio, modalityAudio)
	}
	if t.images != nil {
		for i := range t.images.Items {
			r.mediaValue(&t.images.Items[i], modalityImage)
		}
	}
	r.newCalls(t.calls, start)
	r.newCalls(t.invalidCalls, start)
	if t.results != nil {
		r.results(t.results, t.callID)
	}
	r.addMessage(t.Message, t.callID, start)
}

func (r *reader) body(t *turn) {
	start := len(r.parts)
	r.content(t.parts)
	switch {
	case t.content == nil:
	case t.Role == RoleTool || t.callID != "" && t.Role != RoleAssistant:
		r.results(t.content, t.callID)
	case !r.hasText(t.content.String(), start):
		r.content(t.content)
	}
	if t.text != nil && !r.hasText(t.text.Text, start) {
		r.addText(PartText, t.text)
	}
}

// hasText reports whether the text parts since start add up to text.
func (r *reader) hasText(text string, start int) bool {
	rest := text
	for i := start; i < len(r.parts); i++ {
		if p := &r.parts[i]; p.Type == PartText {
			if len(p.Content) > len(rest) || rest[:len(p.Content)] != p.Content {
				return false
			}
			rest = rest[len(p.Content):]
		}
	}
	return text != "" && rest == ""
}

// asToolMessage makes responses of a tool's text, so that it is gated as a result.
func (r *reader) asToolMessage(callID string, start int) {
	if len(r.parts) == start && callID != "" {
		r.parts = append(r.parts, Part{Type: PartToolResponse, ID: callID})
	}
	for i := start; i < len(r.parts); i++ {
		if p := &r.parts[i]; p.Type == PartText {
			*p = Part{Type: PartToolResponse, ID: callID, Value: jsontree.Str(p.Content)}
		}
	}
}
