package message

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// messages reads one message or a list of them, and reads nothing if n is neither.
func (r *reader) messages(n *node) bool {
	if isObject(n) {
		if !isMessage(n, false) {
			// An answer of one item may come without its list.
			return r.isResponse && n.Get("type").String() == "function_call" && r.barePart(n)
		}
		r.message(n, r.role)
		return true
	}
	if !isArray(n) {
		return false
	}
	before := r.checkpoint()
	r.Messages = slices.Grow(r.Messages, min(len(n.Items), maxReserved))
	r.parts = slices.Grow(r.parts, min(len(n.Items), maxReserved))
	l := listing{reader: r}
	for i := range n.Items {
		item := &n.Items[i]
		if !isArray(item) || isRolePair(item) {
			l.add(item)
			continue
		}
		// A batch of conversations.
		for j := range item.Items {
			l.add(&item.Items[j])
		}
	}
	if l.recognised < l.others || l.recognised == 0 && len(n.Items) > 0 {
		r.restore(before)
		return false
	}
	return true
}

// maxReserved bounds what a long list of something else can make us allocate.
const maxReserved = 256

func (r *reader) someMessages(n *node) bool { return isFilled(n) && r.messages(n) }

// listing reads the items of a list: messages, or the bare parts that some
// APIs put between them.
type listing struct {
	*reader
	recognised, others int
	// afterPart says that the last item was a bare part.
	afterPart bool
}

func (l *listing) add(item *node) {
	count, afterPart := len(l.Messages), l.afterPart
	lastStart := l.lastStart
	l.afterPart = false
	switch {
	case isMessage(item, true):
		l.message(item, l.role)
	case isRolePair(item):
		start := len(l.parts)
		l.content(item.At(1))
		l.addMessage(Message{Role: knownRole(item.At(0).String())}, "", start)
	case l.barePart(item):
		l.afterPart = true
	default:
		l.others++
		if isText(item) {
			l.textMessage(l.role, item)
		} else if holdsValue(item) {
			l.strays = append(l.strays, *item)
		}
		return
	}
	l.recognised++
	if (afterPart || l.afterPart) && count > 0 && len(l.Messages) > count {
		l.joinLast(lastStart)
	}
}

// joinLast makes one turn of the last two messages if they have one speaker.
func (l *listing) joinLast(start int) {
	n := len(l.Messages)
	first, second := &l.Messages[n-2], &l.Messages[n-1]
	if first.Role != second.Role || first.Role == RoleTool || first.FinishReason != "" {
		return
	}
	first.Name, first.FinishReason = cmp.Or(first.Name, second.Name), second.FinishReason
	first.Parts, l.lastStart = l.partsFrom(start), start
	l.Messages = l.Messages[:n-1]
}

func (r *reader) barePart(item *node) bool {
	if !isObject(item) {
		return false
	}
	before := r.checkpoint()
	r.part(item)
	if r.sure == before.sure || len(r.parts) == before.parts {
		r.restore(before)
		return false
	}
	role := r.role
	switch r.parts[before.parts].Type {
	case PartToolResponse:
		role = RoleTool
	case PartToolCall, PartReasoning, PartServerToolCall, PartServerToolResponse:
		role = RoleAssistant
	}
	r.addMessage(Message{Role: role}, "", before.parts)
	return true
}

func (r *reader) textMessage(role string, text *node) {
	start := len(r.parts)
	r.addText(PartText, text)
	r.addMessage(Message{Role: role}, "", start)
}

// isRolePair recognises ("user", "Hello").
func isRolePair(n *node) bool {
	return isArray(n) && len(n.Items) == 2 && knownRole(n.At(0).String()) != ""
}

var (
	bodyKeys = []string{"content", "parts", "contents", "tool_calls", "function_call"}

	messageKeys = words.NewSet(`role name index content contents parts tool_calls function_call
		tool_call_id finish_reason stop_reason refusal reasoning reasoning_content content_filter_results`)
)

// isMessage recognises a message, bare or in a wrapper. Less will do for one
// that is listed, because indexed attributes may have lost any of their keys.
func isMessage(n *node, listed bool) bool {
	f := open(n)
	if isBareMessage(n, listed) {
		return true
	}
	if inner := f.take(isObject, "message", "kwargs", "data", "content"); inner != nil {
		if impliedRole(n) != "" || isBareMessage(inner, listed && len(n.Items) == 1 || f.has(isString, finishKeys...)) {
			return true
		}
		return isObject(inner.Get("kwargs")) && impliedRole(inner) != ""
	}
	return listed && len(n.Items) == 1 &&
		(isString(f.take(isObject, "prompt", "completion").Get("text")) || f.has(isText, "user"))
}

func isBareMessage(n *node, listed bool) bool {
	if !isFilledObject(n) {
		return false
	}
	f := open(n)
	role := f.take(isString, "role")
	hasBody := f.has(isPresent, bodyKeys...)
	switch {
	case role != nil && hasBody:
		return true
	case role != nil && knownRole(role.Text) != "":
		return listed || n.Get("content") != nil || f.has(isString, "text") || onlyMessageKeys(n)
	case hasBody && impliedRole(n) != "":
		return true
	case f.has(isString, finishKeys...) && (hasBody || f.has(isString, textKeys...)):
		return true
	case f.has(isString, "completion") && (n.Get("toolCalls") != nil || n.Get("rawRequest") != nil): // OpenRouter's answer
		return true
	}
	return onlyMessageKeys(n) && (f.has(isArray, "parts", "tool_calls") ||
		listed && (hasBody || f.has(isString, "finish_reason", "tool_call_id")))
}

func onlyMessageKeys(n *node) bool {
	return !slices.ContainsFunc(n.Items, func(m node) bool { return !messageKeys.Lookup(m.Key) })
}
