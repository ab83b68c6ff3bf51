package migrate

import (
	"cmp"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// chooseOperation decides what a span is: an operation or a step.
func (r *Reader) chooseOperation(span ptrace.Span) {
	if r.has(idStep) {
		r.SetStep(r.text(idStep))
		return
	}
	standard := semconv.KindOf(r.text(idOperation)) != semconv.KindUnknown
	match := r.matchOperation(standard, span.ParentSpanID().IsEmpty())
	if match.row == nil {
		if !standard {
			r.inferOperation(span)
		}
		return
	}
	r.seen.Add(match.owner)
	if match.row.Step != "" {
		r.SetStep(match.row.Step)
		return
	}
	r.SetOperation(match.row.Operation)
	if match.row.Named {
		r.offerSubject(match.subject)
	}
}

type operationMatch struct {
	row   *dialect.Operation
	owner lookup.Set
	// subject is the part of the span's name that names the tool or agent.
	subject string
}

// matchOperation finds the first row that fits. A row that only says "some
// step" gives way to a later dialect that knows more.
func (r *Reader) matchOperation(overridesOnly, root bool) (genericStep operationMatch) {
	var key, text string // Most rows test the same key as the one before.
	for d := range r.Lookup.Each(r.meta.Dialects) {
		for i := range d.Operations {
			row := &d.Operations[i]
			if overridesOnly && !row.Override || row.Root && !root {
				continue
			}
			if row.When.Key != key {
				key, text = row.When.Key, r.Text(row.When.Key)
			}
			subject, ok := r.meets(&row.When, text)
			if !ok || row.With != "" && !r.Has(row.With) {
				continue
			}
			if row.Step != semconv.StepGeneric || row.Override {
				return operationMatch{row.Operation, d.Self, subject}
			}
			genericStep = cmp.Or(genericStep, operationMatch{row.Operation, d.Self, subject})
			break
		}
	}
	return genericStep
}

// meets tests a condition, given the text under its key.
func (r *Reader) meets(c *lookup.Condition, text string) (subject string, ok bool) {
	switch {
	case c.Key == "":
		subject, ok = c.Pattern.Capture(r.meta.name)
		return cmp.Or(subject, r.meta.name), ok
	case c.Is == "":
		return r.meta.name, text != ""
	}
	return r.meta.name, text != "" && strings.EqualFold(c.Is, text) || c.Pattern.Match(text)
}

// inferOperation handles spans that no table knows: those of v1.26, which had
// no operation name, and those with one of their library's own.
func (r *Reader) inferOperation(span ptrace.Span) {
	own := r.text(idOperation)
	firstWord, _, _ := strings.Cut(r.meta.name, " ")
	model := r.has(idRequestModel) || r.has(idResponseModel)
	usage := r.has(idInput) || r.has(idOutput)
	failed := span.Status().Code() == ptrace.StatusCodeError // A call that fails has no usage.
	switch {
	case r.text(idMCPMethod) == semconv.MCPMethodCallTool:
		r.SetOperation(semconv.OpExecuteTool)
	case r.has(idMCPMethod):
	case semconv.KindOf(strings.ToLower(own)) != semconv.KindUnknown:
		r.SetOperation(strings.ToLower(own))
	case own == "" && semconv.KindOf(firstWord) != semconv.KindUnknown && ident.Is(firstWord):
		r.SetOperation(firstWord)
	case own == "" && r.has(idToolName) && !usage:
		r.SetOperation(semconv.OpExecuteTool)
	case own == "" && (usage || r.has(idResponseModel) || model && !genaispan.ModelIsBaggage(span, r.has(idProvider))),
		model && usage && !genaispan.NamesRollUp(span, own),
		own != "" && model && failed && genaispan.NamesCall(span, own):
		r.SetOperation(r.inferModelOperation(own))
	default:
		r.SetStep(semconv.StepGeneric)
		r.mayHideUsage = !genaispan.NamesRollUp(span, cmp.Or(own, r.meta.name))
	}
}

func (r *Reader) inferModelOperation(own string) string {
	hints := strings.ToLower(own + " " + r.meta.name + " " + r.text(idRequestModel) + " " + r.text(idResponseModel))
	switch {
	case strings.Contains(hints, "embed") && r.count(idOutput) == 0:
		return semconv.OpEmbeddings
	case strings.Contains(hints, "rerank"):
		return semconv.OpRerank
	}
	return semconv.OpChat
}

func containsAny(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
}
