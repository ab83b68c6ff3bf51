package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/prose"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// FindQuotes notes the names of a GenAI span that repeat its content. It must
// see the span before that content is converted.
func (g *Gate) FindQuotes(span ptrace.Span, meta migrate.Metadata) {
	c := check{Gate: g, meta: meta, record: span.Attributes()}
	c.findQuotes(span)
}

func (c *check) findQuotes(span ptrace.Span) {
	if c.TrustNames {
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
	// A prompt may start with its agent's title, and a handoff ends in its target's name. So a
	// label quotes only if it starts with all of a text of several words.
	if !prose.IsOneWord(label) && c.hasContent(label, func(text string) bool { return !prose.IsOneWord(text) && strings.HasPrefix(label, text) }) {
		c.quotingNames[label], label = true, ""
	}
	note := func(name string, isCode bool) {
		own := name
		if label != "" {
			own = strings.Replace(name, label, " ", 1)
		}
		sought := own
		if isCode {
			sought = ""
		}
		if len(own) > 1 && c.hasContent(sought, func(text string) bool { return prose.Quotes(own, text) }) {
			c.quotingNames[name] = true
		}
	}
	if verb, subject := c.cutVerb(span.Name()); !c.meta.Kind.IsModelCall() && !(c.isNearby && verb != "") {
		note(subject, prose.IsOneWord(span.Name()))
	}
	note(original, prose.IsOneWord(original))
	for _, event := range span.Events().All() {
		if !prose.IsOneWord(event.Name()) {
			note(event.Name(), false)
		}
	}
}

// hasContent reports whether a text that the record was given or gave passes a test.
// It looks inside those structured values that have one of the words in sought.
func (c *check) hasContent(sought string, test func(string) bool) bool {
	for name, value := range c.record.All() {
		text, isTree := value.Str(), value.Type() == pcommon.ValueTypeMap || value.Type() == pcommon.ValueTypeSlice
		if !isTree && !strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "[") {
			if test(text) && c.isSaid(name) {
				return true
			}
			continue
		}
		if sought == "" || !c.isSaid(name) {
			continue
		}
		for member, text := range prose.Strings(value.AsString(), sought) {
			_, word := words.CutLast(member)
			if test(text) && (namesContent(member) || c.meta.Kind == semconv.KindTool && !labelWords.Lookup(word)) {
				return true
			}
		}
	}
	return false
}

// labelWords end the members that name things, which a span's name may well repeat.
var labelWords = words.NewSet("name id type kind role tool agent model method status")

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
