package message

import (
	"cmp"
	"strconv"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// UnknownSize is the Size of a blob that states none.
const UnknownSize = -1

// Decode reads the role and the parts of a message that is in the conventions'
// form already. Unlike the Read functions it guesses at no other shape, and
// returns false for a value without parts.
func Decode(n *node) (Message, bool) {
	parts := n.Get("parts")
	if !isArray(parts) {
		return Message{}, false
	}
	return Message{Role: cmp.Or(n.Get("role").String(), RoleUser), Parts: DecodeParts(parts.Items)}, true
}

// DecodeParts is the reverse of PartsNode. A bare string is a text, and a part
// of any other type has all of itself as its Value.
func DecodeParts(items []node) []Part {
	parts := make([]Part, len(items))
	for i := range items {
		parts[i] = decodePart(&items[i])
	}
	return parts
}

func decodePart(n *node) Part {
	if isString(n) {
		return Part{Type: PartText, Content: n.Text}
	}
	part := Part{Type: n.Get("type").String()}
	switch part.Type {
	case PartText, PartReasoning, PartTranscription:
		part.Content = TextOf(cmp.Or(n.Get("content"), n.Get("text")))
	case PartToolCall, PartServerToolCall:
		part.ID, part.Name = TextOf(n.Get("id")), TextOf(n.Get("name"))
		part.Value = valueOf(cmp.Or(n.Get("arguments"), n.Get(PartServerToolCall)))
	case PartToolResponse, PartServerToolResponse:
		part.ID, part.Name = TextOf(n.Get("id")), TextOf(n.Get("name"))
		// The example in v1.37 said "result", and libraries followed it.
		part.Value = valueOf(cmp.Or(n.Get("response"), n.Get(PartServerToolResponse), n.Get("result")))
	case PartBlob, PartURI, PartFile:
		part.Modality, part.MimeType = n.Get("modality").String(), n.Get("mime_type").String()
		part.URI, part.FileID, part.Size = TextOf(n.Get("uri")), TextOf(n.Get("file_id")), UnknownSize
		if size, err := strconv.ParseInt(TextOf(n.Get(sizeKey)), 10, 64); err == nil {
			part.Size = size
		}
	default:
		part.Value = *n
	}
	return part
}

// AreParts reports whether content is a list with a part that the conventions
// define, and so neither a provider's content items nor the application's data.
func AreParts(content *node) bool {
	if !content.Is(jsontree.Array) {
		return false
	}
	for i := range content.Items {
		switch part := &content.Items[i]; part.Get("type").String() {
		case PartText, PartReasoning, PartTranscription:
			if part.Get("content") != nil {
				return true
			}
		case PartFile:
			if part.Get("file_id") != nil {
				return true
			}
		case PartBlob, PartURI, PartToolCall, PartToolResponse, PartServerToolCall, PartServerToolResponse:
			return true
		}
	}
	return false
}
