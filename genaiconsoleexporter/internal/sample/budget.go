package sample

import (
	"math"
	"slices"
	"time"
)

const (
	// savedSeconds of credit let a burst, such as a replay, be inspected whole.
	savedSeconds = 10
	// laneCount bounds the lanes. Services whose names hash alike share one.
	laneCount = 1 << 14
	// reviewInterval is how often the rate is shared out anew. Demand is averaged over demandMemory.
	reviewInterval, demandMemory = 250 * time.Millisecond, 5 * time.Second
	// maxOwed records are followed by one that is taken in any case, so that the estimates never stand still.
	maxOwed   = 2048
	maxStride = 1 << 20
)

type lane struct {
	// offered counts records, and spent the units of those that were taken. Both fade with demandMemory.
	offered, taken, spent float32
	// stride is a power of two: one trace in so many is taken. Zero is one.
	stride int32
	// owed counts the records that no sample stands for yet, and takenNow those of the request at hand that will.
	owed, takenNow int32
}

// demand is in units a second.
func (l *lane) demand() float64 {
	unitsEach := 1.0
	if l.taken > 0 {
		unitsEach = float64(l.spent / l.taken)
	}
	return float64(l.offered) * unitsEach / demandMemory.Seconds()
}

// budget is not safe for concurrent use.
type budget struct {
	rate, credit       float64
	refilled, reviewed time.Time
	lanes              [laneCount]lane
	// share is the most that a lane should take, in units a second. It is infinite while all may be taken.
	share float64
}

func newBudget(rate float64) *budget {
	now := time.Now()
	return &budget{rate: rate, credit: rate * savedSeconds, refilled: now, reviewed: now, share: math.Inf(1)}
}

func (b *budget) isLow() bool { return b.credit < b.rate*savedSeconds/2 }

func (b *budget) refill() {
	now := time.Now()
	b.credit, b.refilled = min(b.credit+b.rate*now.Sub(b.refilled).Seconds(), b.rate*savedSeconds), now
	// A flood must not use up the other half before the next review.
	if since := now.Sub(b.reviewed); since >= reviewInterval || b.isLow() && math.IsInf(b.share, 1) && since >= reviewInterval/10 {
		b.reviewed = now
		b.review(float32(math.Exp(-since.Seconds() / demandMemory.Seconds())))
	}
}

func (b *budget) review(fading float32) {
	var demands []float64
	for i := range b.lanes {
		if l := &b.lanes[i]; l.offered > 0.01 {
			l.offered, l.taken, l.spent = l.offered*fading, l.taken*fading, l.spent*fading
			demands = append(demands, l.demand())
		} else {
			*l = lane{}
		}
	}
	// Once begun, sampling goes on until the demand fits, so that strides hold still.
	if b.isLow() || !math.IsInf(b.share, 1) {
		b.share = fairShare(demands, b.rate)
	}
	for i := range b.lanes {
		l := &b.lanes[i]
		for l.stride = 1; l.stride < maxStride && l.demand() > b.share*float64(l.stride); {
			l.stride *= 2
		}
	}
}

// fairShare gives those that want little all of it, and the others equal parts of the rest.
func fairShare(demands []float64, rate float64) float64 {
	slices.Sort(demands)
	for i, demand := range demands {
		if share := rate / float64(len(demands)-i); demand > share {
			return share
		}
		rate -= demand
	}
	return math.Inf(1)
}

// allows is false without credit. With a second's credit or less, it is also false for a lane
// that is far past its share, as one endless trace would take it.
func (b *budget) allows(l *lane) bool {
	return b.credit > 0 && (b.credit > b.rate || float64(l.spent) <= b.share*demandMemory.Seconds())
}

// weigh shares out what is owed between the records that are taken now, one call for each.
func (l *lane) weigh() int32 {
	weight := l.owed / l.takenNow
	l.owed, l.takenNow = l.owed-weight, l.takenNow-1
	return weight
}

func (b *budget) charge(l *lane, units float64) {
	b.credit -= units
	l.taken, l.spent = l.taken+1, l.spent+float32(units)
}
