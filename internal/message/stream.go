package message

import (
	"cmp"
	"slices"
	"strings"
)

// stream reads the list of chunks in which Gemini streams one answer, as one message.
func (r *reader) stream(n *node) bool {
	if !r.isResponse || !isArray(n) || !slices.ContainsFunc(n.Items, hasOneCandidate) {
		return false
	}
	whole := *r
	answer := Message{Role: RoleAssistant}
	for i := range n.Items {
		chunk, usage := &n.Items[i], whole.Usage
		whole.Usage, whole.Messages = nil, nil
		switch {
		case hasOneCandidate(*chunk) && whole.envelope(chunk):
		case isObject(chunk) && !isFilled(chunk.Get("candidates")) && isObject(chunk.Get("usageMetadata")):
			whole.Usage = chunk.Get("usageMetadata")
		default:
			return false
		}
		whole.Usage = cmp.Or(whole.Usage, usage) // Each chunk has the usage so far.
		for _, piece := range whole.Messages {
			answer.Parts, answer.FinishReason = append(answer.Parts, piece.Parts...), cmp.Or(piece.FinishReason, answer.FinishReason)
		}
	}
	answer.Parts = joinTexts(answer.Parts)
	whole.Messages = []Message{answer}
	*r = whole
	return true
}

func hasOneCandidate(chunk node) bool {
	candidates := chunk.Get("candidates")
	return isArray(candidates) && len(candidates.Items) == 1
}

// joinTexts makes one part of each run of text or of reasoning, so that redaction sees whole words.
func joinTexts(parts []Part) (joined []Part) {
	for i := 0; i < len(parts); {
		part := parts[i]
		if i++; part.Type == PartText || part.Type == PartReasoning {
			var text strings.Builder
			for text.WriteString(part.Content); i < len(parts) && parts[i].Type == part.Type; i++ {
				text.WriteString(parts[i].Content)
			}
			part.Content = text.String()
		}
		joined = append(joined, part)
	}
	return joined
}
