package sample

import (
	"hash/maphash"
	"math/rand/v2"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const (
	// unitBytes of content take about as long to inspect as a small record does.
	unitBytes = 2048
	// A copy takes so much more than its encoding, for each record, attribute and sample.
	recordBytes, attributeBytes, sampleBytes = 320, 64, 1024
	// partsOfEvent is what an event or a link counts for, in attributes.
	partsOfEvent = 6
	// One trace can be followed for each bytesPerFollowed of room, which takes a sixteenth of it.
	bytesPerFollowed = 2048
)

// Sampler is safe for concurrent use and runs no goroutine.
type Sampler struct {
	seed     maphash.Seed
	maxBytes int
	// followed has the weight with which each trace was taken.
	followed bounded.Recent[pcommon.TraceID, int32]

	mu     sync.Mutex
	budget *budget
	// bytes is the size of the samples that are not Done.
	bytes int
}

// Taken describes a sample.
type Taken struct {
	Weights summary.Weights
	// Skipped counts the request's other records.
	Skipped int
	bytes   int
}

// New gives a sampler whose samples take maxBytes at most until they are Done.
func New(recordsPerSecond, maxBytes int) *Sampler {
	return &Sampler{
		seed: maphash.MakeSeed(), maxBytes: maxBytes - maxBytes/16, budget: newBudget(float64(recordsPerSecond)),
		followed: bounded.Recent[pcommon.TraceID, int32]{Size: maxBytes / bytesPerFollowed},
	}
}

// MaxSamples is how many there can be that are not Done.
func (s *Sampler) MaxSamples() int { return s.maxBytes / sampleBytes }

// Done gives back a sample's room.
func (s *Sampler) Done(taken Taken) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.bytes -= taken.bytes
}

// Follows is true of a trace from which a GenAI record has been taken lately.
func (s *Sampler) Follows(id pcommon.TraceID) bool {
	_, isFollowed := s.followed.Get(id)
	return isFollowed
}

// choice is the sampler at work on one request, under its lock.
type choice struct {
	*Sampler
	// weights has a place for each record. It is 0 where one is skipped.
	weights []int32
	bytes   int
	// These are of the records at hand. isPaidFor says that the sample's size has their resource and scope.
	genAI, other *lane
	resource     pcommon.Resource
	scope        pcommon.InstrumentationScope
	isPaidFor    bool
}

// record is what a span and a log record have in common.
type record struct {
	trace      pcommon.TraceID
	attributes pcommon.Map
	// isFinding exempts it from all but the bound on room.
	isFinding bool
}

// choose has walk offer a request's records twice: first so that the GenAI ones decide which
// traces are followed, and then for the others.
func (s *Sampler) choose(count int, walk func(c *choice, forGenAI bool)) (weights []int32, taken Taken) {
	c := choice{Sampler: s, weights: make([]int32, count)}
	s.mu.Lock()
	s.budget.refill()
	walk(&c, true)
	walk(&c, false)
	s.mu.Unlock()

	taken.bytes = c.bytes
	for _, weight := range c.weights {
		if weight > 0 {
			taken.Weights = append(taken.Weights, weight)
		}
	}
	taken.Skipped = count - len(taken.Weights)
	return c.weights, taken
}

func (c *choice) enter(resource pcommon.Resource, scope pcommon.InstrumentationScope) {
	first := maphash.String(c.seed, genaispan.Job(resource)) % (laneCount / 2) * 2
	c.genAI, c.other = &c.budget.lanes[first], &c.budget.lanes[first+1]
	c.resource, c.scope, c.isPaidFor = resource, scope, false
}

// skippedGenAI marks a record that the first walk has dealt with.
const skippedGenAI = -1

// offer asks for a record's size only if it is to be taken.
func (c *choice) offer(index int, r record, forGenAI bool, size func() (encoded, parts int)) {
	if c.weights[index] != 0 || forGenAI && !r.isFinding && !summary.IsGenAI(r.attributes) {
		return
	}
	in := c.other
	if forGenAI {
		in, c.weights[index] = c.genAI, skippedGenAI
	}
	in.offered++
	weight, isFollowed := c.followed.Get(r.trace)
	if r.isFinding {
		weight = 1
	} else if !isFollowed {
		weight = max(in.stride, 1)
		if c.rank(r.trace)&uint64(weight-1) != 0 {
			return
		}
	}
	if !r.isFinding && !c.budget.allows(in) {
		return
	}
	encoded, parts := size()
	if !c.reserve(recordBytes + encoded + attributeBytes*parts) {
		return
	}
	c.budget.charge(in, 1+float64(encoded)/unitBytes)
	if c.weights[index] = weight; forGenAI && !r.trace.IsEmpty() {
		c.followed.Put(r.trace, weight, nil)
	}
}

func (c *choice) rank(id pcommon.TraceID) uint64 {
	if id.IsEmpty() {
		return rand.Uint64()
	}
	return maphash.Comparable(c.seed, id)
}

func (c *choice) reserve(bytes int) bool {
	if !c.isPaidFor {
		bytes += recordBytes + sizeOf(c.resource.Attributes()) + sizeOf(c.scope.Attributes()) + len(c.scope.Name()) + len(c.scope.Version())
	}
	if c.bytes == 0 {
		bytes += sampleBytes
	}
	if c.Sampler.bytes+bytes > c.maxBytes {
		return false
	}
	c.Sampler.bytes, c.bytes, c.isPaidFor = c.Sampler.bytes+bytes, c.bytes+bytes, true
	return true
}

// sizeOf is for a resource or a scope, whose values are seldom more than short texts.
func sizeOf(attributes pcommon.Map) (bytes int) {
	for key, value := range attributes.All() {
		if bytes += attributeBytes + len(key); value.Type() == pcommon.ValueTypeStr {
			bytes += len(value.Str())
		} else {
			bytes += len(value.AsString())
		}
	}
	return bytes
}
