package message

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// partUnknown is the type of a part that names none.
const partUnknown = "unknown"

// content reads a message's content: text, a part, or parts, maybe as JSON text.
func (r *reader) content(n *node) {
	switch {
	case !isFilled(n):
	case isArray(n):
		for i := range n.Items {
			r.part(&n.Items[i])
		}
	case isObject(n):
		if !r.sureParts([]node{*n}) {
			r.addText(PartText, n)
		}
	case !strings.HasPrefix(n.Text, "[") || !r.sureParts(decoded(r.parser, n).Items):
		r.addText(PartText, n)
	}
}

// sureParts reads items if most are clearly parts. If not, they are someone's data.
func (r *reader) sureParts(items []node) bool {
	before := r.checkpoint()
	for i := range items {
		if !isObject(&items[i]) {
			r.restore(before)
			return false
		}
		r.part(&items[i])
	}
	if sure := r.sure - before.sure; sure == 0 || 2*sure < len(items) {
		r.restore(before)
		return false
	}
	return true
}

// TextOf gives a string as it is, nothing or null as "", and anything else as JSON.
func TextOf(n *node) string {
	switch {
	case n == nil:
		return ""
	case isContainer(n):
		return n.JSON()
	}
	return n.Text
}

// addText adds n as a part unless it is empty.
func (r *reader) addText(partType string, n *node) {
	if isFilled(n) {
		r.parts = append(r.parts, Part{Type: partType, Content: TextOf(n)})
	}
}

func (r *reader) part(n *node) {
	if !isObject(n) {
		r.addText(PartText, n)
		return
	}
	f := open(n)
	partType := f.identifier("type", "part_kind")
	if partType == "" && shapesByType.Lookup(n.Get("kind").String()) != shapeUnknown {
		partType = f.identifier("kind")
	}
	if partType == "" {
		r.untypedPart(&f)
		return
	}
	s := shapeOf(partType, &f)
	if s == shapeUnknown {
		r.genericPart(partType, &f)
		return
	}
	if r.typedPart(s, partType, &f) {
		r.sure++
	}
	r.keepRest(&f)
}

// typedPart reports whether the part had the fields that its type promises.
func (r *reader) typedPart(s shape, partType string, f *fields) bool {
	switch s {
	case shapeText, shapeTranscription:
		text := f.take(isFilled, "content", "text", "refusal", "value")
		if s == shapeText {
			// A message's parts, tool calls too, can be the JSON text of one.
			if strings.HasPrefix(text.String(), "[{") && r.sureParts(decoded(r.parser, text).Items) {
				return true
			}
			// Left as text, reasoning would be gated as output.
			if strings.HasPrefix(text.String(), "{") && strings.Contains(text.Text, `"reasoning"`) {
				if item := decoded(r.parser, text); item.Get("type").String() == PartReasoning && r.sureParts([]node{*item}) {
					return true
				}
			}
			partType = PartText
		} else {
			partType = PartTranscription
		}
		r.parts = append(r.parts, Part{Type: partType, Content: TextOf(text)})
		return text != nil || f.has(isString, "content", "text")
	case shapeReasoning:
		r.reasoningPart(f)
	case shapeCompaction:
		r.parts = append(r.parts, Part{Type: PartCompaction, ID: f.identifier("id"), Content: TextOf(f.take(isPresent, "content"))})
	case shapeCall:
		return r.call(f)
	case shapeResult:
		r.result(f, partType)
	case shapeInvocation:
		r.invocation(f, partType)
	case shapeServerCall, shapeServerResult:
		r.serverTool(s, partType, f)
	case shapeMedia:
		return r.mediaPart(f, partType)
	case shapeSystemPrompt:
		r.System = append(r.System, Part{Type: PartText, Content: TextOf(f.take(isPresent, "content"))})
	case shapeUserPrompt:
		if content := f.take(isPresent, "content"); isArray(content) {
			r.content(content)
		} else {
			r.addText(PartText, content)
		}
	case shapeUnknown:
	}
	return true
}

func (r *reader) untypedPart(f *fields) {
	// A part may be in a wrapper, with a call beside it.
	if wrapped := f.take(isObject, "message_content"); wrapped != nil {
		if !f.has(isObject, "tool_call") {
			r.part(wrapped)
			r.keepRest(f)
			return
		}
		inner := open(wrapped)
		r.keepRest(&inner)
	}
	strays := len(r.strays)
	sure := true
	switch i, s := f.shapedMember(); {
	case s != shapeUnknown:
		f.mark(i)
		sure = r.keyedPart(s, &f.members[i], f)
		r.addText(PartText, f.take(isString, "text"))
	case f.has(isString, "text"):
		partType := PartText
		if f.takeIf(isTrue, "thought") {
			partType = PartReasoning
		}
		r.parts = append(r.parts, Part{Type: partType, Content: f.take(isString, "text").Text})
	case f.has(isPresent, "tool_call_id", "tool_use_id") && f.has(isPresent, resultKeys...):
		r.result(f, "")
	case f.has(isPresent, "tool_call_id", "tool_name") && f.has(isPresent, argumentKeys...), f.has(isObject, "function"):
		sure = r.call(f)
	case f.has(isPresent, "cache_point", "thought_signature") && len(f.appendContent(nil)) == 0:
	default:
		r.genericPart(partUnknown, f)
		return
	}
	r.keepRest(f)
	if sure && len(r.strays) == strays {
		r.sure++
	}
}

func (f *fields) shapedMember() (int, shape) {
	for i := range f.members {
		m := &f.members[i]
		if s := shapesByKey.Lookup(m.Key); s != shapeUnknown && (isObject(m) || s == shapeReasoning && isString(m)) {
			return i, s
		}
	}
	return 0, shapeUnknown
}

func (r *reader) keyedPart(s shape, m *node, outer *fields) bool {
	if isString(m) {
		r.parts = append(r.parts, Part{Type: PartReasoning, Content: m.Text})
		// Beside other fields, this may be a structured answer.
		return len(outer.members) == 1
	}
	f := open(m)
	sure := r.typedPart(s, m.Key, &f)
	r.keepRest(&f)
	return sure
}

// genericPart keeps a part of a type that the conventions do not know.
func (r *reader) genericPart(partType string, f *fields) {
	part := Part{Type: partType}
	rest := f.appendRest(nil, "type")
	switch {
	case len(rest) == 1 && rest[0].Key == "content" && isPresent(&rest[0]) && !isObject(&rest[0]):
		part.Value = valueOf(&rest[0]) // As written for a Value that is not an object.
	case len(rest) > 0:
		part.Value = jsontree.Map(rest...)
	}
	r.parts = append(r.parts, part)
}
