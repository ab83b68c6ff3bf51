package catalog

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// decisions counts the values of key, with the details that stand beside it. A
// span's own decision sums up those of its events, so it counts only without them.
func decisions(key string, details ...string) func(*observer, *ledger.Entry) {
	count := func(o *observer, attributes pcommon.Map) bool {
		decision := genaispan.TextOf(attributes, key)
		if decision == "" {
			return false
		}
		id := o.identify(o.metric.labels)
		for _, detail := range details {
			id.AddText(detail, genaispan.TextOf(attributes, detail))
		}
		id.AddText(key, knownDecision(decision))
		o.observeAs(id, 1)
		return true
	}
	return func(o *observer, e *ledger.Entry) {
		onEvents := false
		for _, event := range e.Span.Events().All() {
			onEvents = count(o, event.Attributes()) || onEvents
		}
		if !onEvents {
			count(o, e.Span.Attributes())
		}
	}
}

// knownDecision keeps the values few, since overflow series have them too.
func knownDecision(decision string) string {
	switch decision {
	case semconv.DecisionAllow, semconv.DecisionBlock, semconv.DecisionRedact, semconv.DecisionWarn:
		return decision
	}
	return semconv.DecisionOther
}
