package migrate

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// value is a target's value, in the field for its type.
type value struct {
	text    string
	list    []string
	integer int64
	double  float64
	flag    bool
}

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

func (r *Reader) fromValue(id lookup.TargetID, source pcommon.Value) (value, conversion) {
	t := id.Type()
	if text := source.Str(); text != "" {
		v, result := r.fromText(id, text)
		if result == converted && t == dialect.TypeString && v.text == text {
			result = verbatim
		}
		return v, result
	}
	switch kind := source.Type(); {
	case kind == pcommon.ValueTypeInt && (t == dialect.TypeInt || t == dialect.TypeCount && source.Int() >= 0):
		return value{integer: source.Int()}, verbatim
	case kind == pcommon.ValueTypeDouble && t == dialect.TypeDouble && isFinite(source.Double()):
		return value{double: source.Double()}, verbatim
	case kind == pcommon.ValueTypeBool && t == dialect.TypeBool:
		return value{flag: source.Bool()}, verbatim
	case kind == pcommon.ValueTypeSlice && t == dialect.TypeStrings:
		return fromSlice(id, source.Slice())
	case kind == pcommon.ValueTypeEmpty, kind == pcommon.ValueTypeStr:
		return value{}, blank
	case kind == pcommon.ValueTypeSlice, kind == pcommon.ValueTypeMap, kind == pcommon.ValueTypeBytes:
		return value{}, malformed
	}
	return r.fromText(id, source.AsString())
}

func fromSlice(id lookup.TargetID, source pcommon.Slice) (value, conversion) {
	list, result := make([]string, source.Len()), verbatim
	for i, item := range source.All() {
		if item.Type() != pcommon.ValueTypeStr && item.Type() != pcommon.ValueTypeEmpty {
			return value{}, malformed
		}
		if list[i] = normalize(id, item.Str()); list[i] == "" || list[i] != item.Str() {
			result = converted
		}
	}
	return listValue(list, result)
}

// listValue drops the empty texts.
func listValue(list []string, result conversion) (value, conversion) {
	if list = slices.DeleteFunc(list, func(text string) bool { return text == "" }); len(list) == 0 {
		return value{}, blank
	}
	return value{list: list}, result
}

// fromNode reads a member of a value that is content, or may be. Only what
// looks like a name can come out of it.
func (r *Reader) fromNode(id lookup.TargetID, n *jsontree.Node) (value, conversion) {
	if n == nil || n.Kind == jsontree.Object {
		return value{}, blank
	}
	if id.Type() != dialect.TypeStrings {
		if !ident.IsName(n.Text) {
			return value{}, blank
		}
		return r.fromText(id, strings.Clone(n.Text))
	}
	items := n.Items
	if n.Kind != jsontree.Array {
		items = []jsontree.Node{*n}
	}
	var list []string
	for i := range items {
		if text := items[i].String(); ident.IsName(text) || id == idStopSequences && len(text) <= maxStopBytes {
			list = append(list, normalize(id, strings.Clone(text)))
		}
	}
	return listValue(list, converted)
}

func (r *Reader) fromText(id lookup.TargetID, text string) (value, conversion) {
	if text = r.unquote(text); text == "" || text == "None" || text == "null" {
		return value{}, blank
	}
	switch t := id.Type(); t {
	case dialect.TypeString:
		if text = normalize(id, text); text == "" {
			return value{}, blank
		}
		return value{text: text}, converted
	case dialect.TypeStrings:
		return r.splitList(id, text)
	case dialect.TypeBool:
		if flag, err := strconv.ParseBool(text); err == nil {
			return value{flag: flag}, converted
		}
	case dialect.TypeDouble:
		if number, err := strconv.ParseFloat(text, 64); err == nil && isFinite(number) {
			return value{double: number}, converted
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
func (r *Reader) splitList(id lookup.TargetID, text string) (value, conversion) {
	var list []string
	if tree, shape := r.parseText(text); shape == shapeTree && tree.Kind == jsontree.Array {
		for i := range tree.Items {
			list = append(list, normalize(id, tree.Items[i].Text))
		}
	} else if id == idStopSequences {
		list = append(list, text)
	} else {
		for item := range strings.SplitSeq(strings.Trim(text, "[]()"), ",") {
			list = append(list, normalize(id, strings.Trim(item, ` '"`)))
		}
	}
	return listValue(list, converted)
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
