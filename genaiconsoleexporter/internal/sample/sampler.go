package sample

import (
	"hash/maphash"
	"math"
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
	// A copy takes so much more than its encoding, for each record, value and sample.
	recordBytes, valueBytes, sampleBytes = 320, 64, 1024
	// One trace can be followed for each bytesPerFollowed of room, which takes a sixteenth of it.
	bytesPerFollowed = 2048
)

// Sampler is safe for concurrent use and runs no goroutine.
type Sampler struct {
	seed     maphash.Seed
	maxBytes int
	followed bounded.Recent[pcommon.TraceID, struct{}]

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
		followed: bounded.Recent[pcommon.TraceID, struct{}]{Size: maxBytes / bytesPerFollowed},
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

// signal is the first of its two lanes among a service's four.
type signal uint64

const signalTraces, signalLogs signal = 0, 2

// choice is the sampler at work on one request, under its lock.
type choice struct {
	*Sampler
	signal   signal
	verdicts []verdict
	bytes    int
	// These are of the records at hand. isPaidFor says that the sample's size has their resource and scope.
	genAI, other *lane
	resource     pcommon.Resource
	scope        pcommon.InstrumentationScope
	isPaidFor    bool
}

type verdict struct {
	// lane is nil until the record has been looked at.
	lane    *lane
	isTaken bool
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
func (s *Sampler) choose(of signal, count int, walk func(c *choice, forGenAI bool)) ([]verdict, Taken) {
	c := choice{Sampler: s, signal: of, verdicts: make([]verdict, count)}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.budget.refill()
	walk(&c, true)
	walk(&c, false)

	taken := Taken{bytes: c.bytes}
	for _, v := range c.verdicts {
		if v.isTaken {
			taken.Weights = append(taken.Weights, v.lane.weigh())
		}
	}
	taken.Skipped = count - len(taken.Weights)
	return c.verdicts, taken
}

func (c *choice) enter(resource pcommon.Resource, scope pcommon.InstrumentationScope) {
	first := maphash.String(c.seed, genaispan.Job(resource))%(laneCount/4)*4 + uint64(c.signal)
	c.genAI, c.other = &c.budget.lanes[first], &c.budget.lanes[first+1]
	c.resource, c.scope, c.isPaidFor = resource, scope, false
}

// offer asks for a record's size only if it is to be taken.
func (c *choice) offer(index int, r record, forGenAI bool, size func() (encoded, values int)) {
	v := &c.verdicts[index]
	if v.lane != nil || forGenAI && !r.isFinding && !summary.IsGenAI(r.attributes) {
		return
	}
	if v.lane = c.other; forGenAI {
		v.lane = c.genAI
	}
	if r.isFinding {
		v.lane = new(lane) // It stands for no other record.
	}
	in := v.lane
	in.offered, in.owed = in.offered+1, min(in.owed+1, math.MaxInt32-1)
	isDue := r.isFinding || in.takenNow == 0 && in.owed > maxOwed
	if isWanted := isDue || c.budget.allows(in) && c.isInSample(r.trace, in); !isWanted {
		return
	}
	encoded, values := size()
	if v.isTaken = c.reserve(recordBytes + encoded + valueBytes*values); !v.isTaken {
		return
	}
	c.budget.charge(in, 1+float64(encoded)/unitBytes)
	if in.takenNow++; forGenAI && !r.trace.IsEmpty() {
		c.followed.Put(r.trace, struct{}{}, nil)
	}
}

func (c *choice) isInSample(id pcommon.TraceID, in *lane) bool {
	mask := uint64(max(in.stride, 1) - 1)
	if id.IsEmpty() {
		return rand.Uint64()&mask == 0
	}
	return maphash.Comparable(c.seed, id)&mask == 0 || c.Follows(id)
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

// sizeOf is for a resource or a scope, whose encoded size pdata does not give.
func sizeOf(attributes pcommon.Map) int {
	bytes := valueBytes * valuesIn(attributes)
	for key, value := range attributes.All() {
		bytes += len(key) + len(value.AsString())
	}
	return bytes
}

// valuesIn counts them at any depth: a number in a list takes many times its encoding.
func valuesIn(attributes pcommon.Map) (count int) {
	for _, value := range attributes.All() {
		count += valuesOf(value)
	}
	return count
}

func valuesOf(value pcommon.Value) int {
	count := 1
	switch value.Type() {
	case pcommon.ValueTypeMap:
		count += valuesIn(value.Map())
	case pcommon.ValueTypeSlice:
		for _, item := range value.Slice().All() {
			count += valuesOf(item)
		}
	}
	return count
}
