// Package countonce leaves each token on one span, for backends that add up all spans.
// Nothing is deleted: what a backend should not see goes under semconv.SentUsagePrefix.
package countonce

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Consumer takes migrated spans. It comes after the hold, so that it sees a trace as the backend will.
type Consumer struct {
	Lookup *lookup.Lookup
	Ledger *ledger.Ledger
	Next   consumer.Traces
}

// Capabilities implements consumer.Traces.
func (*Consumer) Capabilities() consumer.Capabilities {
	return consumer.Capabilities{MutatesData: true}
}

// ConsumeTraces gives a request that is sent again the same result.
func (c *Consumer) ConsumeTraces(ctx context.Context, traces ptrace.Traces) error {
	verdicts, index := c.Ledger.Record(traces), 0
	for i := range verdicts.Entries {
		handDown(&verdicts.Entries[i])
	}
	var ordinary ledger.Entry
	for span := range genaispan.Spans(traces) {
		if _, migrated := span.Attributes().Get(semconv.Dialect); migrated {
			c.rewrite(span.Attributes(), cmp.Or(verdicts.At(index), &ordinary))
		}
		index++
	}
	verdicts.Release()
	return c.Next.ConsumeTraces(ctx, traces)
}

// handDown moves a call's bill to the innermost span that states its totals, even if an outer
// one has more detail: Phoenix leaves out of a project's total each call with another below it.
func handDown(from *ledger.Entry) {
	if !from.Bill.HasTokens() {
		return
	}
	for to := range from.SpansOfCall() {
		if to.Span.ParentSpanID() == from.Span.SpanID() && !to.IsBilled() && !to.Superseded && to.Facts.Usage.SameTotals(from.Bill) {
			to.Bill, from.Bill = from.Bill, genaispan.Usage{}
			from.Superseded = true // Parents that form a ring must not hand it back.
			handDown(to)
			return
		}
	}
}

func (c *Consumer) rewrite(attributes pcommon.Map, entry *ledger.Entry) {
	// A span that is billed all that it states keeps the conventions' keys.
	isWhole := entry.IsBilled() && entry.Bill == entry.Facts.Usage && !genaispan.HasShare(attributes)
	// A cost is for the whole call, so one span has it.
	keepsCost := entry.Primary && entry.IsBilled() || entry.Bill.Known() && entry.IsBilledWhole() && !hasPrimary(entry)

	moving := make([]string, 0, 16)
	for name, value := range attributes.All() {
		var stays bool
		switch measure, key := c.measure(name, value, &entry.Facts); {
		case measure == genaispan.MeasureNone:
			stays = true
		case measure == genaispan.MeasureCost, genaispan.NamesOtherUnit(name):
			stays = keepsCost
		case genaispan.IsCountKey(name):
			stays = isWhole
		case key.IsTarget:
			stays = isWhole || splitsWholeCount(name, entry)
		default: // A source key, which is needed only if no count was read from it.
			stays = isWhole && !entry.Bill.Known() && (value.Type() != pcommon.ValueTypeInt || value.Int() != 0)
		}
		if !stays {
			moving = append(moving, name)
		}
	}
	for _, name := range moving {
		setAside(attributes, name)
		if count := entry.Bill.Of(name); count.Known() {
			attributes.PutInt(name, count.Value())
		}
	}
	for _, name := range [...]string{semconv.UsageCacheRead, semconv.UsageCacheWrite, semconv.UsageReasoning} {
		if count := entry.Bill.Of(name); count.Known() && !isWhole {
			attributes.PutInt(name, count.Value())
		}
	}
}

// hasPrimary is true if the span that stands for the call is in the request.
func hasPrimary(entry *ledger.Entry) bool {
	for other := range entry.SpansOfCall() {
		if other.Primary {
			return true
		}
	}
	return false
}

// measure says what an attribute holds that a backend may add up.
func (c *Consumer) measure(name string, value pcommon.Value, facts *genaispan.Facts) (genaispan.Measure, *lookup.Key) {
	if !holdsFigures(value) || strings.HasPrefix(name, semconv.AgenticNamespace) || strings.HasPrefix(name, semconv.RequestPrefix) {
		return genaispan.MeasureNone, nil
	}
	measure, key := genaispan.MeasureOf(name), c.Lookup.Key(name)
	switch category := key.Rule(lookup.EveryDialect, false).Category; {
	case key.IsMapped():
		measure = cmp.Or(measureOfRoutes(key), measure)
	case category == lookup.CategoryContent, category == lookup.CategoryCaller:
		measure = genaispan.MeasureNone
	case key == lookup.Unknown:
		// The application's own figures stay, unless they repeat the span's.
		if value.Type() != pcommon.ValueTypeInt || !genaispan.NamesTokens(name) || !facts.States(value.Int()) {
			measure = genaispan.MeasureNone
		}
	}
	return measure, key
}

// measureOfRoutes goes by where a dialect sends a key, whatever its words.
func measureOfRoutes(key *lookup.Key) genaispan.Measure {
	for _, route := range key.Routes {
		if route.Path == "" && (strings.HasPrefix(route.To, semconv.UsagePrefix) || route.To == dialect.TotalTokens) {
			return genaispan.MeasureOf(route.To)
		}
	}
	return genaispan.MeasureNone
}

// holdsFigures is true of a number or an object, in any of their encodings.
func holdsFigures(value pcommon.Value) bool {
	switch text := value.Str(); value.Type() {
	case pcommon.ValueTypeInt, pcommon.ValueTypeDouble, pcommon.ValueTypeMap:
		return true
	case pcommon.ValueTypeStr:
		if text == "" || text[0] < '0' || text[0] > '9' {
			return strings.HasPrefix(text, "{")
		}
		_, err := strconv.ParseFloat(text, 64)
		return err == nil
	default:
		return false
	}
}

// splitsWholeCount is true of one modality's part of a count that the span is billed in full.
func splitsWholeCount(name string, entry *ledger.Entry) bool {
	bill, stated := entry.Bill.Input, entry.Facts.Usage.Input
	switch {
	case strings.HasSuffix(name, "output_tokens"):
		bill, stated = entry.Bill.Output, entry.Facts.Usage.Output
	case strings.Contains(name, "cache_read"):
		bill, stated = entry.Bill.CacheRead, entry.Facts.Usage.CacheRead
	}
	return bill.Known() && bill == stated
}

// setAside keeps what an earlier gen_ai has put there, which is what the sender said.
func setAside(attributes pcommon.Map, name string) {
	aside := semconv.SentUsagePrefix + name
	if _, taken := attributes.Get(aside); !taken {
		to := attributes.PutEmpty(aside)
		from, _ := attributes.Get(name)
		from.MoveTo(to)
	}
	attributes.Remove(name)
}
