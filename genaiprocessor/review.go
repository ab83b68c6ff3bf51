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
	shown, isNear := p.memory.Trace(id)
	if !isKnown && (!isNear || !p.reachesNearby) {
		return
	}
	limit := p.lateLimit(ctx, s, inherited)
	if !isKnown && shown.OfRules != policy.Open {
		limit = policy.Strictest(limit, shown.Limit)
	}
	if limit == policy.Open {
		return
	}
	r, tighter := request{genAIProcessor: p}, policy.Policy{Modes: limit}
	if isKnown {
		p.gateAgain(s, tighter)
	} else {
		r.stages().gate.NearbySpan(s.Span, tighter, shown.Failed)
	}
}

// gateAgain is for a span that has been migrated.
func (p *genAIProcessor) gateAgain(s genaispan.Placed, chosen policy.Policy) {
	r := request{genAIProcessor: p}
	signs := p.lookup.Span(s.Span, p.lookup.Scope(s.Scope.Scope().Name()))
	meta := r.stages().reader.Span(s.Span, signs.Dialects, migrate.Origin{Resource: s.Resource.Resource(), Scope: s.Scope.Scope()})
	r.gateKnownSpan(s.Span, meta, r.convert(s.Span, meta, chosen), chosen)
}

// lateLimit gives the modes of the rule that a span meets only with what it inherits.
func (p *genAIProcessor) lateLimit(ctx context.Context, s genaispan.Placed, inherited *inherit.Values) policy.Modes {
	if !p.memory.hasValues() {
		return policy.Open
	}
	subject, count := p.spanSubject(ctx, s), s.Span.Attributes().Len()
	defer keepFirst(subject.attributes, count)
	before, _ := subject.firstMet()
	if p.gating.Pseudonymize {
		p.memory.appendValues(subject.attributes, s.Span.TraceID()) // The rules name users, not their pseudonyms.
	}
	p.inheritance.Append(subject.attributes, inherited)
	p.memory.appendValues(subject.attributes, s.Span.TraceID())
	if limit, differs := p.lookAgain(ctx, subject, before, count); differs {
		return limit
	}
	return policy.Open
}

// awaitsReview is true of a trace whose root could close a rule on spans that no dialect knows.
func (p *genAIProcessor) awaitsReview(id pcommon.TraceID) bool {
	_, isNear := p.memory.Trace(id)
	return isNear && p.reachesNearby && p.memory.hasValues()
}
