package message

import (
	"cmp"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// ReadEvent reads the body or the attributes of a message or choice event.
// role is what the event's name implies; a known role in the body overrides it.
func ReadEvent(p *jsontree.Parser, role string, body *node) (Message, bool) {
	if !isPresent(body) {
		return Message{}, false
	}
	r := reader{parser: p}
	var t turn
	if fields := eventFields(p, body); fields != nil {
		r.gather(&t, fields, 1)
	} else {
		t.content = body
	}
	role = knownRole(role)
	// Only a known role says how a tool's or the system's words are gated.
	if t.Role == "" || knownRole(t.Role) == "" && (role == RoleTool || role == RoleSystem) {
		t.Role = cmp.Or(role, RoleAssistant)
	}
	r.emit(&t)
	if len(r.System) > 0 {
		r.strays = append(r.strays, PartsNode(p, r.System))
	}
	m := r.Messages[0]
	m.Parts = r.withExtras(m.Parts)
	return m, true
}

// eventFields returns the object that holds an event's fields, with JSON text
// decoded, or nil when the body is the content itself.
func eventFields(p *jsontree.Parser, body *node) *node {
	if isString(body) {
		body = decoded(p, body)
		if f := open(body); !f.has(isPresent, "content", "message", "role", "tool_calls", "finish_reason") {
			return nil
		}
	}
	if !isObject(body) {
		return nil
	}
	for i := range body.Items {
		m := &body.Items[i]
		// The whole body may be in one attribute.
		if strings.HasSuffix(m.Key, ".event.content") && isString(m) {
			if inner := decoded(p, m); isObject(inner) {
				return replaceMember(body, i, inner.Items...)
			}
			return replaceMember(body, i, m.Named("content"))
		}
		if m.Key == "message" && strings.HasPrefix(m.String(), "{") {
			if inner := decoded(p, m); isObject(inner) && (onlyMessageKeys(inner) || isMessage(inner, false)) {
				return replaceMember(body, i, inner.Named(m.Key))
			}
		}
	}
	return body
}

// replaceMember returns a copy of object with members in place of its i-th.
func replaceMember(object *node, i int, members ...node) *node {
	return new(jsontree.Map(slices.Concat(object.Items[:i], members, object.Items[i+1:])...))
}
