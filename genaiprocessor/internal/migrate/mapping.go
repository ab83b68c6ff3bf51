package migrate

import (
	"math"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// waitingRoute is a mapping that depends on the operation.
type waitingRoute struct {
	route     *lookup.Route
	attribute *attribute
}

// readTargets takes what the record already has under the target's names.
func (r *Reader) readTargets() {
	for i := range r.attributes {
		a := &r.attributes[i]
		if !a.key.IsTarget {
			continue
		}
		s := r.slot(a.key.Target)
		if s.attribute != nil {
			a.removed = true // The protocol forbids a second one, and backends differ on which wins.
			continue
		}
		s.attribute = a
		v, result := r.fromValue(a.key.Target, a.value)
		if result.ok() {
			s.value, s.from, s.rank, s.set, s.unchanged = v, a.name, lookup.RankPresent, true, result == verbatim
		} else if result == malformed {
			r.countFault(tally.FaultValue)
		}
	}
}

func (r *Reader) followRoutes() {
	for i := range r.attributes {
		a := &r.attributes[i]
		for j := range a.key.Routes {
			switch route := &a.key.Routes[j]; {
			case !route.AppliesTo(r.meta.Dialects), r.meta.migrated && !route.Retired:
			case route.On != "":
				r.waiting = append(r.waiting, waitingRoute{route, a})
			default:
				r.follow(route, a)
			}
		}
	}
}

func (r *Reader) followWaitingRoutes() {
	for _, w := range r.waiting {
		if w.route.On == r.Operation() || w.route.On == r.text(idStep) {
			r.follow(w.route, w.attribute)
		}
	}
}

func (r *Reader) follow(route *lookup.Route, a *attribute) {
	if route.IsOwn {
		r.readOwn(route, a)
		return
	}
	wanted := r.wants(route.Target, route.Rank)
	if route.Path != "" {
		if !wanted {
			return
		}
		if member := r.treeOf(a).Path(route.Path); member != nil {
			v, result := r.fromNode(route.Target, member)
			r.accept(route, v, result)
		}
		return
	}
	// A source that lost is still read, because the gate trusts its key.
	v, result := r.read(route, a.value)
	if result == malformed {
		r.countFault(tally.FaultValue)
		a.malformed = true
	}
	if a.name == semconv.SessionID && strings.HasPrefix(a.value.Str(), `"`) && result.ok() {
		a.value.SetStr(v.text) // Backends prefer this key, and would show its JSON quotes.
	}
	// Readers fall back on the provider's former name, even where it holds a framework's.
	if route.Retired && (r.Latest || result == malformed || result == blank && route.Target == idProvider) {
		a.removed = true
		if a.key.IsTarget { // It is still current for other operations.
			r.unset(a.key.Target)
		}
	}
	if wanted {
		r.accept(route, v, result)
	}
}

func (r *Reader) read(route *lookup.Route, source pcommon.Value) (value, conversion) {
	if route.Unit == dialect.UnitTimestamp {
		return r.secondsUntil(r.unquote(source.Str()))
	}
	if route.Values != nil {
		if text, listed := route.Values[r.unquote(source.AsString())]; listed {
			return r.fromText(route.Target, text)
		}
	}
	return r.fromValue(route.Target, source)
}

func (r *Reader) accept(route *lookup.Route, v value, result conversion) {
	if !result.ok() {
		return
	}
	switch route.Unit {
	case dialect.UnitMilliseconds:
		v = value{double: v.double / 1000}
	case dialect.UnitIndex:
		v.integer = min(v.integer, math.MaxInt64-1) + 1
	}
	r.set(route.Target, v, route.Rank)
	r.slots[route.Target].from, r.slots[route.Target].renamed = route.From, route.Retired
}

func (r *Reader) secondsUntil(text string) (value, conversion) {
	if text == "" {
		return value{}, blank
	}
	at, err := time.Parse(time.RFC3339Nano, text)
	if err != nil {
		return value{}, malformed
	}
	// A clock that counts whole milliseconds can read earlier than the start.
	elapsed := at.Sub(r.start.AsTime())
	if r.start == 0 || elapsed < -time.Millisecond {
		return value{}, blank
	}
	return value{double: max(elapsed, 0).Seconds()}, converted
}
