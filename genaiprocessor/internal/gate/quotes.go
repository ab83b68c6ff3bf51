package gate

import (
	"iter"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/prose"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// maxComparedNames bounds the work on a span with many events. Each text is compared with each name.
const maxComparedNames = 16

// FindQuotes notes the names of a GenAI span that repeat its content. It must
// see the span before that content is converted.
func (g *Gate) FindQuotes(span ptrace.Span, meta migrate.Metadata) {
	c := check{Gate: g, meta: meta, record: span.Attributes()}
	c.findQuotes(span)
}

func (c *check) findQuotes(span ptrace.Span) {
	if c.TrustsWording {
		return
	}
	var original, label string
	for key, value := range c.record.All() {
		switch {
		case key == semconv.OriginalName:
			original = value.Str()
		case key == semconv.ToolName, key == semconv.AgentName && c.meta.Kind != semconv.KindTool:
			label = value.Str()
		}
	}
	if c.labelQuotes(label) {
		c.quotingNames[label], label = true, ""
	}

	// own is a name less the label in it, and sought has those that are more than a word of code.
	type candidate struct{ name, own string }
	names, sought := make([]candidate, 0, maxComparedNames), ""
	add := func(name string, isCode bool) {
		own := name
		if label != "" {
			own = strings.Replace(name, label, "", 1)
		}
		if own != "" && len(names) < maxComparedNames && len(name) <= policy.MaxMetadataBytes && !slices.Contains(names, candidate{name, own}) {
			if names = append(names, candidate{name, own}); !isCode {
				sought += " " + own
			}
		}
	}
	// A model call has been renamed, and one word in its former name is a method's.
	if !c.meta.Kind.IsModelCall() {
		if verb, subject := c.cutVerb(span.Name()); !c.isNearby || verb == "" {
			add(subject, prose.IsOneWord(span.Name()))
		}
	}
	if isCode := prose.IsOneWord(original); !isCode || !c.meta.Kind.IsModelCall() {
		add(original, isCode)
	}
	for _, event := range span.Events().All() {
		if !prose.IsOneWord(event.Name()) {
			add(event.Name(), false)
		}
	}
	if len(names) == 0 {
		return
	}
	quotes := func(n candidate, text string) bool { return prose.Quotes(n.own, text) || prose.IsCutFrom(n.own, text) }
	for text := range c.said(sought, func(text string) bool {
		return slices.ContainsFunc(names, func(n candidate) bool { return quotes(n, text) })
	}) {
		for _, n := range names {
			if quotes(n, text) {
				c.quotingNames[n.name] = true
			}
		}
	}
}

// labelQuotes is for an agent's or a tool's name. A prompt may start with its agent's title,
// and a handoff ends in its target's, so a label must start as a text of several words does.
func (c *check) labelQuotes(label string) bool {
	if !prose.IsOneWord(label) {
		for range c.said(label, func(text string) bool {
			return !prose.IsOneWord(text) && strings.HasPrefix(label, text) || prose.IsCutFrom(label, text)
		}) {
			return true
		}
	}
	return false
}

// said yields the texts that the record was given or gave, of those that pass a test. It
// looks inside the structured values that have one of the words in sought.
func (c *check) said(sought string, test func(string) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, value := range c.record.All() {
			text, kind := value.Str(), value.Type()
			if kind != pcommon.ValueTypeMap && kind != pcommon.ValueTypeSlice && !strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "[") {
				if text != "" && test(text) && c.isSaid(name) && !yield(text) {
					return
				}
				continue
			}
			if sought == "" || !c.isSaid(name) {
				continue
			}
			for member, text := range prose.Strings(value.AsString(), sought) {
				if test(text) && c.isSaidInside(member) && !yield(text) {
					return
				}
			}
		}
	}
}

// labelWords end the members that name things, which a span's name may well repeat.
var labelWords = words.NewSet("name id type kind role tool agent model method status")

func (c *check) isSaidInside(member string) bool {
	_, word := words.CutLast(member)
	return namesContent(member) || c.meta.Kind == semconv.KindTool && !labelWords.Lookup(word)
}

// isSaid is true of a key that holds content, but for what describes an agent or a tool.
func (c *check) isSaid(name string) bool {
	if key := c.key(name); key.rule.Content != nil {
		class := key.rule.Content.Class
		return class != policy.System && class != policy.ToolDefinitions && class != policy.Errors && (!c.isNearby || generalKeys[name] == 0)
	}
	before, _ := words.CutLast(name)
	_, owner := words.CutLast(before)
	return namesContent(name) && classOfWording(name) != policy.System && !labelWords.Lookup(owner)
}
