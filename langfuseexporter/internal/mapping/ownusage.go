package mapping

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

const (
	// maxOwnUsageBytes bounds the JSON of a caller's buckets, which cannot be trimmed.
	maxOwnUsageBytes = 2048
	// maxOverlapping bounds the buckets whose subsets are tried against a total.
	maxOverlapping = 10
	totalBucket    = "total"
)

// ownUsage is the usage that an application gave in Langfuse's words.
type ownUsage struct {
	buckets
	// hasDetails is true if it nests objects, as providers do.
	hasDetails bool
}

// ownUsage is empty for a span that is billed for only a part of what it states.
func (m *mapper) ownUsage(entry *ledger.Entry) (own ownUsage) {
	if entry.Facts.Usage.HasTokens() && !entry.IsBilledWhole() {
		return own
	}
	object, ok := m.object(fieldUsage)
	if !ok {
		return own
	}
	size := 0
	for i := range object.Items {
		member := &object.Items[i]
		own.hasDetails = own.hasDetails || member.Kind == jsontree.Object || member.Kind == jsontree.Array
		// Langfuse keeps only whole numbers from zero up.
		count, err := strconv.ParseFloat(member.Text, 64)
		name := validtext.Repair(member.Key)
		if err != nil || !(count >= 0 && count < 1<<53) || count != math.Trunc(count) || own.index(name) >= 0 {
			continue
		}
		quoted := jsontree.Str(name)
		if size += len(quoted.JSON()) + len(":9007199254740992,"); size > maxOwnUsageBytes {
			m.stats.MalformedAttributes++
			return ownUsage{}
		}
		own.buckets = append(own.buckets, bucket{name, int64(count)})
	}
	return own
}

// asNamed gives the buckets, unless they are a provider's usage object, whose counts
// hold one another under names that Langfuse does not price, or leave out a side of the bill.
func (own ownUsage) asNamed(keys priceKeys, bill genaispan.Usage) (buckets, bool) {
	if !own.isUsed() {
		return nil, false
	}
	if !bill.HasTokens() {
		return own.buckets, true
	}
	hasPlain := own.index("input") >= 0 || own.index("output") >= 0
	hasBare := own.index("input_tokens") >= 0 || own.index("output_tokens") >= 0
	lacks := func(side string, count genaispan.Count) bool {
		return count.Value() > 0 && !slices.ContainsFunc(own.buckets, func(b bucket) bool { return sideOf(b.name) == side })
	}
	exceeds := func(side string, count genaispan.Count) bool {
		return count.Value() == 0 && slices.ContainsFunc(own.buckets, func(b bucket) bool { return b.count > 0 && sideOf(b.name) == side })
	}
	switch {
	case exceeds("input", bill.Input), exceeds("output", bill.Output): // Their names were not understood.
	case own.hasDetails, slices.ContainsFunc(own.buckets, isProviders), lacks("input", bill.Input), lacks("output", bill.Output),
		hasBare && !hasPlain && keys.builtIn && !keys.bareTokens:
		return nil, false
	}
	return withoutOverlap(slices.Clone(own.buckets), keys)
}

// isProviders is true of prompt_tokens, completionTokens and total_token_count.
func isProviders(b bucket) bool {
	side, rest, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(b.name, "_", "")), "token")
	return b.name != totalBucket && (side == "prompt" || side == "completion" || side == totalBucket) && (rest == "" || rest == "s" || rest == "count")
}

func hasSide(b bucket) bool { return sideOf(b.name) != "" }

// sideOf gives the bucket that the named one may be a part of.
func sideOf(name string) string {
	switch {
	case genaispan.NamesOtherUnit(name):
	case strings.Contains(name, "input"), strings.Contains(name, "cache"):
		return "input"
	case strings.Contains(name, "output"), isPricedAsOutput(name):
		return "output"
	}
	return ""
}

func isPricedAsOutput(name string) bool {
	return strings.Contains(name, "reasoning") || strings.Contains(name, "prediction")
}

// besides gives the buckets that the bill was not made of: other units, and tokens such as citations'.
func (own ownUsage) besides(facts *genaispan.Facts) buckets {
	has := func(count genaispan.Count) bool {
		return slices.ContainsFunc(own.buckets, func(b bucket) bool { return b.count == count.Value() })
	}
	// Otherwise a bucket of unknown meaning may have been added to a side.
	sidesAreAsSent := has(facts.Usage.Input) && has(facts.Usage.Output)
	return slices.DeleteFunc(slices.Clone(own.buckets), func(b bucket) bool {
		mayBeBilled := genaispan.MeasureOf(b.name) == genaispan.MeasureCost || genaispan.NamesTokens(b.name) && (!sidesAreAsSent || facts.States(b.count))
		return b.count == 0 || hasSide(b) || isProviders(b) || b.name == totalBucket || mayBeBilled
	})
}

// withoutOverlap finds the buckets that add up to the excess over the caller's own total,
// and takes each out of the one that holds it. It fails if none do.
func withoutOverlap(all buckets, keys priceKeys) (buckets, bool) {
	total := all.index(totalBucket)
	if total < 0 || all[total].count == 0 {
		return all, true
	}
	excess := -all[total].count
	var tokens int64
	var suspects []int
	for i, b := range all {
		if i == total {
			continue
		}
		if excess += b.count; hasSide(b) {
			tokens += b.count
		}
		if b.count > 0 && (!hasSide(b) || all.holderOf(i) >= 0) && len(suspects) < maxOverlapping {
			suspects = append(suspects, i)
		}
	}
	if tokens <= all[total].count {
		return all, true
	}
	for subset := 1; subset < 1<<len(suspects); subset++ {
		if corrected, ok := all.takeOut(suspects, subset, excess, keys); ok {
			return corrected, true
		}
	}
	return nil, false
}

// takeOut tries the suspects whose bits are in subset. One without a side is only left out of the total.
func (b buckets) takeOut(suspects []int, subset int, excess int64, keys priceKeys) (buckets, bool) {
	var chosen []int
	for bit, i := range suspects {
		if subset>>bit&1 == 1 {
			chosen, excess = append(chosen, i), excess-b[i].count
		}
	}
	if excess != 0 {
		return nil, false
	}
	corrected := slices.Clone(b)
	for _, i := range chosen {
		switch part := b[i]; {
		case !hasSide(part):
		case isPricedAsOutput(part.name) && (!keys.reasoning || !strings.Contains(part.name, "reasoning")):
			corrected[i].name = "" // On its own it would be free.
		default:
			corrected[b.holderOf(i)].count -= part.count
		}
	}
	corrected = slices.DeleteFunc(corrected, func(one bucket) bool { return one.name == "" })
	return corrected, !slices.ContainsFunc(corrected, func(one bucket) bool { return one.count < 0 })
}

// holderOf gives the bucket whose name is the longest start of another's, as input_cache_creation
// is of input_cache_creation_1h, or else the one for its whole side, or -1.
func (b buckets) holderOf(part int) int {
	name := b[part].name
	holder := max(b.index(sideOf(name)), b.index(sideOf(name)+"_tokens"))
	for i, other := range b {
		if strings.HasPrefix(name, other.name+"_") && (holder < 0 || len(other.name) > len(b[holder].name)) {
			holder = i
		}
	}
	if holder == part {
		return -1
	}
	return holder
}
