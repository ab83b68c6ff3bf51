package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/prose"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// unnamed stands for a name that is content.
const unnamed = "unnamed"

// neutral is the same for the same name. Without a key it is the same for all, since
// anyone could test guesses against a plain hash.
func (c *check) neutral(name string) string {
	if c.HashKey == "" {
		return unnamed
	}
	const digits = 8
	return unnamed + "-" + digest.Sum(c.hasher.Of(name))[:digits]
}

// name gates the name of a span or an event. It may have been made of any class.
func (c *check) name(name string) string {
	if !c.isContentName(name) || c.KeepKeys.Names(keyOfNames) {
		return name
	}
	mode, text := c.modeOf(policy.Other, true), jsontree.Str(name)
	if _, kept := c.rewrite(policy.Mixed, mode, &text); kept && mode != policy.Hash {
		return text.Text
	}
	return c.neutral(name)
}

// spanName leaves the operation or the method that a name starts with. Some
// instrumentations name a span after its statement or its URL.
func (c *check) spanName(name string) string {
	mode := c.modes[policy.Mixed]
	if c.TrustsWording || c.KeepKeys.Names(keyOfNames) {
		return name
	}
	if c.database != "" && mode < policy.Redact && (name == c.statementText || strings.Contains(name, "'") || c.isContentName(name)) {
		if scrubbed, ok := c.statement(name); ok {
			return scrubbed
		} else if command, _, _ := strings.Cut(name, " "); name == c.statementText && c.isIdentifier("", pcommon.NewValueStr(command)) {
			return command
		}
	}
	if mode < policy.Full && strings.Contains(name, "/") && (c.isNearby || strings.Contains(name, "?")) && !c.quotingNames[name] {
		name = c.withoutURLValues(name, mode)
	}
	verb, subject := c.cutVerb(name)
	if gated := c.name(subject); gated != subject {
		return verb + gated
	}
	return name
}

func (c *check) withoutURLValues(name string, mode policy.Mode) string {
	fields := strings.Split(name, " ")
	for i, field := range fields {
		if scrubbed, ok := c.url(field, mode); ok {
			fields[i] = scrubbed
		}
	}
	return strings.Join(fields, " ")
}

// cutVerb returns the start of a span's name that the conventions prescribe, with its space.
func (c *check) cutVerb(name string) (verb, subject string) {
	verb, subject, _ = strings.Cut(name, " ")
	if subject != "" && (semconv.KindOf(verb) != semconv.KindUnknown && prose.IsOneWord(verb) || isHTTPMethod(verb) ||
		strings.Contains(verb, "/") && verb == genaispan.TextOf(c.record, semconv.MCPMethodName)) {
		return name[:len(verb)+1], subject
	}
	return "", name
}

func isHTTPMethod(word string) bool {
	switch word {
	case "GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS":
		return true
	}
	return false
}

// isContentName is true of a sentence, of personal data, and of a name that repeats its record's content.
func (c *check) isContentName(name string) bool {
	return !c.TrustsWording && name != "" && (prose.IsSentence(name, maxWords(c.meta.Kind == semconv.KindTool)) || c.revealsInName(name))
}

func (g *Gate) revealsInName(name string) bool {
	return g.quotingNames[name] || g.once(keyOfNames, name, func() bool { return g.PersonalData.Finds(name) })
}

func maxWords(ofTool bool) int {
	if ofTool {
		return prose.MaxToolNameWords
	}
	return prose.MaxNameWords
}

// isWordy reports whether a text under a metadata key is content on any record.
func (s *Settings) isWordy(key *key, text string) bool {
	return s.checksWording(key) && (isSentenceUnder(key, text, false) || key.IsName && s.PersonalData.Finds(text))
}

// saysTooMuch is isWordy for the record at hand.
func (c *check) saysTooMuch(key *key, text string) bool {
	if key.name == semconv.ErrorType && c.checksWording(key) {
		return !prose.IsOneWord(text) || c.revealsInName(text)
	}
	return c.checksWording(key) && (isSentenceUnder(key, text, c.meta.Kind == semconv.KindTool) || key.IsName && c.revealsInName(text))
}

func (s *Settings) checksWording(key *key) bool {
	return !s.TrustsWording && !key.MayBeProse && !key.inKeepKeys
}

// isSentenceUnder judges the JSON that a table has called metadata by its strings.
func isSentenceUnder(key *key, text string, onTool bool) bool {
	if _, query, _ := strings.Cut(text, "?"); key.IsName && strings.Contains(query, "=") {
		return true // A name that was made of a URL.
	}
	limit := maxWords(onTool || key.name == semconv.ToolName)
	if key.IsName || text == "" || !strings.ContainsAny(text[:1], "{[") {
		return prose.IsSentence(text, limit)
	}
	for quoted := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '"' }) {
		if !strings.ContainsAny(quoted[:1], "{[") && prose.IsSentence(quoted, limit) {
			return true
		}
	}
	return false
}

// wordyMetadata gates a value that says too much, and reports whether its key stays.
func (c *check) wordyMetadata(key *key, value pcommon.Value) bool {
	switch name := value.Str(); key.name {
	case semconv.AgentName, semconv.LegacyWorkflowName, semconv.ToolName:
		// These become labels and are copied to other spans, so no mode lets them be content.
		c.countRemoved(policy.Mixed, len(name))
		value.SetStr(c.neutral(name))
	case semconv.EventName:
		value.SetStr(c.name(name))
	case semconv.ErrorType:
		if !c.content(policy.Errors, key.name, value) {
			value.SetStr(semconv.ErrorTypeOther) // It has still failed.
		}
	default:
		isFormerName := key.name == semconv.OriginalName || key.name == semconv.OriginalEventName
		return isFormerName && c.KeepKeys.Names(keyOfNames) || c.apply(policy.Mixed, c.modeOf(policy.Other, true), key.name, value)
	}
	return true
}
