package message

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// MessagesNode returns messages as the conventions' list. Nil gives an empty one.
func MessagesNode(p *jsontree.Parser, messages []Message) node {
	size := 0
	for i := range messages {
		size += messageMembers + partsSize(messages[i].Parts)
	}
	w := newWriter(p, len(messages)+size)
	items := w.reserve(len(messages))
	for i := range messages {
		m := &messages[i]
		parts := w.parts(m.Parts)
		start := len(w.nodes)
		w.text("role", m.Role)
		w.value("parts", &parts)
		w.optional("name", m.Name)
		w.optional("finish_reason", m.FinishReason)
		items[i] = w.object(start)
	}
	return jsontree.List(items...)
}

// PartsNode returns parts as the conventions' list, as for system instructions.
func PartsNode(p *jsontree.Parser, parts []Part) node {
	w := newWriter(p, partsSize(parts))
	return w.parts(parts)
}

// ToolsNode returns tools as the conventions' definitions. Details that are a
// string become the description.
func ToolsNode(p *jsontree.Parser, tools []Tool) node {
	size := 0
	for i := range tools {
		size += toolNodes + len(tools[i].Details.Items)
	}
	w := newWriter(p, size)
	items := w.reserve(len(tools))
	for i := range tools {
		tool, start := &tools[i], len(w.nodes)
		w.text("type", cmp.Or(tool.Type, toolFunction))
		w.text("name", tool.Name)
		if isObject(&tool.Details) {
			w.add(tool.Details.Items...)
		} else {
			w.optional("description", TextOf(&tool.Details))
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
type writer struct {
	parser *jsontree.Parser
	nodes  []node
}

func newWriter(p *jsontree.Parser, size int) writer {
	return writer{p, p.Nodes(size + 1)[:0]}
}

func (w *writer) add(members ...node) { w.nodes = append(w.nodes, members...) }

// text and value fill the new member in place, which costs less than copying one.
func (w *writer) text(key, text string) {
	w.nodes = append(w.nodes, node{})
	m := &w.nodes[len(w.nodes)-1]
	m.Kind, m.Key, m.Text = jsontree.String, key, text
}

func (w *writer) value(key string, value *node) {
	w.nodes = append(w.nodes, *value)
	w.nodes[len(w.nodes)-1].Key = key
}

func (w *writer) optional(key, text string) {
	if text != "" {
		w.text(key, text)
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
	w.text("type", cmp.Or(p.Type, partUnknown))
	switch p.Type {
	case PartText, PartReasoning, PartTranscription:
		w.text("content", p.Content)
	case PartCompaction:
		w.optional("id", p.ID)
		w.optional("content", p.Content)
	case PartToolCall:
		w.optional("id", p.ID)
		w.text("name", p.Name)
		w.arguments(&p.Value)
	case PartToolResponse:
		w.optional("id", p.ID)
		w.optional("name", p.Name)
		w.value("response", &p.Value)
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
		value = decoded(w.parser, value)
	}
	if isPresent(value) {
		w.value("arguments", value)
	}
}

func (w *writer) media(p *Part) {
	w.text("modality", cmp.Or(p.Modality, modalityOf(p.MimeType), modalityDocument))
	w.optional("mime_type", p.MimeType)
	switch p.Type {
	case PartURI:
		w.text("uri", p.URI)
	case PartFile:
		w.text("file_id", p.FileID)
	default:
		w.add(member("content", ""), jsontree.Int(p.Size).Named(sizeKey))
	}
}

func (w *writer) generic(p *Part) {
	switch {
	case isObject(&p.Value):
		f := open(&p.Value)
		w.nodes = f.appendRest(w.nodes, "type")
	case isPresent(&p.Value):
		w.add(p.Value.Named("content"))
	default:
		w.optional("content", p.Content)
	}
}
