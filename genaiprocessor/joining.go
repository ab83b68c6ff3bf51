package genaiprocessor

import (
	"context"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/join"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// expectRecords notes a span that may take content from log records, or should wait for them.
func (p *genAIProcessor) expectRecords(s genaispan.Placed, meta *migrate.Metadata, chosen policy.Policy, contents []migrate.Content) {
	if p.memory.joining == nil || !p.memory.takesLogs.Load() || meta.FromLog {
		return
	}
	input, output := semconv.InputMessages, semconv.OutputMessages
	switch meta.Kind {
	case semconv.KindInference, semconv.KindAgent:
	case semconv.KindTool:
		input, output = semconv.ToolCallArguments, semconv.ToolCallResult
	default:
		return
	}
	want := join.Want{Policy: chosen}
	for d := range p.lookup.Each(meta.Dialects) {
		want.Outdone = want.Outdone || d.RecordsSayMore
	}
	for i := range contents {
		want.Has = append(want.Has, contents[i].Key)
	}
	if want.Outdone || !chosen.Closed() && (!slices.Contains(want.Has, input) || !slices.Contains(want.Has, output)) {
		p.memory.joining.Expect(nearby.Sender(s.Resource.Resource()), s.Span, meta.Kind, want)
	}
}

// joinRecords gives a span that is about to leave the content of its records. That has
// passed the gate under their policy, and passes it again under the span's. If they
// have named its user since it came, the rules get another look.
func (p *genAIProcessor) joinRecords(ctx context.Context, s genaispan.Placed) {
	if !p.memory.takesLogs.Load() {
		return
	}
	if chosen, filled := p.memory.joining.Fill(s.Span); filled {
		p.gateAgain(s, chosen)
		p.telemetry.ProcessorGenAiJoinedSpans.Add(ctx, 1)
	}
	dialects := p.lookup.Named(genaispan.TextOf(s.Span.Attributes(), semconv.Dialect))
	if p.describesRecords(dialects) && p.memory.persons.name(s.Span) {
		p.gateAgain(s, p.spanPolicy(ctx, s, nil))
	}
}
