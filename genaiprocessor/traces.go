package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
)

// quotingSpan is an ordinary span with error text, and its modes.
type quotingSpan struct {
	ptrace.Span
	modes policy.Modes
}

func (p *genAIProcessor) processTraces(ctx context.Context, traces ptrace.Traces) (ptrace.Traces, error) {
	w := p.workers.Get().(*worker)
	for _, resource := range traces.ResourceSpans().All() {
		isGenAI := p.gatesAll
		for _, scope := range resource.ScopeSpans().All() {
			ofScope := w.scopes.Get(scope.Scope().Name())
			for _, span := range scope.Spans().All() {
				switch signs := record.SpanSigns(p.lookup, span, ofScope.Dialects); {
				case signs.Dialects != 0:
					isGenAI = true
					p.genAISpan(ctx, w, resource, scope, span, signs.Dialects|ofScope.Hinted)
				case signs.Roams || signs.Quotes || p.gatesKeys || p.gatesAll:
					p.ordinarySpan(w, span, signs, p.spanModes(ctx, resource, scope, span))
				}
			}
		}
		p.gateResource(w, resource.Resource(), isGenAI)
	}
	// Last, since an ancestor may come before the span that failed.
	for _, span := range w.quoting {
		if mode, failed := p.failedTraces.Get(span.TraceID()); failed {
			span.modes[policy.Errors] = min(span.modes[policy.Errors], mode)
			w.gate.Errors(span.Span, span.modes)
		}
	}
	w.heirs.Finish(traces)
	p.release(ctx, w, p.telemetry.ProcessorGenAiSpans)
	return traces, nil
}

func (p *genAIProcessor) spanModes(ctx context.Context, resource ptrace.ResourceSpans, scope ptrace.ScopeSpans, span ptrace.Span) policy.Modes {
	if p.policies.conditions == nil {
		return p.policies.fallback()
	}
	position, ok := p.policies.conditions.Span(ctx, resource, scope, span)
	return p.modesOf(ctx, position, ok)
}

func (p *genAIProcessor) genAISpan(ctx context.Context, w *worker, resource ptrace.ResourceSpans, scope ptrace.ScopeSpans, span ptrace.Span, seen dialect.Set) {
	options := migrate.Options{Scope: scope.Scope(), Resource: resource.Resource(), Closed: p.policies.startsClosed()}
	failed := w.migrator.Span(span, seen, options)
	if p.policies.conditions != nil {
		w.migrator.Add() // A rule sees the conventions' names.
	}
	modes := p.spanModes(ctx, resource, scope, span)
	if options.Closed && !modes.Closed() {
		w.migrator.OpenSpan(span)
	}
	if failed {
		p.rememberFailure(span.TraceID(), modes[policy.Errors])
	}
	// The source's keys are gated first, so that the new ones take their room.
	w.gate.Attributes(modes)
	w.migrator.Add()
	w.gate.Span(span, modes)
	w.heirs.Add(span)
}

func (p *genAIProcessor) rememberFailure(trace pcommon.TraceID, mode policy.Mode) {
	p.failedTraces.Update(trace, func(old policy.Mode, found bool) (policy.Mode, int) {
		if found {
			return min(old, mode), 1
		}
		return mode, 1
	})
}

func (p *genAIProcessor) ordinarySpan(w *worker, span ptrace.Span, signs record.Signs, modes policy.Modes) {
	switch {
	case p.gatesAll:
		w.record.Read(span.Attributes(), 0)
		w.gate.Span(span, modes)
	case signs.Roams || p.gatesKeys:
		w.gate.OrdinarySpan(span, modes)
	}
	if signs.Quotes {
		w.quoting = append(w.quoting, quotingSpan{span, modes})
	}
}
