package message

// reasoning reads a message's field of that name: text, a block or blocks.
func (r *reader) reasoning(n *node) {
	switch {
	case isArray(n):
		for i := range n.Items {
			r.reasoning(&n.Items[i])
		}
	case isObject(n):
		f := open(n)
		r.reasoningPart(&f)
		r.keepRest(&f)
	default:
		r.addText(PartReasoning, n)
	}
}

// reasoningPart adds at least one part: encrypted reasoning gives an empty one.
func (r *reader) reasoningPart(f *fields) {
	start := len(r.parts)
	for _, name := range [...]string{"summary", "content", "text", "thinking", "reasoning", "reasoning_text", "reasoning_content"} {
		r.reasoning(f.take(isPresent, name))
	}
	f.take(isString, "signature")
	f.take(isString, "data")
	if len(r.parts) == start {
		r.parts = append(r.parts, Part{Type: PartReasoning})
	}
}
