package mapping

import (
	"slices"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// takeRepeats keeps out of the metadata what a field has, and what the conventions' key has under another.
// It goes by value, so that a figure which differs can still be seen.
func (m *mapper) takeRepeats(o *record.Observation, entry *ledger.Entry) {
	for i := range m.source.own {
		if a := &m.source.own[i]; !a.taken {
			a.taken = repeatsText(a, o, &entry.Facts, m.source.best[fieldProvider] != nil) || m.repeatsUsage(a, entry) ||
				a.key == semconv.ResponseTimeToFirstChunk && !o.Call.CompletionStart.IsZero()
		}
	}
}

func repeatsText(a *attribute, o *record.Observation, facts *genaispan.Facts, hasProvider bool) bool {
	text := a.value.Str()
	names := func(words ...string) bool {
		key := strings.ToLower(a.key)
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(key, word) })
	}
	switch {
	case text == "":
		return false
	case a.key == semconv.LegacySystem:
		return semconv.CurrentProvider(text) == facts.Provider && hasProvider
	case a.key == semconv.RequestModel, a.key == semconv.ResponseModel:
		return text == o.Call.Model
	case a.key == semconv.ErrorType:
		return text == o.StatusMessage
	case a.key == semconv.AgentName:
		return false // Users filter the spans of a run by it.
	}
	return (text == o.Call.Model || text == facts.RequestModel || text == facts.ResponseModel) && names("model") ||
		text == o.Trace.Session && names("session", "conversation", "thread") || text == o.Trace.User && names("user") ||
		text == o.Name && names("name")
}

func (m *mapper) repeatsUsage(a *attribute, entry *ledger.Entry) bool {
	facts := &entry.Facts
	if !facts.Usage.Known() {
		return false
	}
	isBucket := func(n int64) bool {
		return len(m.buckets) > 0 && (n == 0 || slices.ContainsFunc(m.buckets, func(b bucket) bool { return b.count == n }))
	}
	switch a.key {
	case semconv.UsageInput:
		return facts.Usage.Input == entry.Bill.Input
	case semconv.UsageOutput:
		return facts.Usage.Output == entry.Bill.Output
	case semconv.UsageCacheRead, semconv.UsageCacheWrite, semconv.UsageReasoning, semconv.UsageHourWrite, semconv.UsageAudioInput, semconv.UsageAudioOutput:
		return isBucket(a.value.Int())
	}
	isKnown := func(n int64) bool { return facts.States(n) || isBucket(n) }
	switch text := a.value.Str(); {
	case a.value.Type() == pcommon.ValueTypeInt:
		return isKnown(a.value.Int()) && genaispan.NamesTokens(a.key)
	case a.value.Type() == pcommon.ValueTypeMap, text != "" && len(text) <= maxOwnUsageBytes && (text[0] == '{' || text[0] >= '0' && text[0] <= '9'):
		if genaispan.MeasureOf(a.key) != genaispan.MeasureUsage {
			return false
		}
		tree, err := m.decode(a.value)
		return err == nil && hasOnlyCounts(&tree, isKnown)
	}
	return false
}

func hasOnlyCounts(n *jsontree.Node, isKnown func(int64) bool) bool {
	if n.Kind == jsontree.Object || n.Kind == jsontree.Null {
		return !slices.ContainsFunc(n.Items, func(member jsontree.Node) bool { return !hasOnlyCounts(&member, isKnown) })
	}
	count, err := strconv.ParseInt(n.Text, 10, 64)
	return err == nil && isKnown(count)
}
