package aggregate

import (
	"cmp"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// lifetime takes a cumulative series from zero to its values, and on to expiry.
// Only an export that was delivered moves it on. Its times are those of
// collections, so that an observation need not read the clock.
type lifetime struct {
	// changed is true when it was observed since the last collection.
	changed bool
	// offered is the first collection to have it, and zeroSince the first of
	// those that was delivered.
	offered, zeroSince pcommon.Timestamp
	// reported is the first collection to have its present values.
	reported pcommon.Timestamp
}

// collection is one pass over all series.
type collection struct {
	at pcommon.Timestamp
	// delivered is the time of the last collection that the pipeline took.
	delivered pcommon.Timestamp
	// final is true when no other will follow.
	final bool
}

func (c collection) since(t pcommon.Timestamp) time.Duration { return time.Duration(c.at - t) }

// showing is what a collection exports of a series.
type showing uint8

const (
	showZero showing = iota
	showValues
	showNothing
)

func (l *lifetime) advance(c collection, settings *Settings) showing {
	if l.changed {
		l.changed, l.reported = false, 0
	}
	l.offered = cmp.Or(l.offered, c.at)
	if l.zeroSince == 0 && c.delivered >= l.offered {
		l.zeroSince = c.delivered
	}
	if !c.final && (l.zeroSince == 0 || c.since(l.zeroSince) < settings.InitialZero) {
		return showZero
	}
	l.reported = cmp.Or(l.reported, c.at)
	// Idle time counts from the first export of the values, so that a slow
	// scrape sees them however long the zero was held.
	if !c.final && settings.Expiration > 0 && c.delivered >= l.reported && c.since(l.reported) >= settings.Expiration {
		return showNothing
	}
	return showValues
}
