package logline

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// Text returns a string or a number as valid UTF-8, and "" for anything else.
// It is a copy, so that a name does not keep its whole line in memory.
func Text(n *jsontree.Node) string {
	switch {
	case n.Is(jsontree.String):
		return strings.Clone(strings.ToValidUTF8(n.Text, "\uFFFD"))
	case n.Is(jsontree.Number):
		// Log parsers turn every number into a double.
		return strings.Clone(strings.TrimSuffix(n.Text, ".0"))
	}
	return ""
}

func firstValue(nodes ...*jsontree.Node) *jsontree.Node {
	for _, n := range nodes {
		if n != nil && n.Kind != jsontree.Null {
			return n
		}
	}
	return nil
}

func objects(list *jsontree.Node) iter.Seq[*jsontree.Node] {
	return func(yield func(*jsontree.Node) bool) {
		for i := 0; list.At(i) != nil; i++ {
			if item := list.At(i); item.Kind == jsontree.Object && !yield(item) {
				return
			}
		}
	}
}

// timeOf reads a time under any of the names that the two shapes give it.
func timeOf(object *jsontree.Node, stem string) (pcommon.Timestamp, bool) {
	if at, _ := scaled(object.Get(stem+"_ms"), time.Millisecond); at > 0 {
		return at, true
	}
	if at, _ := scaled(object.Get(stem+"_unix_nano"), time.Nanosecond); at > 0 {
		return at, true
	}
	return isoTime(object.Get(stem + "_iso"))
}

// scaled converts a count of units to nanoseconds.
func scaled(n *jsontree.Node, unit time.Duration) (pcommon.Timestamp, bool) {
	if n == nil {
		return 0, false
	}
	if count, err := strconv.ParseUint(n.Text, 10, 63); err == nil && count <= math.MaxInt64/uint64(unit) {
		return pcommon.Timestamp(count * uint64(unit)), true
	}
	// A double holds today's time to 256 ns. Rounding to microseconds restores it.
	count, err := strconv.ParseFloat(n.Text, 64)
	micros := math.Round(count * (float64(unit) / 1e3))
	if inRange := micros >= 0 && micros < math.MaxInt64/1000; err != nil || !inRange {
		return 0, false
	}
	return pcommon.Timestamp(micros) * 1000, true
}

func isoTime(n *jsontree.Node) (pcommon.Timestamp, bool) {
	if !n.Is(jsontree.String) {
		return 0, false
	}
	at, err := time.Parse(time.RFC3339Nano, n.Text)
	if err != nil || at.Unix() <= 0 || at.After(time.Unix(0, math.MaxInt64)) {
		return 0, false
	}
	return pcommon.NewTimestampFromTime(at), true
}
