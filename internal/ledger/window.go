package ledger

import (
	"hash/maphash"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const (
	// spansPerSighting sizes the window by Settings.MaxSpans, up to maxSightings.
	spansPerSighting = 8
	maxSightings     = 1_000_000
	// maxCompared bounds the sightings that one key leads to.
	maxCompared = 256
)

// window has the latest calls of all traces, to find a call that another
// trace has counted. It is a ring with hash chains through it, so that old calls
// go at no cost.
type window struct {
	mu   sync.Mutex
	size int
	ring []sighting
	// heads has the newest link of each chain. Keys that collide share a chain.
	heads  []link
	newest serial
	// lastNumber is that of the latest call without a twin.
	lastNumber CallID
}

// serial numbers the sightings, from 1.
type serial uint64

// link is a sighting's serial, and which of its keys put it in the chain.
type link uint64

// step leads on from a sighting in one of its chains.
type step struct {
	// older leads to the next link, and otherScope to the next with another first scope.
	older, otherScope stride
}

// stride is how far back a link is, in half the room of the link itself. Zero is none.
type stride uint32

func (w *window) strideTo(older, from link) stride {
	if w.at(serial(older/keyKinds)) == nil {
		return 0
	}
	return stride(from - older)
}

func (l link) back(by stride) link {
	if by == 0 {
		return 0
	}
	return l - link(by)
}

func newWindow(size int) *window {
	return &window{size: min(max(size, 1), maxSightings)}
}

// at gives nil for a sighting that the ring has overwritten.
func (w *window) at(n serial) *sighting {
	if n == 0 || n > w.newest || w.newest-n >= serial(w.size) {
		return nil
	}
	return &w.ring[(n-1)%serial(w.size)]
}

// enter notes what a trace now knows of a call. If another trace has the call
// too, it gives the usage that the two had counted until now.
func (w *window) enter(c *call, traceID pcommon.TraceID, e *Entry) (counted genaispan.Usage, hasTwin bool) {
	incoming := sightingOf(c, traceID, e)
	keys, sought := incoming.keys()

	w.mu.Lock()
	defer w.mu.Unlock()
	if own := w.at(c.sighting); own != nil {
		own.outdated = true
		if first := w.firstOf(c.sighting); w.at(first).hasTwin {
			incoming.first = first
		}
	}
	if incoming.first == 0 {
		incoming.first = w.closestTwin(&incoming, sought)
	}
	if first := w.at(incoming.first); first != nil {
		counted, hasTwin = first.usage, true
		first.absorb(&incoming)
		c.number = first.number
	}
	for c.number == 0 {
		w.lastNumber++
		c.number = w.lastNumber
	}
	incoming.number = c.number
	// A twin is added too: a third trace may have more in common with it than with the first.
	c.sighting = w.add(&incoming, keys)
	return counted, hasTwin
}

// firstOf gives the earliest sighting of n's call that the ring still has.
func (w *window) firstOf(n serial) serial {
	if first := w.at(n).first; w.at(first) != nil {
		return first
	}
	return n
}

func (w *window) head(key uint64) *link {
	if w.heads == nil {
		w.heads = make([]link, keyKinds*w.size)
	}
	return &w.heads[maphash.Comparable(idSeed, key)%uint64(len(w.heads))]
}

func (w *window) add(s *sighting, keys [keyKinds]uint64) serial {
	for kind, key := range keys {
		if key != 0 {
			head, own := w.head(key), link(w.newest+1)*keyKinds+link(kind)
			s.steps[kind] = step{older: w.strideTo(*head, own), otherScope: w.strideTo(w.skipScope(*head, s.scopeIDs[0]), own)}
			*head = own
		}
	}
	if w.newest++; len(w.ring) < w.size {
		w.ring = append(w.ring, *s)
	} else {
		*w.at(w.newest) = *s
	}
	return w.newest
}

// skipScope passes over the links of one scope at once. Most chains have no other.
func (w *window) skipScope(l link, scopeID uint32) link {
	if s := w.at(serial(l / keyKinds)); s != nil && s.scopeIDs[0] == scopeID {
		return l.back(s.steps[l%keyKinds].otherScope)
	}
	return l
}

// closestTwin gives the first sighting of incoming's call, or 0.
func (w *window) closestTwin(incoming *sighting, keys [keyKinds]uint64) (best serial) {
	var shortest pcommon.Timestamp
	for _, key := range keys {
		if key == 0 {
			continue
		}
		next := *w.head(key)
		for range maxCompared {
			next = w.skipScope(next, incoming.scopeIDs[0])
			n := serial(next / keyKinds)
			s := w.at(n)
			if s == nil {
				break
			}
			if s.isTwin(incoming) {
				first, distance := w.firstOf(n), s.distance(incoming.interval)
				if !w.at(first).sharesScope(incoming) && (best == 0 || distance < shortest) {
					best, shortest = first, distance
				}
			}
			next = next.back(s.steps[next%keyKinds].older)
		}
	}
	return best
}
