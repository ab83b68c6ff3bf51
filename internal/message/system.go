package message

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

// ReadSystem reads system instructions: a string, parts, or whole messages,
// whose parts it returns in one list.
func ReadSystem(p *jsontree.Parser, n *node) ([]Part, bool) {
	r := reader{parser: p}
	if !r.system(n) {
		return nil, false
	}
	return r.withExtras(r.System), true
}

func (r *reader) system(n *node) bool {
	if !isString(n) && !isContainer(n) {
		return false
	}
	inner := reader{parser: r.parser, role: RoleSystem}
	items := itemsOf(n)
	for i := range items {
		switch item := &items[i]; {
		case isString(item):
			inner.addText(PartText, item)
		case isMessage(item, true) && !isPartType(item):
			inner.message(item, RoleSystem)
		case isObject(item) && isArray(n) && isIdentifier(item.Get("type")):
			inner.part(item)
		case !inner.sureParts(items[i : i+1]):
			return false
		}
	}
	for i := range inner.parts {
		// In a flat list, a second pass would take such a part for a message.
		if isMessageType(inner.parts[i].Type) {
			inner.parts[i].Type = partUnknown
		}
	}
	r.System = append(append(r.System, inner.System...), inner.parts...)
	r.Tools = append(r.Tools, inner.Tools...)
	r.strays = append(r.strays, inner.strays...)
	return true
}

// isPartType reports whether n has a type that is not a message's.
func isPartType(n *node) bool {
	partType := n.Get("type")
	return isIdentifier(partType) && !isMessageType(partType.Text)
}

func isMessageType(name string) bool {
	return name == "message" || name == "constructor" || messageTypes.Lookup(name) != ""
}
