package hold

import (
	"unique"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// About what a part, and a resource or a scope, take in memory besides their encodings.
const partBytes, sharedBytes = 224, 256

// scale adds up the memory of parts, with what several of them share counted once.
type scale struct {
	bytes   int
	shared  users[unique.Handle[string]]
	senders users[*sender]
}

func newScale() scale {
	return scale{shared: users[unique.Handle[string]]{}, senders: users[*sender]{}}
}

// weigh adds a part, or with a sign of -1 takes it away, and returns the change.
func (s *scale) weigh(p *part, sign int) int {
	// The allocator rounds a size up, mostly by an eighth or less.
	bytes := partBytes + len(p.spans) + len(p.spans)/8 + cap(p.parents)*len(pcommon.SpanID{})
	for _, shared := range []unique.Handle[string]{p.resource, p.scope} {
		if s.shared.count(shared, sign) {
			bytes += sharedBytes + len(shared.Value())
		}
	}
	if s.senders.count(p.from, sign) {
		bytes += p.from.bytes
	}
	s.bytes += sign * bytes
	return sign * bytes
}

// users counts the parts that share a thing.
type users[K comparable] map[K]int

// count reports whether the user that came or went was the only one.
func (u users[K]) count(thing K, sign int) bool {
	before := u[thing]
	if u[thing] += sign; before+sign == 0 {
		delete(u, thing)
	}
	return before == 0 || before+sign == 0
}
