// Package callcost tells the components after tool_span what the calls of a request cost.
//
// The figures are in the request's context and not on its spans, where a backend would
// take them in place of its own prices.
package callcost

import (
	"context"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
)

// Cost is what a span adds to its call's cost, in US dollars. It is negative where the span
// shows that input was cached.
type Cost struct {
	Span    ledger.SpanKey
	Dollars float64
}

// Costs leaves out the spans that add nothing. It is never changed, so it can be shared.
type Costs []Cost

// Of pairs entries with their dollars.
func Of(entries []ledger.Entry, dollars []float64) (costs Costs) {
	for i, amount := range dollars {
		if amount != 0 {
			costs = append(costs, Cost{entries[i].Key(), amount})
		}
	}
	return costs
}

type contextKey struct{}

// With gives the context of a request that has these costs.
func With(ctx context.Context, costs Costs) context.Context {
	return context.WithValue(ctx, contextKey{}, costs)
}

// From gives nil for a request that has not come through tool_span.
func From(ctx context.Context) Costs {
	costs, _ := ctx.Value(contextKey{}).(Costs)
	return costs
}
