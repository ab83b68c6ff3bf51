package migrate

import (
	"math"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// conversion is the result of reading a source's value in a target's type.
type conversion uint8

const (
	// blank is a value that says nothing, such as "" or null.
	blank conversion = iota
	malformed
	converted
	// verbatim is a value that needed no conversion.
	verbatim
)

func (c conversion) ok() bool { return c >= converted }

// maxStopBytes keeps prose out of stop sequences that are read from content.
const maxStopBytes = 32

func (m *Migrator) fromValue(id dialect.TargetID, source pcommon.Value) (value, conversion) {
	t := id.Type()
	if text := source.Str(); text != "" {
		v, result := m.fromText(id, text)
		if result == converted && t == dialect.TypeString && v.text == text {
			result = verbatim
		}
		return v, result
	}
	switch kind := source.Type(); {
	case kind == pcommon.ValueTypeInt && (t == dialect.TypeInt || t == dialect.TypeCount && source.Int() >= 0):
		return value{integer: source.Int()}, verbatim
	case kind == pcommon.ValueTypeDouble && t == dialect.TypeDouble && isFinite(source.Double()):
		return doubleValue(source.Double()), verbatim
	case kind == pcommon.ValueTypeBool && t == dialect.TypeBool:
		return boolValue(source.Bool()), verbatim
	case kind == pcommon.ValueTypeSlice && t == dialect.TypeStrings:
		return m.fromSlice(id, source.Slice())
	case kind == pcommon.ValueTypeEmpty, kind == pcommon.ValueTypeStr:
		return value{}, blank
	case kind == pcommon.ValueTypeSlice, kind == pcommon.ValueTypeMap, kind == pcommon.ValueTypeBytes:
		return value{}, malformed
	}
	return m.fromText(id, source.AsString())
}

func (m *Migrator) fromSlice(id dialect.TargetID, source pcommon.Slice) (value, conversion) {
	first, result := len(m.texts), verbatim
	for _, item := range source.All() {
		if item.Type() != pcommon.ValueTypeStr && item.Type() != pcommon.ValueTypeEmpty {
			return value{}, malformed
		}
		text := normalize(id, item.Str())
		if text == "" || text != item.Str() {
			result = converted
		}
		m.appendText(text)
	}
	return m.listSince(first, result)
}

func (m *Migrator) appendText(text string) {
	if text != "" {
		m.texts = append(m.texts, text)
	}
}

func (m *Migrator) listSince(first int, result conversion) (value, conversion) {
	if len(m.texts) == first {
		return value{}, blank
	}
	return value{first: int32(first), end: int32(len(m.texts))}, result
}

// fromNode reads a member of a value that is content, or may be. Only what
// looks like a name can come out of it.
func (m *Migrator) fromNode(id dialect.TargetID, n *jsontree.Node) (value, conversion) {
	if n == nil || n.Kind == jsontree.Object {
		return value{}, blank
	}
	if id.Type() != dialect.TypeStrings {
		if !ident.IsName(n.Text) {
			return value{}, blank
		}
		return m.fromText(id, strings.Clone(n.Text))
	}
	items := n.Items
	if n.Kind != jsontree.Array {
		items = []jsontree.Node{*n}
	}
	first := len(m.texts)
	for i := range items {
		if text := items[i].String(); ident.IsName(text) || id == idStopSequences && len(text) <= maxStopBytes {
			m.appendText(normalize(id, strings.Clone(text)))
		}
	}
	return m.listSince(first, converted)
}

func (m *Migrator) fromText(id dialect.TargetID, text string) (value, conversion) {
	if text = m.unquote(text); text == "" || text == "None" || text == "null" {
		return value{}, blank
	}
	switch t := id.Type(); t {
	case dialect.TypeString:
		if text = normalize(id, text); text == "" {
			return value{}, blank
		}
		return value{text: text}, converted
	case dialect.TypeStrings:
		return m.splitList(id, text)
	case dialect.TypeBool:
		if flag, err := strconv.ParseBool(text); err == nil {
			return boolValue(flag), converted
		}
	case dialect.TypeDouble:
		if number, err := strconv.ParseFloat(text, 64); err == nil && isFinite(number) {
			return doubleValue(number), converted
		}
	default:
		if number, ok := parseInteger(text); ok && (number >= 0 || t == dialect.TypeInt) {
			return value{integer: number}, converted
		}
	}
	return value{}, malformed
}

// splitList reads a list that was written as JSON or as a repr. Finish reasons
// also come joined by commas, with or without brackets.
func (m *Migrator) splitList(id dialect.TargetID, text string) (value, conversion) {
	first := len(m.texts)
	if tree, shape := m.parseText(text); shape == shapeTree && tree.Kind == jsontree.Array {
		for i := range tree.Items {
			m.appendText(normalize(id, tree.Items[i].Text))
		}
	} else if id == idStopSequences {
		m.appendText(text)
	} else {
		for item := range strings.SplitSeq(strings.Trim(text, "[]()"), ",") {
			m.appendText(normalize(id, strings.Trim(item, ` '"`)))
		}
	}
	return m.listSince(first, converted)
}

// unquote undoes the JSON encoding that some libraries give to every value.
func (m *Migrator) unquote(text string) string {
	if len(text) >= 2 && text[0] == '"' {
		if tree, err := m.rec.Parser.Parse(text); err == nil {
			return tree.Text
		}
	}
	return text
}

// parseInteger also takes whole numbers that went through a float, like 64.0.
func parseInteger(text string) (int64, bool) {
	if number, err := strconv.ParseInt(text, 10, 64); err == nil {
		return number, true
	}
	number, err := strconv.ParseFloat(text, 64)
	return int64(number), err == nil && number == math.Trunc(number) && math.Abs(number) < 1<<53
}

func isFinite(number float64) bool { return !math.IsNaN(number) && !math.IsInf(number, 0) }

func boolValue(flag bool) value {
	if flag {
		return value{integer: 1}
	}
	return value{}
}
