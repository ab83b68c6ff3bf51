package lookup

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Validate reports every mistake in a table.
func Validate(d *dialect.Dialect) error {
	var errs []error
	if d.Name == "" || !ident.Is(d.Name) {
		errs = append(errs, errors.New("name: give one word, such as acme_agents"))
	}
	if len(d.Scopes) == 0 && len(d.Markers) == 0 {
		errs = append(errs, errors.New("give scopes or markers, or no span can be recognised"))
	}
	for _, pattern := range patternsOf(d) {
		errs = append(errs, validatePattern(pattern))
	}
	errs = append(errs,
		validateRows("operations", d.Operations, validateOperation),
		validateRows("mappings", d.Mappings, validateMapping),
		validateRows("content", d.Content, validateContent),
		validateRows("records", d.Records, validateRecord),
		validateRows("failures", d.Failures, validateCondition))
	return errors.Join(errs...)
}

func validateRows[Row any](table string, rows []Row, validate func(Row) error) error {
	var errs []error
	for i, row := range rows {
		if err := validate(row); err != nil {
			errs = append(errs, fmt.Errorf("%s[%d]: %w", table, i, err))
		}
	}
	return errors.Join(errs...)
}

func validatePattern(pattern string) error {
	stem, isPrefix := strings.CutSuffix(pattern, "*")
	switch {
	case pattern == "":
		return errors.New("a key is empty")
	case strings.Contains(stem, "*"):
		return fmt.Errorf("key %q: * can only end a key", pattern)
	case isPrefix && firstSegment(stem) == stem:
		return fmt.Errorf("key %q: a prefix needs a whole first segment, as in acme.*", pattern)
	}
	return nil
}

func validateCondition(c dialect.Condition) error {
	if c == (dialect.Condition{}) {
		return errors.New("a condition needs `key`, `is` (for the span's name) or both")
	}
	return nil
}

func validateOperation(o dialect.Operation) error {
	switch {
	case (o.Operation == "") == (o.Step == ""):
		return errors.New("give either `operation` or `step`")
	case o.Operation != "" && semconv.KindOf(o.Operation) == semconv.KindUnknown:
		return fmt.Errorf("unknown operation %q: use one of the conventions, such as chat, execute_tool or invoke_agent, or a `step`", o.Operation)
	case !ident.Is(o.Step):
		return fmt.Errorf("step %q: give one word", o.Step)
	}
	return validateCondition(o.When)
}

func validateRecord(r dialect.Record) error {
	kinds := []string{semconv.RecordPrompt, semconv.RecordRequest, semconv.RecordCall, semconv.RecordAnswer, semconv.RecordRepeat}
	switch isCall := semconv.KindOf(r.Operation).IsModelCall() || r.Operation == semconv.OpExecuteTool; {
	case r.Name == "":
		return errors.New("give the event's `name`")
	case !slices.Contains(kinds, r.Kind):
		return fmt.Errorf("unknown kind %q: use one of %s", r.Kind, strings.Join(kinds, ", "))
	case r.Kind == semconv.RecordCall && !isCall, r.Kind != semconv.RecordCall && r.Operation != "":
		return errors.New("a call, and nothing else, needs an `operation`, such as chat or execute_tool")
	}
	return nil
}

func validateMapping(m dialect.Mapping) error {
	id, known := targetIDs[m.To]
	switch {
	case slices.Contains(dialect.ContentTargets, m.To):
		return fmt.Errorf("%q holds content: list the key under `content`", m.To)
	case !known && !IsOwnKey(m.To):
		return fmt.Errorf("%q is no attribute that a mapping can fill", m.To)
	case !known && m.Unit != "":
		return fmt.Errorf("unit %q does not suit %q", m.Unit, m.To)
	case strings.HasSuffix(m.From, "*"):
		return fmt.Errorf("from %q: give an exact key", m.From)
	case !slices.Contains([]dialect.Unit{"", dialect.UnitMilliseconds, dialect.UnitTimestamp, dialect.UnitIndex}, m.Unit):
		return fmt.Errorf("unknown unit %q: use %s, %s or %s", m.Unit, dialect.UnitMilliseconds, dialect.UnitTimestamp, dialect.UnitIndex)
	case m.Unit == dialect.UnitIndex && id.Type() != dialect.TypeCount,
		m.Unit != "" && m.Unit != dialect.UnitIndex && id.Type() != dialect.TypeDouble:
		return fmt.Errorf("unit %q does not suit %q", m.Unit, m.To)
	}
	return nil
}

func validateContent(c dialect.Content) error {
	switch {
	case c.To != "" && !slices.Contains(dialect.ContentTargets, c.To):
		return fmt.Errorf("content cannot move to %q: use one of %s", c.To, strings.Join(dialect.ContentTargets, ", "))
	case !slices.Contains([]dialect.Part{"", dialect.PartText, dialect.PartTexts, dialect.PartReasoning, dialect.PartToolCalls}, c.Part):
		return fmt.Errorf("unknown part %q: use %s, %s or %s", c.Part, dialect.PartText, dialect.PartReasoning, dialect.PartToolCalls)
	case c.Part != "" && c.To != semconv.InputMessages && c.To != semconv.OutputMessages:
		return fmt.Errorf("a part can only move to %s or %s", semconv.InputMessages, semconv.OutputMessages)
	}
	return nil
}
