package migrate

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// source is content that a row wants moved: one attribute, or all the indexed
// keys under the row's prefix.
type source struct {
	row  *dialect.Content
	rank int32
	// attribute is nil for a prefix.
	attribute *attribute
}

// sources lists the record's movable content, the best source first.
func (v *view) sources() []source {
	list := v.sourceList[:0]
	for i := range v.attributes {
		a := &v.attributes[i]
		rule := v.ruleOf(a)
		switch row := rule.Content; {
		case !rule.Moves(), v.meta.migrated && row.Key != row.To:
		case !strings.HasSuffix(row.Key, "*"):
			list = append(list, source{row, rule.Rank, a})
		case !slices.ContainsFunc(list, func(s source) bool { return s.row == row }):
			list = append(list, source{row: row, rank: rule.Rank})
		}
	}
	slices.SortStableFunc(list, func(a, b source) int { return cmp.Compare(a.rank, b.rank) })
	v.sourceList = list
	return list
}

func (v *view) ruleOf(a *attribute) *lookup.Rule {
	return a.key.Rule(v.meta.Dialects, v.meta.Kind == semconv.KindTool)
}

// members yields the attributes that make up a source.
func (v *view) members(s source) iter.Seq[*attribute] {
	return func(yield func(*attribute) bool) {
		if s.attribute != nil {
			yield(s.attribute)
			return
		}
		for i := range v.attributes {
			if a := &v.attributes[i]; v.ruleOf(a).Content == s.row && !yield(a) {
				return
			}
		}
	}
}

// indexOf gives what follows the prefix in a member's name, such as 0.role.
func (s source) indexOf(member *attribute) string { return member.name[len(s.row.Key)-len("*"):] }

// maxIndexDigits is far above the positions in any real list.
const maxIndexDigits = 6

// hasAbsurdIndex reports whether a path has an index that cannot be a position.
func hasAbsurdIndex(path string) bool {
	for step := range strings.SplitSeq(path, ".") {
		if len(step) > maxIndexDigits && !strings.ContainsFunc(step, func(c rune) bool { return c < '0' || c > '9' }) {
			return true
		}
	}
	return false
}

func (v *view) parseSource(s source) (*jsontree.Node, shape) {
	if s.attribute != nil {
		tree, shape := v.parseAttribute(s.attribute)
		switch {
		case s.row.ByRole && shape == shapeTree && v.meta.Kind != semconv.KindTool:
			return v.withRoles(tree), shape
		case v.meta.Kind == semconv.KindInference && (s.row.To == semconv.Input || s.row.To == semconv.Output):
			if exchange := v.exchangeInRepr(tree); exchange != nil {
				return exchange, shapeTree
			}
		}
		return tree, shape
	}
	v.entries = v.entries[:0]
	for a := range v.members(s) {
		value, err := v.parser.FromValue(a.value)
		if err != nil {
			return nil, shapeUnreadable
		}
		v.entries = append(v.entries, jsontree.Entry{Path: s.indexOf(a), Value: value})
	}
	tree, err := v.parser.Unflatten(v.entries)
	if err != nil {
		return nil, shapeUnreadable
	}
	return &tree, shapeTree
}

func isTextPiece(row *dialect.Content) bool {
	return row.Part == dialect.PartText || row.Part == dialect.PartTexts || row.Part == dialect.PartReasoning
}

// destination says which attribute a row's content belongs in.
func (v *view) destination(row *dialect.Content) string {
	if row.To != semconv.Input && row.To != semconv.Output {
		return row.To
	}
	input, output := semconv.Input, semconv.Output
	switch v.meta.Kind {
	case semconv.KindInference, semconv.KindAgent:
		input, output = semconv.InputMessages, semconv.OutputMessages
	case semconv.KindTool:
		input, output = semconv.ToolCallArguments, semconv.ToolCallResult
	case semconv.KindRetrieval:
		input, output = semconv.RetrievalQueryText, semconv.RetrievalDocuments
	case semconv.KindUnknown:
		// The conventions' own old keys hold messages wherever they are.
		if row.Key == semconv.LegacyPrompt || row.Key == semconv.LegacyCompletion {
			input, output = semconv.InputMessages, semconv.OutputMessages
		}
	}
	if row.To == semconv.Input {
		return input
	}
	return output
}
