package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor/processorhelper"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/shape"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// notedSpan is a span in which the first look has found something.
type notedSpan struct {
	genaispan.Placed
	signs lookup.Signs
	// isShaped is true of a GenAI span that no dialect knows.
	isShaped bool
}

// processTraces runs each stage once for each span that a dialect knows:
//
//	recognise → read metadata → inherit → choose policy → convert content → gate → emit
//
// A span inherits from ancestors anywhere in the request, so all spans go through
// the first three stages before any goes further. The other spans are only gated,
// and last, since that depends on the GenAI spans around them.
func (p *genAIProcessor) processTraces(ctx context.Context, traces ptrace.Traces) (ptrace.Traces, error) {
	r := request{genAIProcessor: p}
	noted, knownCount := r.recogniseSpans(traces, make([]notedSpan, 0, 16))

	metadata, known := make([]migrate.Metadata, 0, knownCount), make([]ptrace.Span, 0, knownCount)
	for i := range noted {
		if s := &noted[i]; s.signs.IsGenAI() {
			meta := r.stages().reader.Span(s.Span, s.signs.Dialects, migrate.Origin{Resource: s.Resource.Resource(), Scope: s.Scope.Scope()})
			if r.describesRecords(meta.Dialects) {
				p.memory.persons.name(s.Span)
				if meta.Kind == semconv.KindTool {
					p.memory.fingerprints.give(s.Span)
				}
			}
			p.dropOutdatedSchema(s.Scope)
			r.stages().gate.FindQuotes(s.Span, meta)
			metadata, known = append(metadata, meta), append(known, s.Span)
		}
	}

	p.memory.callStarts.complete(known, metadata)
	var repeats map[ptrace.Span]bool
	if p.memory.takesLogs.Load() {
		repeats = p.realCalls.repeats(known, metadata)
	}

	p.memory.addValues(traces)
	p.inheritance.WithinRequest(traces, known)

	for i := range noted {
		if s := &noted[i]; s.signs.IsGenAI() {
			chosen := p.spanPolicy(ctx, s.Placed, &metadata[0])
			if metadata[0].FromLog {
				// Its records came first, and the keys that close it may be only on the real spans.
				shown, _ := r.trace(s.Span.TraceID())
				chosen = chosen.Within(shown.OfRules)
			}
			if p.reachesNearby || metadata[0].SawError {
				r.rememberTrace(s.Span.TraceID(), s.Span.Attributes(), chosen, metadata[0].SawError)
			}
			contents := r.convert(s.Span, metadata[0], chosen)
			p.expectRecords(s.Placed, &metadata[0], chosen, contents)
			r.gateKnownSpan(s.Span, metadata[0], contents, chosen)
			p.telemetry.usageUncounted(ctx, s.Placed, metadata[0].UncountedKey)
			metadata = metadata[1:]
		}
	}
	for i := range noted {
		if s := &noted[i]; s.isShaped {
			uncounted, chosen := shape.UsageKey(s.Span.Attributes()), p.spanPolicy(ctx, s.Placed, nil)
			r.rememberTrace(s.Span.TraceID(), s.Span.Attributes(), chosen, false)
			r.gateNearbySpan(s.Span, chosen)
			s.Span.Attributes().PutBool(semconv.Unrecognised, true)
			p.telemetry.usageUncounted(ctx, s.Placed, uncounted)
			r.stages().counts.Shaped++
		}
	}
	if len(noted) > 0 || !p.memory.IsEmpty() {
		r.gateOtherSpans(ctx, traces, noted)
	}
	for _, resource := range traces.ResourceSpans().All() {
		r.gateResource(resource.Resource())
	}
	r.report(ctx, p.telemetry.ProcessorGenAiSpans)
	if len(repeats) > 0 {
		p.telemetry.ProcessorGenAiRepeatedLogSpans.Add(ctx, int64(len(repeats)))
		genaispan.RemoveSpans(traces, func(span ptrace.Span) bool { return repeats[span] })
		if traces.ResourceSpans().Len() == 0 {
			return traces, processorhelper.ErrSkipProcessingData
		}
	}
	return traces, nil
}

// recogniseSpans appends to noted the GenAI spans, and the others that the gate
// has work on wherever they are. It counts those that a dialect knows.
func (r *request) recogniseSpans(traces ptrace.Traces, noted []notedSpan) (_ []notedSpan, known int) {
	finder := shape.Finder{IsSign: r.lookup.IsSign}
	mayBeDull := r.reachesNearby && !r.gating.NamesKeys()
	for _, resource := range traces.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			ofScope, from := r.lookup.Scope(scope.Scope().Name()), origin{resource: resource.Resource(), scope: scope.Scope()}
			for _, span := range scope.Spans().All() {
				if mayBeDull && !ofScope.IsLibrary && finder.IsDull(span) && r.lookup.ByName(span.Name(), ofScope).IsEmpty() {
					continue
				}
				signs := r.lookup.Span(span, ofScope)
				isShaped := !signs.IsGenAI() && r.reachesNearby && (ofScope.IsLibrary || finder.Span(span))
				switch {
				case signs.IsGenAI():
					known++
					fallthrough
				case isShaped:
					r.rememberOrigin(&from, span.Attributes())
				case !r.gating.Concerns(signs) && (r.reachesNearby || !signs.HasErrorText):
					continue
				}
				noted = append(noted, notedSpan{genaispan.Placed{Resource: resource, Scope: scope, Span: span}, signs, isShaped})
			}
		}
	}
	return noted, known
}

func (r *request) convert(span ptrace.Span, meta migrate.Metadata, chosen policy.Policy) []migrate.Content {
	if chosen.Closed() {
		return nil
	}
	return r.stages().converter.Span(span, meta)
}

func (r *request) gateKnownSpan(span ptrace.Span, meta migrate.Metadata, contents []migrate.Content, chosen policy.Policy) {
	r.stages().writer.Span(span, r.stages().gate.Span(span, meta, contents, chosen))
}

// gateNearbySpan lets no more through than the trace's GenAI records do, since it may quote them.
func (r *request) gateNearbySpan(span ptrace.Span, chosen policy.Policy) {
	shown, _ := r.trace(span.TraceID())
	r.stages().gate.NearbySpan(span, chosen.Within(shown.Limit), shown.Failed)
}

// gateOtherSpans gates the spans that are not GenAI. noted is in the request's order.
func (r *request) gateOtherSpans(ctx context.Context, traces ptrace.Traces, noted []notedSpan) {
	for _, resource := range traces.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			from := origin{resource: resource.Resource(), scope: scope.Scope()}
			for _, span := range scope.Spans().All() {
				s, isNoted := notedSpan{}, len(noted) > 0 && noted[0].Span == span
				if isNoted {
					s, noted = noted[0], noted[1:]
				}
				switch {
				case s.signs.IsGenAI() || s.isShaped:
				case r.isNearbySpan(traces, span, &from):
					r.gateNearbySpan(span, r.spanPolicy(ctx, genaispan.Placed{Resource: resource, Scope: scope, Span: span}, nil))
					r.stages().counts.Nearby++
				case isNoted:
					r.gateOrdinarySpan(ctx, s)
				}
			}
		}
	}
}

func (r *request) isNearbySpan(traces ptrace.Traces, span ptrace.Span, from *origin) bool {
	if !r.reachesNearby {
		return false
	}
	if _, inTrace := r.trace(span.TraceID()); inTrace {
		return true
	}
	ofSender, ofScope := r.sentGenAI(from)
	return ofSender && r.reachesServices || ofScope && !from.isApplication() && !genaispan.IsPlainWork(span.Attributes()) && !r.isServed(traces, span.TraceID())
}

func (r *request) gateOrdinarySpan(ctx context.Context, s notedSpan) {
	// Where nearby spans are not gated, only the traces that failed are remembered.
	shown, inFailedTrace := r.trace(s.Span.TraceID())
	if !inFailedTrace && !r.gating.Concerns(s.signs) {
		return
	}
	chosen := r.spanPolicy(ctx, s.Placed, nil)
	chosen.Modes[policy.Errors] = min(chosen.Modes[policy.Errors], shown.Limit[policy.Errors])
	r.stages().gate.OrdinarySpan(s.Span, chosen, inFailedTrace)
}
