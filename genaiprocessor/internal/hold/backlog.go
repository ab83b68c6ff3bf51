package hold

import "math"

// backlog has the held spans that the next component has refused.
type backlog struct {
	// A map's order is random, so no identity's spans keep another's from their turn.
	byIdentity map[string]*queue
	// scale also has the parts that are being tried.
	scale scale
	// refusing is true from a refusal until the next component takes GenAI spans again.
	refusing bool
}

type queue struct {
	parts []*part
	// maxParts bounds the next try. A refusal halves it, since a queue that a request
	// will never fit refuses it like one that is full. After one part it starts over.
	maxParts int
}

func (b *backlog) isEmpty() bool { return b.scale.bytes == 0 }

// add keeps parts of one identity whose first offer was refused.
func (b *backlog) add(parts []*part) {
	for _, p := range parts {
		b.scale.weigh(p, 1)
	}
	q := b.queueOf(parts)
	q.parts, b.refusing = append(q.parts, parts...), true
}

func (b *backlog) queueOf(parts []*part) *queue {
	identity := parts[0].from.identity
	if b.byIdentity[identity] == nil {
		b.byIdentity[identity] = &queue{maxParts: math.MaxInt}
	}
	return b.byIdentity[identity]
}

// next takes out a request to try, or nil. It must go back to refused or done.
func (b *backlog) next(maxBytes int) *request {
	for _, q := range b.byIdentity {
		r := newRequest(handles{})
		for len(q.parts) > 0 && len(r.parts) < q.maxParts && r.takes(q.parts[:1], maxBytes) {
			r.add(q.parts[0])
			q.parts[0], q.parts = nil, q.parts[1:]
		}
		return r
	}
	return nil
}

// refused puts a request's parts last, so that they block no others.
func (b *backlog) refused(r *request) {
	q := b.queueOf(r.parts)
	if q.parts, q.maxParts = append(q.parts, r.parts...), len(r.parts)/2; q.maxParts == 0 {
		q.maxParts = math.MaxInt
	}
}

func (b *backlog) done(r *request) {
	for _, p := range r.parts {
		b.scale.weigh(p, -1)
	}
	q := b.queueOf(r.parts)
	if q.maxParts, b.refusing = 2*len(r.parts), false; len(q.parts) == 0 {
		delete(b.byIdentity, r.parts[0].from.identity)
	}
}

// drop empties the backlog, and returns how many spans it had.
func (b *backlog) drop() (spans int) {
	for _, q := range b.byIdentity {
		for _, p := range q.parts {
			spans += len(p.parents)
			b.scale.weigh(p, -1)
		}
	}
	clear(b.byIdentity)
	return spans
}
