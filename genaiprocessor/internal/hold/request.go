package hold

import (
	"fmt"
	"slices"
	"unique"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/receipt"
)

// mergeBytes is the size up to which different traces share a request. Most backends take that much.
const mergeBytes = 1 << 20

// release is the spans that stopped waiting at one time.
type release struct {
	traces []*releasedTrace
	// It is offered once all of after are closed, and then closes offered.
	after   []<-chan struct{}
	offered chan struct{}
}

type releasedTrace struct {
	parts []*part
	// joinedBy, if set, is the arrival whose parts go behind these.
	joinedBy *arrival
}

// releaseOfUnheld has the spans that were cut out of a request to wait, and will not.
func releaseOfUnheld(arrivals []*arrival) *release {
	r := &release{offered: make(chan struct{})}
	for _, a := range arrivals {
		if a.fate == waits && !a.lacksKeys {
			r.traces = append(r.traces, &releasedTrace{joinedBy: a})
		}
	}
	return r
}

// pack merges the spans into few requests. It splits a trace only between senders
// with different identities, or at maxBytes.
func (r *release) pack(maxBytes int) (requests []*request) {
	var identities []string
	var joining *sender
	byIdentity := map[string][][]*part{}
	for _, t := range r.traces {
		parts := t.parts
		if a := t.joinedBy; a != nil && len(a.parts) > 0 {
			parts, joining = slices.Concat(parts, a.parts), a.parts[0].from
		}
		ofTrace := map[string][]*part{}
		for _, p := range parts {
			identity := p.from.identity
			if _, known := byIdentity[identity]; !known {
				identities, byIdentity[identity] = append(identities, identity), nil
			}
			ofTrace[identity] = append(ofTrace[identity], p)
		}
		for identity, parts := range ofTrace {
			byIdentity[identity] = append(byIdentity[identity], parts)
		}
	}
	if joining != nil {
		// Roots go after their children.
		at := slices.Index(identities, joining.identity)
		identities = append(slices.Delete(identities, at, at+1), joining.identity)
	}
	for _, identity := range identities {
		requests = append(requests, packTraces(byIdentity[identity], maxBytes)...)
	}
	return requests
}

func packTraces(traces [][]*part, maxBytes int) (requests []*request) {
	var last *request
	packed := handles{}
	makeRoom := func(parts []*part, limit int) {
		if last == nil || !last.takes(parts, limit) {
			last = newRequest(packed)
			requests = append(requests, last)
		}
	}
	for _, parts := range traces {
		makeRoom(parts, min(mergeBytes, maxBytes))
		limit := maxBytes
		if parts[0].reason != ReasonRoot {
			limit = min(mergeBytes, maxBytes) // Only a root makes a large request worth its memory.
		}
		for i, p := range parts {
			makeRoom(parts[i:i+1], limit)
			last.add(p)
		}
	}
	return requests
}

// handles is a set of resources and scopes.
type handles map[unique.Handle[string]]bool

// request is parts that go to the next component together.
type request struct {
	parts []*part
	// About the encoded sizes of its spans, and of its resources and scopes.
	spanBytes, sharedBytes int
	// largestRepeat is the size of the largest of these that an earlier request has too.
	largestRepeat int
	// packed also has those of the requests before it.
	has, packed handles
}

func newRequest(packed handles) *request { return &request{has: handles{}, packed: packed} }

// takes reports whether the parts should join it. They do past the limit until its spans
// outweigh what it repeats or a new request would: else a large resource is sent for each trace.
func (r *request) takes(parts []*part, limit int) bool {
	bytes, repeated, counted := r.spanBytes+r.sharedBytes, 0, handles{}
	for _, p := range parts {
		bytes += p.encodedBytes()
		for _, shared := range []unique.Handle[string]{p.resource, p.scope} {
			if !counted[shared] && !r.has[shared] {
				bytes += len(shared.Value())
			}
			if !counted[shared] && r.packed[shared] {
				repeated += len(shared.Value())
			}
			counted[shared] = true
		}
	}
	return len(r.parts) == 0 || bytes <= limit || max(repeated, r.largestRepeat) > r.spanBytes
}

func (r *request) add(p *part) {
	r.parts, r.spanBytes = append(r.parts, p), r.spanBytes+p.encodedBytes()
	for _, shared := range []unique.Handle[string]{p.resource, p.scope} {
		if !r.has[shared] {
			r.sharedBytes += len(shared.Value())
			if r.packed[shared] {
				r.largestRepeat = max(r.largestRepeat, len(shared.Value()))
			}
		}
		r.has[shared], r.packed[shared] = true, true
	}
}

// takenBy returns the components that have all its parts.
func (r *request) takenBy() receipt.Takers {
	takers := r.parts[0].takenBy
	for _, p := range r.parts[1:] {
		takers = takers.Common(p.takenBy)
	}
	return takers
}

// decode builds the request anew, since the next component may change or empty one that it refuses.
func (r *request) decode(fill func(genaispan.Placed, *inherit.Values)) (ptrace.Traces, error) {
	traces := ptrace.NewTraces()
	resources := map[unique.Handle[string]]ptrace.ResourceSpans{}
	scopes := map[[2]unique.Handle[string]]ptrace.ScopeSpans{}
	for _, p := range r.parts {
		if _, has := resources[p.resource]; !has {
			resource, _, err := decode([]byte(p.resource.Value()))
			if err != nil {
				return traces, fmt.Errorf("decoding a held resource: %w", err)
			}
			resource.ScopeSpans().RemoveIf(func(ptrace.ScopeSpans) bool { return true })
			resources[p.resource] = traces.ResourceSpans().AppendEmpty()
			resource.MoveTo(resources[p.resource])
		}
		place := [2]unique.Handle[string]{p.resource, p.scope}
		if _, has := scopes[place]; !has {
			_, scope, err := decode([]byte(p.scope.Value()))
			if err != nil {
				return traces, fmt.Errorf("decoding a held scope: %w", err)
			}
			scopes[place] = resources[p.resource].ScopeSpans().AppendEmpty()
			scope.MoveTo(scopes[place])
		}
		_, holder, err := decode(p.spans)
		if err != nil {
			return traces, fmt.Errorf("decoding held spans: %w", err)
		}
		for i, values := range p.inherited {
			fill(genaispan.Placed{Resource: resources[p.resource], Scope: scopes[place], Span: holder.Spans().At(i)}, values)
		}
		holder.Spans().MoveAndAppendTo(scopes[place].Spans())
	}
	return traces, nil
}
