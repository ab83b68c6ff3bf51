package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
)

func (p *genAIProcessor) processTraces(ctx context.Context, traces ptrace.Traces) (ptrace.Traces, error) {
	w := p.workers.Get().(*worker)
	for _, resourceSpans := range traces.ResourceSpans().All() {
		isGenAI := false
		for _, scopeSpans := range resourceSpans.ScopeSpans().All() {
			scope := p.lookup.Scope(scopeSpans.Scope().Name())
			for _, span := range scopeSpans.Spans().All() {
				signs := record.SpanSigns(p.lookup, span, scope)
				if signs == (record.Signs{}) {
					continue
				}
				isGenAI = isGenAI || signs.Dialects != 0
				p.processSpan(w, resourceSpans, scopeSpans, span, signs)
			}
		}
		p.gateCommandLine(w, resourceSpans.Resource(), isGenAI)
	}
	// Last, since an ancestor may come before the span that failed.
	for _, span := range w.quoting {
		if mode, failed := p.failedTraces.Get(span.TraceID()); failed {
			strict := *p.policy
			strict.Modes[policy.Errors] = min(strict.Modes[policy.Errors], mode)
			w.gate.Errors(span, &strict)
		}
	}
	p.release(ctx, w, p.telemetry.ProcessorGenAiSpans)
	return traces, nil
}

func (p *genAIProcessor) processSpan(w *worker, resource ptrace.ResourceSpans, scope ptrace.ScopeSpans, span ptrace.Span, signs record.Signs) {
	chosen := p.policy
	if signs.Dialects == 0 {
		if signs.Roams {
			w.gate.CallerMetadata(span.Attributes(), chosen)
		}
		if signs.Quotes {
			w.quoting = append(w.quoting, span)
		}
		return
	}
	failed := w.migrator.Span(span, signs.Dialects, migrate.Options{
		Scope: scope.Scope(), Resource: resource.Resource(), Closed: chosen.Modes.Closed(),
	})
	if failed {
		mode := chosen.Modes[policy.Errors]
		p.failedTraces.Update(span.TraceID(), func(old policy.Mode, found bool) policy.Mode {
			if found {
				return min(old, mode)
			}
			return mode
		})
	}
	w.gate.Span(span, chosen)
}
