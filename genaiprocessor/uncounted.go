package genaiprocessor

import (
	"context"
	"strings"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/shape"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxUncountedSenders bounds the series and the log lines.
const maxUncountedSenders = 100

type sender struct{ service, scope string }

// uncountedSenders are those that have been logged, with their labels.
type uncountedSenders struct {
	mu     sync.Mutex
	labels map[sender]metric.AddOption
}

// usageUncounted reports a span with token counts under a key that nothing counts. It is
// for a span that has been gated, since the gate may remove that key.
func (t *telemetry) usageUncounted(ctx context.Context, s genaispan.Placed, key string) {
	if key == "" {
		return
	}
	t.reportUncounted(ctx, s.Span.Attributes(), key, senderOf(s.Resource.Resource(), s.Scope.Scope()), t.ProcessorGenAiUncountedUsageSpans,
		"A span seems to report tokens, and nothing counts them. Describe its keys under dialects. "+
			"This sender's further spans are only counted, in otelcol_processor_gen_ai_uncounted_usage_spans.")
}

// uncountedKeyOf finds token counts of a log record that no span will have: it is
// within none, and log_span will make none.
func uncountedKeyOf(log plog.LogRecord) string {
	if !log.SpanID().IsEmpty() || lookup.EventName(log) == semconv.EventInferenceDetails {
		return ""
	}
	return shape.UsageKey(log.Attributes())
}

// logUsageUncounted is usageUncounted for a log record.
func (t *telemetry) logUsageUncounted(ctx context.Context, l placedLog, key string) {
	if key == "" {
		return
	}
	t.reportUncounted(ctx, l.log.Attributes(), key, senderOf(l.resource.Resource(), l.scope.Scope()), t.ProcessorGenAiUncountedUsageLogRecords,
		"A log record seems to report tokens, and nothing counts them. Unless a span has them too, describe it under dialects. "+
			"This sender's further records are only counted, in otelcol_processor_gen_ai_uncounted_usage_log_records.")
}

// reportUncounted notes the key on the record, counts the record, and warns once of each sender.
func (t *telemetry) reportUncounted(ctx context.Context, record pcommon.Map, key string, from sender, counter metric.Int64Counter, warning string) {
	key = ident.Label(key)
	record.PutStr(semconv.UncountedUsage, key)
	from, labels, isNew := t.uncounted.find(from)
	counter.Add(ctx, 1, labels)
	if isNew {
		t.logger.Warn(warning, zap.String("service", from.service), zap.String("scope", from.scope), zap.String("key", key))
	}
}

func senderOf(resource pcommon.Resource, scope pcommon.InstrumentationScope) sender {
	return sender{ident.Label(genaispan.TextOf(resource.Attributes(), semconv.ServiceName)), ident.Label(scope.Name())}
}

func (u *uncountedSenders) find(from sender) (_ sender, labels metric.AddOption, isNew bool) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if _, known := u.labels[from]; !known && len(u.labels) >= maxUncountedSenders {
		from = sender{ident.Other, ident.Other}
	}
	if labels, known := u.labels[from]; known {
		return from, labels, false
	}
	if u.labels == nil {
		u.labels = map[sender]metric.AddOption{}
	}
	from = sender{strings.Clone(from.service), strings.Clone(from.scope)}
	u.labels[from] = metric.WithAttributes(attribute.String("service", from.service), attribute.String("scope", from.scope))
	return from, u.labels[from], true
}
