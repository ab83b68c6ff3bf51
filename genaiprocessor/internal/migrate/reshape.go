package migrate

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
)

// withRoles turns each {"user": text} into {"role": "user", "content": text}.
func (v *view) withRoles(tree *jsontree.Node) *jsontree.Node {
	items := slices.Clone(tree.Items)
	if tree.Kind != jsontree.Array {
		items = []jsontree.Node{*tree}
	}
	found := false
	for i, item := range items {
		if item.Kind == jsontree.String {
			item, _ = v.parseText(item.Text)
		}
		if item.Kind == jsontree.Object && len(item.Items) == 1 && message.IsRole(item.Items[0].Key) {
			items[i], found = jsontree.Map(jsontree.Str(item.Items[0].Key).Named("role"), item.Items[0].Named("content")), true
		}
	}
	if !found {
		return tree
	}
	return new(jsontree.List(items...))
}

// exchangeInRepr reads a request or a response that was recorded as the repr of
// Python objects, alone or as an argument called prompt. It gives nil for anything else.
func (v *view) exchangeInRepr(tree *jsontree.Node) *jsontree.Node {
	text, others := tree.String(), []jsontree.Node(nil)
	if prompt := tree.Get("prompt"); prompt != nil {
		text, others = prompt.String(), tree.Items
	}
	if !containsAny(text, "Message(", "Usage(") {
		return nil
	}
	exchange, err := v.parser.ParseObjects(text)
	if err != nil || cmp.Or(exchange.Get("messages"), exchange.Get("message"), exchange.Get("usage")) == nil {
		return nil
	}
	for _, other := range others {
		if other.Key != "prompt" {
			exchange.Items = append(slices.Clip(exchange.Items), other)
		}
	}
	return &exchange
}
