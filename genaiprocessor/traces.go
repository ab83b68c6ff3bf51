package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
)

// placedSpan is a span with its place in the request, which rules can test.
type placedSpan struct {
	resource ptrace.ResourceSpans
	scope    ptrace.ScopeSpans
	span     ptrace.Span
	signs    lookup.Signs
}

// processTraces runs each stage once for each span:
//
//	recognise → read metadata → inherit → choose policy → convert content → gate → emit
//
// A span inherits from ancestors anywhere in the request, so all spans go through
// the first three stages before any goes further.
func (p *genAIProcessor) processTraces(ctx context.Context, traces ptrace.Traces) (ptrace.Traces, error) {
	r := request{genAIProcessor: p}
	genAI, ordinary := p.recogniseSpans(traces, make([]placedSpan, 0, 16))

	metadata, spans := make([]migrate.Metadata, len(genAI)), make([]ptrace.Span, len(genAI))
	for i, s := range genAI {
		origin := migrate.Origin{Resource: s.resource.Resource(), Scope: s.scope.Scope()}
		metadata[i], spans[i] = r.stages().reader.Span(s.span, s.signs.Dialects, origin), s.span
	}

	p.inheritance.WithinRequest(traces, spans)

	genAIResources := map[pcommon.Resource]bool{}
	for i, s := range genAI {
		modes := p.policies.forSpan(ctx, s, metadata[i].Retired)
		var contents []migrate.Content
		if !modes.Closed() {
			contents = r.stages().converter.Span(s.span, metadata[i])
		}
		passed := r.stages().gate.Span(s.span, metadata[i], contents, modes)
		r.stages().writer.Span(s.span, passed)

		genAIResources[s.resource.Resource()] = true
		if metadata[i].SawError {
			p.rememberFailure(s.span.TraceID(), modes[policy.Errors])
		}
	}

	// These two depend on the GenAI spans around them.
	for _, s := range ordinary {
		r.gateOrdinarySpan(ctx, s)
	}
	for _, resource := range traces.ResourceSpans().All() {
		r.gateResource(resource.Resource(), genAIResources[resource.Resource()])
	}
	r.report(ctx, p.telemetry.ProcessorGenAiSpans)
	return traces, nil
}

// recogniseSpans returns the GenAI spans, and appends to ordinary the others that
// the gate may have work on.
func (p *genAIProcessor) recogniseSpans(traces ptrace.Traces, ordinary []placedSpan) (genAI, _ []placedSpan) {
	for _, resource := range traces.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			ofScope := p.lookup.Scope(scope.Scope().Name())
			for _, span := range scope.Spans().All() {
				switch signs := p.lookup.Span(span, ofScope); {
				case signs.IsGenAI():
					genAI = append(genAI, placedSpan{resource, scope, span, signs})
				case signs.HasErrorText || p.gating.Concerns(signs):
					ordinary = append(ordinary, placedSpan{resource, scope, span, signs})
				}
			}
		}
	}
	return genAI, ordinary
}

func (p *genAIProcessor) rememberFailure(trace pcommon.TraceID, mode policy.Mode) {
	p.failedTraces.Update(trace, func(old policy.Mode, found bool) (policy.Mode, int) {
		if found {
			return min(old, mode), 1
		}
		return mode, 1
	})
}

func (r *request) gateOrdinarySpan(ctx context.Context, s placedSpan) {
	modes, inFailedTrace := r.policies.forSpan(ctx, s, nil), false
	if s.signs.HasErrorText {
		if mode, failed := r.failedTraces.Get(s.span.TraceID()); failed {
			modes[policy.Errors], inFailedTrace = min(modes[policy.Errors], mode), true
		}
	}
	if inFailedTrace || r.gating.Concerns(s.signs) {
		r.stages().gate.OrdinarySpan(s.span, modes, inFailedTrace)
	}
}
