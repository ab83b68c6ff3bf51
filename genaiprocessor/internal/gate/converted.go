package gate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// documentContent is the member that holds a document's text.
const documentContent = "content"

// converted gates the content that has left the record.
func (c *check) converted(contents []migrate.Content) Passed {
	passed := contents[:0]
	for i := range contents {
		if c.convertedContent(&contents[i]) {
			passed = append(passed, contents[i])
		}
	}
	return Passed{passed}
}

// convertedContent reports whether any of it is left.
func (c *check) convertedContent(content *migrate.Content) (kept bool) {
	switch content.Form {
	case migrate.FormMessages:
		content.Messages = c.messages(content.Messages)
		return len(content.Messages) > 0
	case migrate.FormParts:
		content.Parts, kept = c.parts(message.Message{Parts: content.Parts}, policy.System)
		return kept
	case migrate.FormTools:
		content.Tools = c.tools(content.Tools)
		return len(content.Tools) > 0
	case migrate.FormValue:
		if content.Value.Kind == jsontree.Array {
			content.Value = jsontree.List(c.documents(content.Value.Items, content.Class)...)
			return len(content.Value.Items) > 0
		}
		// A value in a key of its own is of one class, however it is structured.
		_, kept = c.rewrite(content.Class, c.modeOf(content.Class, false), &content.Value)
		content.Value = asObject(content.Value, semconv.WrappedValue)
		return kept
	}
	return c.tree(content.Class, &content.Value)
}

func (c *check) documents(list []jsontree.Node, class policy.Class) []jsontree.Node {
	kept := list[:0]
	for _, document := range list {
		if c.tree(class, &document) {
			kept = append(kept, asObject(document, documentContent))
		}
	}
	return kept
}

// asObject restores the type of an object that a digest or a placeholder has replaced.
func asObject(n jsontree.Node, key string) jsontree.Node {
	if n.Kind == jsontree.Object {
		return n
	}
	return jsontree.Map(n.Named(key))
}
