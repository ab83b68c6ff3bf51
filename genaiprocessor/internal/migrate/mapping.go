package migrate

import (
	"math"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/filter"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// waitingRoute is a mapping that depends on the operation.
type waitingRoute struct {
	route *dialect.Route
	attr  *record.Attr
}

// readTargets takes what the record already has under the target's names.
func (m *Migrator) readTargets() {
	for i := range m.rec.Attrs {
		a := &m.rec.Attrs[i]
		if !a.IsTarget {
			continue
		}
		s := m.slot(a.Target)
		if s.attr != nil {
			a.Removed = true // The protocol forbids a second one, and backends differ on which wins.
			continue
		}
		s.attr = a
		v, result := m.fromValue(a.Target, a.Value)
		if result.ok() {
			s.value, s.rank, s.set, s.unchanged = v, dialect.RankPresent, true, result == verbatim
		} else if result == malformed {
			m.malformed(record.FaultValue)
		}
	}
}

func (m *Migrator) followRoutes() {
	for i := range m.rec.Attrs {
		a := &m.rec.Attrs[i]
		if !a.HasRoutes {
			continue
		}
		// members holds the names in the attribute's JSON, once that has been read.
		members := filter.All
		routes := a.Known.Routes
		for r := range routes {
			switch route := &routes[r]; {
			case route.Member != 0 && route.Member&members == 0:
			case !route.AppliesTo(m.rec.Dialects), m.migrated && !route.Retired:
			case route.Direct:
				m.followDirect(route, a)
			case route.On != "":
				m.waiting = append(m.waiting, waitingRoute{route, a})
			default:
				if route.Member != 0 && members == filter.All && m.wants(route.Target, route.Rank) {
					members = memberNames(m.treeOf(a))
				}
				m.follow(route, a)
			}
		}
	}
}

func memberNames(tree *jsontree.Node) (names filter.Names) {
	if tree.Is(jsontree.Array) {
		return filter.All
	}
	for i := 0; tree != nil && i < len(tree.Items); i++ {
		names |= filter.Of(tree.Items[i].Key)
	}
	return names
}

func (m *Migrator) followWaitingRoutes() {
	for _, w := range m.waiting {
		if w.route.On == m.Operation() || w.route.On == m.text(idStep) {
			m.follow(w.route, w.attr)
		}
	}
}

// followDirect is follow for the many routes that only rename.
func (m *Migrator) followDirect(route *dialect.Route, a *record.Attr) {
	wanted := m.wants(route.Target, route.Rank)
	if !wanted && route.Target.Type() == dialect.TypeString && a.Value.Str() != "" {
		return // A text cannot be a malformed text.
	}
	switch v, result := m.fromValue(route.Target, a.Value); {
	case result == malformed:
		m.doubt(a)
	case wanted && result.ok():
		m.set(route.Target, v, route.Rank)
		m.slots[route.Target].renamed = false
	}
}

func (m *Migrator) doubt(a *record.Attr) {
	m.malformed(record.FaultValue)
	a.Doubtful = true
}

func (m *Migrator) follow(route *dialect.Route, a *record.Attr) {
	wanted := m.wants(route.Target, route.Rank)
	if route.Path != "" {
		if !wanted {
			return
		}
		if member := m.treeOf(a).Path(route.Path); member != nil {
			v, result := m.fromNode(route.Target, member)
			m.accept(route, v, result)
		}
		return
	}
	// A source that lost is still read, because the gate trusts its key.
	v, result := m.read(route, a.Value)
	if result == malformed {
		m.doubt(a)
	}
	// Readers fall back on the provider's former name, even where it holds a framework's.
	if route.Retired && (m.latest || result == malformed || result == blank && route.Target == idProvider) {
		a.Removed = true
		if a.IsTarget { // It is still current for other operations.
			m.unset(a.Target)
		}
	}
	if wanted {
		m.accept(route, v, result)
	}
}

func (m *Migrator) read(route *dialect.Route, source pcommon.Value) (value, conversion) {
	if route.Unit == dialect.UnitTimestamp {
		return m.secondsUntil(m.unquote(source.Str()))
	}
	if route.Values != nil {
		if text, listed := route.Values[m.unquote(source.AsString())]; listed {
			return m.fromText(route.Target, text)
		}
	}
	return m.fromValue(route.Target, source)
}

func (m *Migrator) accept(route *dialect.Route, v value, result conversion) {
	if !result.ok() {
		return
	}
	switch route.Unit {
	case dialect.UnitMilliseconds:
		v = doubleValue(v.double() / 1000)
	case dialect.UnitIndex:
		v.integer = min(v.integer, math.MaxInt64-1) + 1
	}
	m.set(route.Target, v, route.Rank)
	m.slots[route.Target].renamed = route.Retired
}

func (m *Migrator) secondsUntil(text string) (value, conversion) {
	if text == "" {
		return value{}, blank
	}
	at, err := time.Parse(time.RFC3339Nano, text)
	if err != nil {
		return value{}, malformed
	}
	// A clock that counts whole milliseconds can read earlier than the start.
	elapsed := at.Sub(m.start.AsTime())
	if m.start == 0 || elapsed < -time.Millisecond {
		return value{}, blank
	}
	return doubleValue(max(elapsed, 0).Seconds()), converted
}
