package mapping

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// noEstimate is usage that bills nothing. Given a model, content and no usage,
// Langfuse bills its own count of the content, and a later span of the same
// call may bring the real count on top of that.
const noEstimate = `{"total":0}`

// maxCostBytes bounds the JSON of a cost, which cannot be trimmed.
const maxCostBytes = 2048

// isBilled reports whether the span stands for a model call or adds tokens.
func isBilled(entry *ledger.Entry) bool {
	return entry.Bill.Known() || entry.Primary && entry.Facts.Role == genaispan.RoleModel
}

// call is the only source of a record's model, usage and cost.
func (m *mapper) call(o *record.Observation, entry *ledger.Entry) record.Call {
	facts := &entry.Facts
	if !isBilled(entry) {
		if facts.Role == genaispan.RoleModel {
			m.stats.RepeatedCalls++
		}
		return record.Call{}
	}
	call := record.Call{
		Model:           cmp.Or(m.source.text(fieldModel), facts.ResponseModel, facts.RequestModel),
		Parameters:      m.parameters(),
		CompletionStart: m.completionStart(o.Start, facts.FirstChunk),
	}
	if o.Type == record.TypeGeneration {
		call.PromptName, call.PromptVersion = m.promptLink()
	}
	// A cost is for the whole call, so a span that only tops it up has none.
	if entry.Primary || entry.Bill.Input == facts.Usage.Input && entry.Bill.Output == facts.Usage.Output {
		call.Cost = m.cost()
	}
	call.Usage = m.usageDetails(entry.Bill, pricesReasoning(call.Model, facts.Provider))
	if call.Usage == "" && call.Model != "" && (o.Input != "" || o.Output != "") {
		call.Usage = noEstimate
	}
	return call
}

// pricesReasoning is false for Claude, for which Langfuse has no reasoning
// price: tokens split off from its output would be free.
func pricesReasoning(model, provider string) bool {
	return provider != semconv.ProviderAnthropic && !strings.Contains(strings.ToLower(model), "claude")
}

// usageDetails gives disjoint buckets, since Langfuse prices each in full.
func (m *mapper) usageDetails(bill genaispan.Usage, splitReasoning bool) string {
	read, written, reasoning := bill.CacheRead.Value(), bill.CacheWrite.Value(), bill.Reasoning.Value()
	if !splitReasoning {
		reasoning = 0
	}
	buckets := [...]struct {
		name   string
		tokens int64
		sent   bool
	}{
		{"input", bill.Input.Value() - read - written, bill.Input.Known()},
		{"input_cached_tokens", read, read > 0},
		{"input_cache_creation", written, written > 0},
		{"output", bill.Output.Value() - reasoning, bill.Output.Known()},
		{"output_reasoning_tokens", reasoning, reasoning > 0},
	}
	m.writer.start()
	for _, bucket := range buckets {
		if bucket.sent {
			m.writer.integer(bucket.name, bucket.tokens)
		}
	}
	return m.writer.finish()
}

// cost passes on a cost that the span states. It always has a total, which
// Langfuse works out only from input and output.
func (m *mapper) cost() string {
	if details, ok := m.object(fieldCostDetails); ok {
		if details, ok = withTotal(details); ok && len(details.JSON()) <= maxCostBytes {
			m.source.take(fieldCostDetails)
			return details.JSON()
		}
		m.stats.MalformedAttributes++
	}
	if a := m.source.best[fieldCost]; a != nil {
		if usd, ok := dollars(m.node(a.value).Text); ok {
			a.taken = true
			total := jsontree.Map(number(usd).Named("total"))
			return total.JSON()
		}
		m.stats.MalformedAttributes++
	}
	return ""
}

func withTotal(details jsontree.Node) (jsontree.Node, bool) {
	var total float64
	for i, bucket := range details.Items {
		usd, ok := dollars(bucket.Text)
		if !ok {
			return details, false
		}
		details.Items[i] = number(usd).Named(bucket.Key)
		total += usd
	}
	if len(details.Items) == 0 || math.IsInf(total, 0) {
		return details, false
	}
	if details.Get("total") == nil {
		details.Items = append(details.Items, number(total).Named("total"))
	}
	return details, true
}

func dollars(text string) (float64, bool) {
	usd, err := strconv.ParseFloat(text, 64)
	return usd, err == nil && usd >= 0 && !math.IsInf(usd, 0)
}

func number(f float64) jsontree.Node {
	return jsontree.Node{Kind: jsontree.Number, Text: strconv.FormatFloat(f, 'g', -1, 64)}
}
