package migrate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// ownValue is on its way to a key of the user's own, in the type that it came in.
type ownValue struct {
	route *lookup.Route
	value pcommon.Value
}

func (r *Reader) readOwn(route *lookup.Route, a *attribute) {
	v := pcommon.NewValueEmpty()
	if route.Path != "" {
		v = scalarOf(r.treeOf(a).Path(route.Path))
	} else if a.value.Type() != pcommon.ValueTypeMap && a.value.Type() != pcommon.ValueTypeBytes {
		a.value.CopyTo(v)
	}
	if text, listed := route.Values[v.AsString()]; listed {
		v.SetStr(text)
	}
	if v.AsString() != "" && !r.ContentKeys.Match(route.To) {
		r.own = append(r.own, ownValue{route, v})
	}
}

// scalarOf is fromNode for any type: of texts, only a name comes out.
func scalarOf(n *jsontree.Node) pcommon.Value {
	switch {
	case n.Is(jsontree.String) && ident.IsName(n.Text):
		return pcommon.NewValueStr(strings.Clone(n.Text))
	case n.Is(jsontree.Bool):
		return pcommon.NewValueBool(n.Text == "true")
	case n.Is(jsontree.Number):
		if integer, err := strconv.ParseInt(n.Text, 10, 64); err == nil {
			return pcommon.NewValueInt(integer)
		}
		if number, err := strconv.ParseFloat(n.Text, 64); err == nil && isFinite(number) {
			return pcommon.NewValueDouble(number)
		}
	}
	return pcommon.NewValueEmpty()
}

// writeOwn gives each key its best value, unless the record's own wins.
func (r *Reader) writeOwn(attributes pcommon.Map) {
	slices.SortStableFunc(r.own, func(a, b ownValue) int { return cmp.Compare(a.route.Rank, b.route.Rank) })
	for i, own := range r.own {
		_, present := attributes.Get(own.route.To)
		if !present || own.route.Override && !slices.ContainsFunc(r.own[:i], func(better ownValue) bool { return better.route.To == own.route.To }) {
			own.value.MoveTo(attributes.PutEmpty(own.route.To))
		}
	}
}
