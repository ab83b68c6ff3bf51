package genaiprocessor

import (
	"context"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/rules"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// subject is a record as the rules see it.
type subject struct {
	attributes pcommon.Map
	// firstMet evaluates the conditions on the record as it is at the time.
	firstMet func() (position int, ok bool)
}

func (p *genAIProcessor) spanSubject(ctx context.Context, s genaispan.Placed) subject {
	return subject{s.Span.Attributes(), func() (int, bool) { return p.policies.conditions.Span(ctx, s.Resource, s.Scope, s.Span) }}
}

// spanPolicy chooses a span's policy. meta is nil unless a dialect knows the span.
func (p *genAIProcessor) spanPolicy(ctx context.Context, s genaispan.Placed, meta *migrate.Metadata) policy.Policy {
	if p.policies.conditions == nil {
		return p.policies.fallback()
	}
	hidden := p.hiddenAttributes(meta, func(converter *migrate.Converter) []migrate.Content {
		spare := ptrace.NewSpan()
		s.Span.CopyTo(spare)
		return converter.Span(spare, *meta)
	})
	return p.choose(ctx, p.spanSubject(ctx, s), hidden, s.Span.TraceID())
}

// logPolicy is spanPolicy for a log record.
func (p *genAIProcessor) logPolicy(ctx context.Context, l placedLog, meta *migrate.Metadata) policy.Policy {
	if p.policies.conditions == nil {
		return p.policies.fallback()
	}
	hidden := p.hiddenAttributes(meta, func(converter *migrate.Converter) []migrate.Content {
		spare := plog.NewLogRecord()
		l.log.CopyTo(spare)
		return converter.Log(spare, *meta)
	})
	firstMet := func() (int, bool) { return p.policies.conditions.Log(ctx, l.resource, l.scope, l.log) }
	return p.choose(ctx, subject{l.log.Attributes(), firstMet}, hidden, l.log.TraceID())
}

// hiddenAttributes are what a rule may read though the record lacks it: the keys that
// migration took off, and content under the conventions' keys. That is converted from a
// copy, since rules may read the library's own keys too.
func (p *genAIProcessor) hiddenAttributes(meta *migrate.Metadata, convert func(*migrate.Converter) []migrate.Content) []migrate.Attribute {
	if meta == nil {
		return nil
	}
	if !p.rulesReadContent {
		return meta.Retired
	}
	var parser jsontree.Parser
	var converted, asMessages []migrate.Attribute
	for _, content := range convert(migrate.NewConverter(p.migration, new(tally.Counts))) {
		tree := content.Tree(&parser)
		if tree.Kind != jsontree.String {
			tree.Text = tree.JSON()
		}
		text := pcommon.NewValueStr(tree.Text)
		converted = append(converted, migrate.Attribute{Name: content.Key, Value: text})
		if key, standsIn := messagesKeys[content.Key]; standsIn {
			asMessages = append(asMessages, migrate.Attribute{Name: key, Value: text})
		}
	}
	return slices.Concat(meta.Retired, converted, asMessages)
}

// messagesKeys lets a condition on messages see a step's input or output where there are no messages.
var messagesKeys = map[string]string{semconv.Input: semconv.InputMessages, semconv.Output: semconv.OutputMessages}

// choose gives a record the policy of the first rule that it meets. A second
// look, with what other records have told of its trace, can only tighten that.
func (p *genAIProcessor) choose(ctx context.Context, s subject, hidden []migrate.Attribute, trace pcommon.TraceID) policy.Policy {
	defer keepFirst(s.attributes, s.attributes.Len())
	for _, a := range hidden {
		if _, has := s.attributes.Get(a.Name); !has {
			a.Value.CopyTo(s.attributes.PutEmpty(a.Name))
		}
	}
	position, ok := s.firstMet()
	chosen := p.ofRule(ctx, position, ok)
	count := s.attributes.Len()
	p.memory.appendValues(s.attributes, trace)
	if limit, differs := p.lookAgain(ctx, s, position, count); differs {
		chosen.OfRule = true
		return chosen.Within(limit)
	}
	return chosen
}

// lookAgain reports whether a record meets another rule than it did with its first count attributes.
func (p *genAIProcessor) lookAgain(ctx context.Context, s subject, before, count int) (limit policy.Modes, differs bool) {
	if s.attributes.Len() == count {
		return limit, false
	}
	position, ok := s.firstMet()
	if position == before && ok {
		return limit, false
	}
	return p.ofRule(ctx, position, ok).Modes, true
}

// keepFirst takes off the attributes that were put there for the rules.
func keepFirst(attributes pcommon.Map, count int) {
	attributes.RemoveIf(func(string, pcommon.Value) bool {
		count--
		return count < 0
	})
}

// ofRule gives the policy that the rules chose. A rule that failed closes the gate.
func (p *genAIProcessor) ofRule(ctx context.Context, position int, ok bool) policy.Policy {
	switch {
	case !ok:
		p.telemetry.ruleFailed(ctx, position)
		return policy.Policy{OfRule: true}
	case position == rules.None:
		return p.policies.fallback()
	}
	return p.policies.list[position]
}
