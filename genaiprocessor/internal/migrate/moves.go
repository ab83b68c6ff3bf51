package migrate

import (
	"slices"
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// moveSources moves each content attribute's best source to it. The other
// sources stay under their own keys.
func (c *Converter) moveSources() {
	for _, s := range c.sources() {
		switch target := c.destination(s.row); {
		case s.row.EventList:
			c.moveEventList(s)
		case isTextPiece(s.row):
			c.moveTextPiece(s)
		case c.content(target) == nil, target == semconv.OutputMessages && c.lacksCalls():
			tree, shape := c.parseSource(s)
			if shape != shapeUnreadable && (c.move(s, target, tree, shape) || c.setAside(s, tree, shape)) {
				c.take(s)
			}
		}
	}
}

// move reports whether the source's content has been added.
func (c *Converter) move(s source, target string, tree *jsontree.Node, shape shape) bool {
	switch target {
	case semconv.ToolCallArguments:
		return c.addObject(target, policy.ToolArguments, *tree)
	case semconv.ToolCallResult:
		return c.addObject(target, policy.ToolResults, *tree)
	case semconv.PromptVariables:
		return c.addObject(target, policy.Input, *tree)
	case semconv.ToolDescription:
		return c.add(Content{Key: target, Class: policy.ToolDefinitions, Value: asWritten(s, tree)})
	case semconv.RetrievalQueryText:
		return c.add(Content{Key: target, Class: policy.Documents, Value: asWritten(s, tree)})
	case semconv.Input, semconv.Output:
		return c.addText(target, s.row.Class, asWritten(s, tree))
	}
	if shape == shapeBroken {
		return false
	}
	if isEmpty(tree) {
		return true
	}
	switch target {
	case semconv.InputMessages:
		return c.moveInput(s, tree)
	case semconv.OutputMessages:
		return c.moveOutput(s, tree)
	case semconv.SystemInstructions:
		parts, ok := message.ReadSystem(&c.parser, tree)
		return ok && c.add(Content{Key: target, Form: FormParts, Parts: parts})
	case semconv.ToolDefinitions:
		tools, ok := message.ReadTools(&c.parser, tree)
		return ok && c.add(Content{Key: target, Form: FormTools, Tools: tools})
	}
	return tree.Kind == jsontree.Array &&
		c.add(Content{Key: target, Form: FormValue, Class: policy.Documents, Value: asDocuments(tree)})
}

// setAside finds a place for content that does not fit its attribute, so that
// it is neither lost nor published as valid. Others' keys can keep theirs.
func (c *Converter) setAside(s source, tree *jsontree.Node, shape shape) bool {
	if c.content(c.destination(s.row)) != nil {
		return false
	}
	own := s.row.Key == s.row.To
	if own && shape != shapeBroken {
		c.countFault(tally.FaultJSON)
	}
	value := asWritten(s, tree)
	key, extras := "", semconv.RequestExtras
	switch s.row.To {
	case semconv.Input, semconv.InputMessages:
		key = semconv.Input
	case semconv.Output, semconv.OutputMessages:
		key, extras = semconv.Output, semconv.ResponseExtras
	case semconv.RetrievalDocuments, semconv.MemoryRecords:
		extras = semconv.ResponseExtras
	}
	if key != "" && s.row.Part == "" && c.addText(key, s.row.Class, value) {
		return true
	}
	return own && c.addExtras(extras, value.Named(s.row.Key))
}

// addExtras keeps members of a request or a response that have no attribute.
func (c *Converter) addExtras(key string, members ...jsontree.Node) bool {
	if extras := c.content(key); extras != nil {
		extras.Value.Items = append(slices.Clip(extras.Value.Items), members...)
		return true
	}
	return len(members) == 0 || c.addText(key, policy.Mixed, jsontree.Map(members...))
}

// asWritten prefers a source's own text to the tree that was read from it.
func asWritten(s source, tree *jsontree.Node) jsontree.Node {
	if tree.Kind != jsontree.String && s.attribute != nil && s.attribute.value.Type() == pcommon.ValueTypeStr {
		return jsontree.Str(s.attribute.value.Str())
	}
	return *tree
}

// asDocuments makes each item an object whose id is a string and whose score
// is a number.
func asDocuments(list *jsontree.Node) jsontree.Node {
	documents := make([]jsontree.Node, len(list.Items))
	for i, item := range list.Items {
		if inner := item.Get("document"); inner != nil && len(item.Items) == 1 {
			item = inner.Named("")
		}
		if item.Kind != jsontree.Object {
			item = jsontree.Map(item.Named("content"))
		}
		if id := item.Get("id"); id.Is(jsontree.Number) {
			id.Kind = jsontree.String
		}
		if score := item.Get("score"); score.Is(jsontree.String) {
			if number, err := strconv.ParseFloat(score.Text, 64); err == nil && isFinite(number) {
				score.Kind, score.Text = jsontree.Number, strconv.FormatFloat(number, 'g', -1, 64)
			}
		}
		documents[i] = item
	}
	return jsontree.List(documents...)
}
