package genaispan

import (
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

// MaxCount is the largest believable number of tokens in one call.
const MaxCount = 1_000_000_000

// Count is a number of tokens. The zero value is "not reported", which differs
// from a reported zero.
type Count uint32

// CountOf gives n as a Count, which is unknown when n is negative or absurd.
func CountOf(n int64) Count {
	if n < 0 || n > MaxCount {
		return 0
	}
	return Count(n + 1)
}

// Known reports whether a number was reported.
func (c Count) Known() bool { return c != 0 }

// Value gives the number, or 0 when there is none.
func (c Count) Value() int64 { return max(int64(c)-1, 0) }

// Usage is a call's tokens. Input includes both cache counts, and Output
// includes Reasoning.
type Usage struct {
	Input, Output, CacheRead, CacheWrite, Reasoning Count
}

// Known reports whether any count was reported.
func (u Usage) Known() bool { return u != Usage{} }

// HasTokens is false for zeros too, which is how many instrumentations write
// that they do not know.
func (u Usage) HasTokens() bool { return u.Input.Value() > 0 || u.Output.Value() > 0 }

// Total adds input and output, which hold the other counts.
func (u Usage) Total() int64 { return u.Input.Value() + u.Output.Value() }

// InputParts gives three parts that add up to Input, even if the cache counts exceed it.
func (u Usage) InputParts() (uncached, cacheRead, cacheWrite int64) {
	cacheRead = min(u.CacheRead.Value(), u.Input.Value())
	cacheWrite = min(u.CacheWrite.Value(), u.Input.Value()-cacheRead)
	return u.Input.Value() - cacheRead - cacheWrite, cacheRead, cacheWrite
}

// SameTotals compares input and output alone.
func (u Usage) SameTotals(other Usage) bool {
	return u.Input.Value() == other.Input.Value() && u.Output.Value() == other.Output.Value()
}

// Plus adds two usages, stopping at MaxCount.
func (u Usage) Plus(other Usage) Usage {
	return u.combine(other, func(a, b Count) Count {
		if !a.Known() && !b.Known() {
			return 0
		}
		return CountOf(min(a.Value()+b.Value(), MaxCount))
	})
}

// Max gives the larger of each count.
func (u Usage) Max(other Usage) Usage {
	return u.combine(other, func(a, b Count) Count { return max(a, b) })
}

// Min gives the smaller of each count that both report.
func (u Usage) Min(other Usage) Usage {
	return u.combine(other, func(a, b Count) Count { return min(a, b) })
}

// Beyond gives what u holds over and above other. A count that other covers
// is unknown in the result.
func (u Usage) Beyond(other Usage) Usage {
	return u.combine(other, func(a, b Count) Count {
		if a <= b {
			return 0
		}
		return CountOf(a.Value() - b.Value())
	})
}

func (u Usage) combine(other Usage, f func(a, b Count) Count) Usage {
	return Usage{
		Input:      f(u.Input, other.Input),
		Output:     f(u.Output, other.Output),
		CacheRead:  f(u.CacheRead, other.CacheRead),
		CacheWrite: f(u.CacheWrite, other.CacheWrite),
		Reasoning:  f(u.Reasoning, other.Reasoning),
	}
}

// Modalities splits a count by kind of media. The parts need not add up to it.
type Modalities struct {
	Text, Image, Audio Count
}

func readCount(v pcommon.Value) Count {
	if n, ok := readNumber(v); ok && n <= MaxCount {
		return CountOf(int64(n))
	}
	return 0
}

// readNumber accepts a number that is not negative, in any of its encodings.
func readNumber(v pcommon.Value) (float64, bool) {
	var n float64
	switch v.Type() {
	case pcommon.ValueTypeInt:
		n = float64(v.Int())
	case pcommon.ValueTypeDouble:
		n = v.Double()
	case pcommon.ValueTypeStr:
		var err error
		if n, err = strconv.ParseFloat(strings.TrimSpace(v.Str()), 64); err != nil {
			return 0, false
		}
	default:
		return 0, false
	}
	return n, n >= 0 // false for NaN too
}
