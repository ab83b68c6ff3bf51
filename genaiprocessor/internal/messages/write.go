package messages

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// MessagesNode returns messages as the conventions' list. Nil gives an empty one.
func MessagesNode(messages []Message) node {
	size := 0
	for i := range messages {
		size += messageMembers + partsSize(messages[i].Parts)
	}
	w := newWriter(len(messages) + size)
	items := w.reserve(len(messages))
	for i := range messages {
		m := &messages[i]
		parts := w.parts(m.Parts)
		start := len(w.nodes)
		w.add(member("role", m.Role), parts.Named("parts"))
		w.optional("name", m.Name)
		w.optional("finish_reason", m.FinishReason)
		items[i] = w.object(start)
	}
	return jsontree.List(items...)
}

// PartsNode returns parts as the conventions' list, as for system instructions.
func PartsNode(parts []Part) node {
	w := newWriter(partsSize(parts))
	return w.parts(parts)
}

// ToolsNode returns tools as the conventions' definitions. Details that are a
// string become the description.
func ToolsNode(tools []Tool) node {
	size := 0
	for i := range tools {
		size += toolNodes + len(tools[i].Details.Items)
	}
	w := newWriter(size)
	items := w.reserve(len(tools))
	for i := range tools {
		tool, start := &tools[i], len(w.nodes)
		w.add(member("type", cmp.Or(tool.Type, toolFunction)), member("name", tool.Name))
		if isObject(&tool.Details) {
			w.add(tool.Details.Items...)
		} else {
			w.optional("description", textOf(&tool.Details))
		}
		items[i] = w.object(start)
	}
	return jsontree.List(items...)
}

// How many nodes to expect. A writer grows when they are too few.
const (
	messageMembers = 3
	textNodes      = 3
	partNodes      = 6
	toolNodes      = 4
)

func partsSize(parts []Part) (size int) {
	for i := range parts {
		if parts[i].Type == PartText {
			size += textNodes
		} else {
			size += partNodes
		}
	}
	return size
}

func member(key, text string) node { return jsontree.Str(text).Named(key) }

// writer cuts containers from one slice of nodes.
type writer struct{ nodes []node }

func newWriter(size int) writer { return writer{nodes: make([]node, 0, size+1)} }

func (w *writer) add(members ...node) { w.nodes = append(w.nodes, members...) }

func (w *writer) optional(key, text string) {
	if text != "" {
		w.add(member(key, text))
	}
}

func (w *writer) since(start int) []node { return w.nodes[start:len(w.nodes):len(w.nodes)] }

func (w *writer) object(start int) node { return jsontree.Map(w.since(start)...) }

func (w *writer) reserve(n int) []node {
	start := len(w.nodes)
	w.nodes = append(w.nodes, make([]node, n)...)
	return w.since(start)
}

func (w *writer) parts(parts []Part) node {
	items := w.reserve(len(parts))
	for i := range parts {
		start := len(w.nodes)
		w.part(&parts[i])
		items[i] = w.object(start)
	}
	return jsontree.List(items...)
}

func (w *writer) part(p *Part) {
	w.add(member("type", cmp.Or(p.Type, partUnknown)))
	switch p.Type {
	case PartText, PartReasoning, PartTranscription:
		w.add(member("content", p.Content))
	case PartCompaction:
		w.optional("id", p.ID)
		w.optional("content", p.Content)
	case PartToolCall:
		w.optional("id", p.ID)
		w.add(member("name", p.Name))
		w.arguments(&p.Value)
	case PartToolResponse:
		w.optional("id", p.ID)
		w.optional("name", p.Name)
		w.add(p.Value.Named("response"))
	case PartServerToolCall:
		w.optional("id", p.ID)
		w.add(member("name", p.Name), wrapBody(&p.Value).Named(p.Type))
	case PartServerToolResponse:
		w.optional("id", p.ID)
		w.add(wrapBody(&p.Value).Named(p.Type))
	case PartBlob, PartURI, PartFile:
		w.media(p)
	default:
		w.generic(p)
	}
}

// arguments decodes JSON text as the readers do, or a second pass would.
func (w *writer) arguments(value *node) {
	if isString(value) {
		value = decoded(new(jsontree.Parser), value)
	}
	if isPresent(value) {
		w.add(value.Named("arguments"))
	}
}

func (w *writer) media(p *Part) {
	w.add(member("modality", cmp.Or(p.Modality, modalityOf(p.MimeType), modalityDocument)))
	w.optional("mime_type", p.MimeType)
	switch p.Type {
	case PartURI:
		w.add(member("uri", p.URI))
	case PartFile:
		w.add(member("file_id", p.FileID))
	default:
		w.add(member("content", ""), jsontree.Int(p.Size).Named(sizeKey))
	}
}

func (w *writer) generic(p *Part) {
	switch {
	case isObject(&p.Value):
		f := open(&p.Value)
		w.add(f.rest("type")...)
	case isPresent(&p.Value):
		w.add(p.Value.Named("content"))
	default:
		w.optional("content", p.Content)
	}
}
