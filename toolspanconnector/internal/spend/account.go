package spend

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/prices"
)

// Posting is what one call adds to the counters.
type Posting struct {
	Owner *owner.Owner
	Model *prices.Model
	// The four counts do not overlap.
	Input, CacheRead, CacheWrite, Output int64
	prices.Charge
	// IsStated is true if the cost is the sender's own figure.
	IsStated bool
}

// account is all that the spans of one call have said of its price.
type account struct {
	model  *prices.Model
	began  pcommon.Timestamp
	tokens prices.Tokens
	// stated is the sender's own figure, or 0.
	stated float64

	postedCost     float64
	postedUnpriced int64
}

// describe takes what a span says besides its share of the tokens.
func (a *account) describe(e *ledger.Entry, source *prices.Source) {
	a.began = cmp.Or(a.began, e.Span.StartTimestamp(), e.Span.EndTimestamp())
	if model := source.Model(&e.Facts); a.model == nil || fullness(model) > fullness(a.model) {
		a.model = model
	}
	// A span with more tokens than its call speaks of other calls too.
	if !e.Facts.Usage.Beyond(a.tokens.Usage).HasTokens() {
		a.tokens.Refine(&e.Facts)
		a.stated = max(a.stated, e.Facts.Cost)
	}
}

// fullness ranks what a call's spans say of its model, so that their order matters little.
func fullness(m *prices.Model) (rank int) {
	for _, has := range [...]bool{m.HasPrices(), m.Name != "", m.Provider != ""} {
		if rank *= 2; has {
			rank++
		}
	}
	return rank
}

// charge prefers the user's prices, unless they leave something out that the sender has priced.
// A stated 0 is no statement: libraries write it for a model that they do not know.
func (a *account) charge() (_ prices.Charge, isStated bool) {
	listed := a.model.Charge(&a.tokens, a.began.AsTime())
	if a.stated > 0 && (!listed.IsPriced || listed.Unpriced > 0) {
		return prices.Charge{Cost: a.stated, IsPriced: true}, true
	}
	return listed, false
}

// post gives what is due, with the tokens that have come since it was last called.
func (a *account) post(added genaispan.Usage) Posting {
	p := Posting{Model: a.model, Output: added.Output.Value()}
	p.Charge, p.IsStated = a.charge()
	p.Cost, p.Unpriced = max(p.Cost-a.postedCost, 0), max(p.Unpriced-a.postedUnpriced, 0)
	p.Input, p.CacheRead, p.CacheWrite = added.InputParts()
	a.postedCost, a.postedUnpriced = a.postedCost+p.Cost, a.postedUnpriced+p.Unpriced
	return p
}
