package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// review gates a held span again if what has come since tightens its policy. The
// gate's output passes it unchanged, so this can only take more away. It is not
// counted in the self-metrics, since a span that is refused is reviewed again.
func (p *genAIProcessor) review(ctx context.Context, s genaispan.Placed, inherited *inherit.Values) {
	id, isKnown := s.Span.TraceID(), inherit.IsGenAI(s.Span)
	ofTrace, isNear := p.memory.Trace(id)
	isNear = isNear && p.reachesNearby && !isKnown
	if !isKnown && !isNear {
		return
	}
	limit, tightens := policy.NewModes(policy.Full, nil), false
	if isNear && ofTrace != p.policies.fallback().Modes {
		limit, tightens = ofTrace, true
	}
	if p.rulesReadInherited {
		if p.gating.Pseudonymize {
			inherited = p.memory.valuesOf(id).Over(inherited) // The rules name users, not their pseudonyms.
		}
		subject := p.spanSubject(ctx, s)
		before, _ := subject.firstMet()
		if late, differs := p.lookAgain(ctx, subject, before, inherited); differs {
			limit, tightens = policy.Strictest(limit, late), true
		}
	}
	if !tightens {
		return
	}
	r, tighter := request{genAIProcessor: p}, policy.Policy{Modes: limit}
	if !isKnown {
		r.stages().gate.NearbySpan(s.Span, tighter)
		return
	}
	signs := p.lookup.Span(s.Span, p.lookup.Scope(s.Scope.Scope().Name()))
	meta := r.stages().reader.Span(s.Span, signs.Dialects, migrate.Origin{Resource: s.Resource.Resource(), Scope: s.Scope.Scope()})
	r.gateKnownSpan(s.Span, meta, tighter)
}

// awaitsReview is true of a trace whose root could close a rule on spans that no dialect knows.
func (p *genAIProcessor) awaitsReview(id pcommon.TraceID) bool {
	_, isNear := p.memory.Trace(id)
	return isNear && p.reachesNearby && p.rulesReadInherited
}
