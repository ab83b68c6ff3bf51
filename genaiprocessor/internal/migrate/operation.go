package migrate

import (
	"cmp"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// chooseOperation decides what a span is: an operation or a step.
func (m *Migrator) chooseOperation(span ptrace.Span) {
	if m.has(idStep) {
		m.SetStep(m.text(idStep))
		return
	}
	standard := semconv.KindOf(m.text(idOperation)) != semconv.KindUnknown
	match, owner := m.matchOperation(standard, span.ParentSpanID().IsEmpty())
	if match.row == nil {
		if !standard {
			m.inferOperation(span)
		}
		return
	}
	m.rec.Seen |= owner
	if match.row.Step != "" {
		m.SetStep(match.row.Step)
		return
	}
	m.SetOperation(match.row.Operation)
	if match.row.Named {
		m.offerSubject(match.captured)
	}
}

type operationMatch struct {
	row *dialect.Operation
	// captured is the part of the span's name that names the tool or agent.
	captured string
}

// matchOperation finds the first row that fits. A row that only says "some
// step" gives way to a later dialect that knows more.
func (m *Migrator) matchOperation(overridesOnly, root bool) (weak operationMatch, weakOwner dialect.Set) {
	for rules, self := range m.rec.Lookup.Operations(m.rec.Dialects, overridesOnly) {
		var text string
		for i := range rules {
			rule := &rules[i]
			if rule.NewKey {
				text = m.tested(rule.When)
			}
			row := rule.Operation
			if rule.Length != 0 && rule.Length != len(text) || row.Root && !root {
				continue
			}
			captured, ok := m.meets(row.When, text)
			if !ok || row.With != "" && !m.Has(row.With) {
				continue
			}
			if row.Step != semconv.StepGeneric || row.Override {
				return operationMatch{row, captured}, self
			}
			if weak.row == nil {
				weak, weakOwner = operationMatch{row, captured}, self
			}
			break
		}
	}
	return weak, weakOwner
}

// tested returns the text that a condition is about.
func (m *Migrator) tested(c dialect.Condition) string {
	if c.Key == "" {
		return m.name
	}
	return m.Text(c.Key)
}

// meets tests a condition, given that text.
func (m *Migrator) meets(c dialect.Condition, text string) (subject string, ok bool) {
	switch {
	case c.Key == "":
		subject, ok = glob.Capture(c.Is, m.name)
		return cmp.Or(subject, m.name), ok
	case c.Is == "":
		return m.name, text != ""
	}
	return m.name, text != "" && strings.EqualFold(c.Is, text) || glob.Match(c.Is, text)
}

// inferOperation handles spans that no table knows: those of v1.26, which had
// no operation name, and those with one of their library's own.
func (m *Migrator) inferOperation(span ptrace.Span) {
	own := m.text(idOperation)
	firstWord, _, _ := strings.Cut(m.name, " ")
	model := m.has(idRequestModel) || m.has(idResponseModel)
	usage := m.has(idInput) || m.has(idOutput)
	failed := span.Status().Code() == ptrace.StatusCodeError // A call that fails has no usage.
	switch {
	case m.text(idMCPMethod) == semconv.MCPMethodCallTool:
		m.SetOperation(semconv.OpExecuteTool)
	case m.has(idMCPMethod):
	case semconv.KindOf(strings.ToLower(own)) != semconv.KindUnknown:
		m.SetOperation(strings.ToLower(own))
	case own == "" && semconv.KindOf(firstWord) != semconv.KindUnknown && ident.Is(firstWord):
		m.SetOperation(firstWord)
	case own == "" && m.has(idToolName) && !usage:
		m.SetOperation(semconv.OpExecuteTool)
	case own == "" && (model || usage), model && (usage || failed) && isCall(span, own):
		m.SetOperation(m.inferModelOperation(own))
	default:
		m.SetStep(semconv.StepGeneric)
	}
}

// isCall tells a model call with an unknown operation name from a step that
// repeats the usage below it.
func isCall(span ptrace.Span, operation string) bool {
	return span.Kind() == ptrace.SpanKindClient ||
		containsAny(strings.ToLower(operation), "chat", "completion", "generat", "embed", "inference")
}

func (m *Migrator) inferModelOperation(own string) string {
	hints := strings.ToLower(own + " " + m.name + " " + m.text(idRequestModel) + " " + m.text(idResponseModel))
	switch {
	case strings.Contains(hints, "embed") && m.count(idOutput) == 0:
		return semconv.OpEmbeddings
	case strings.Contains(hints, "rerank"):
		return semconv.OpRerank
	}
	return semconv.OpChat
}

func containsAny(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
}
