package migrate

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// maxLiftedBytes is the longest text that is taken for a name.
const maxLiftedBytes = 256

// Lifting says which keys of the user's are taken out of the metadata that an
// application gave to its library. The gate then judges them as the application's own.
type Lifting struct {
	// routes lead to those keys, and lose to any mapping of the user's.
	routes []lookup.Route
	// objects are the keys that hold such metadata whole, and prefixes those that it is spread under.
	objects, prefixes []string
}

// NewLifting gives nil if none of the keys is the user's own.
func NewLifting(keys []string, index *lookup.Lookup) *Lifting {
	l := new(Lifting)
	for _, key := range keys {
		if lookup.IsOwnKey(key) {
			l.routes = append(l.routes, lookup.Route{Mapping: &dialect.Mapping{To: key}, IsOwn: true, Rank: lookup.RankLast})
		}
	}
	if len(l.routes) == 0 {
		return nil
	}
	for _, d := range index.Dialects() {
		for _, place := range slices.Concat(d.Caller, d.CallerWithin) {
			prefix, isPrefix := strings.CutSuffix(place, "*")
			if l.objects = append(l.objects, strings.TrimSuffix(prefix, ".")); isPrefix {
				l.prefixes = append(l.prefixes, prefix)
			}
		}
	}
	return l
}

// lift offers writeOwn a value for each key that the record lacks.
func (r *Reader) lift() {
	if r.Lifting == nil || r.meta.migrated {
		return
	}
	for i := range r.Lifting.routes {
		if route := &r.Lifting.routes[i]; r.find(route.To) == nil {
			r.liftTo(route)
		}
	}
}

func (r *Reader) liftTo(route *lookup.Route) {
	for i := range r.attributes {
		a := &r.attributes[i]
		found := r.callersValue(a, route.To)
		if found == nil || r.ContentKeys.Match(a.name) {
			continue
		}
		if v := liftedValue(found); v.AsString() != "" {
			r.own = append(r.own, ownValue{route, v})
			return
		}
	}
}

// callersValue gives nil for a member that the user's content_keys name, by its path or alone.
func (r *Reader) callersValue(a *attribute, key string) *jsontree.Node {
	spreadsKey := func(prefix string) bool {
		name, ok := strings.CutPrefix(a.name, prefix)
		return ok && spellsKey(name, key)
	}
	if slices.ContainsFunc(r.Lifting.prefixes, spreadsKey) {
		return r.readable(a.value)
	}
	if !slices.Contains(r.Lifting.objects, a.name) {
		return nil
	}
	member := memberSpelling(r.treeOf(a), key)
	if member == nil || r.ContentKeys.Match(member.Key) || r.ContentKeys.Match(a.name+"."+member.Key) {
		return nil
	}
	return member
}

// liftedValue is scalarOf, but takes any short text, which the gate then judges.
func liftedValue(n *jsontree.Node) pcommon.Value {
	if n.Is(jsontree.String) && len(n.Text) <= maxLiftedBytes {
		return pcommon.NewValueStr(strings.Clone(n.Text))
	}
	return scalarOf(n)
}

func memberSpelling(object *jsontree.Node, key string) *jsontree.Node {
	if exact := object.Get(key); exact != nil || !object.Is(jsontree.Object) {
		return exact
	}
	if i := slices.IndexFunc(object.Items, func(member jsontree.Node) bool { return spellsKey(member.Key, key) }); i >= 0 {
		return &object.Items[i]
	}
	return object.Path(key)
}

var withoutSeparators = strings.NewReplacer(".", "", "_", "", "-", "")

// spellsKey takes customer_id and customerId for customer.id, as teams write it in their languages.
func spellsKey(name, key string) bool {
	return strings.EqualFold(withoutSeparators.Replace(name), withoutSeparators.Replace(key))
}
