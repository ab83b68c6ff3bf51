package mapping

import (
	"cmp"
	"math"
	"strconv"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// noEstimate is usage that bills nothing. Given a model, content and no usage,
// Langfuse bills its own count of the content, and a later span of the same
// call may bring the real count on top of that.
const noEstimate = `{"total":0}`

// maxCostBytes bounds the JSON of a cost, which cannot be trimmed.
const maxCostBytes = 2048

// priceFields decide a call's price, and any of its spans may be the one that has them.
var priceFields = [...]field{fieldUsage, fieldCostDetails, fieldCost, fieldServiceTier, fieldSpeed}

// call is the only source of a record's model, usage and cost.
func (m *mapper) call(o *record.Observation, entry *ledger.Entry) record.Call {
	facts := &entry.Facts
	if !entry.IsBilled() {
		if facts.Role == genaispan.RoleModel {
			m.stats.RepeatedCalls++
		}
		return m.ownCharge(o, entry)
	}
	for repeat := range entry.SpansOfCall() {
		if entry.Primary && !repeat.IsBilled() && (repeat.Facts.Usage.SameTotals(entry.Bill) || !repeat.Facts.Usage.HasTokens()) {
			m.source.borrow(repeat.Span.Attributes())
		}
	}
	call := record.Call{
		Model:           cmp.Or(m.source.text(fieldModel), facts.ResponseModel, facts.RequestModel),
		Parameters:      m.parameters(),
		CompletionStart: m.completionStart(o.Start, facts.FirstChunk),
	}
	if o.Type == record.TypeGeneration {
		call.PromptName, call.PromptVersion = m.promptLink()
	}
	call.Usage = m.usage(entry, call.Model)
	// A cost is for the whole call.
	if entry.Primary || entry.IsBilledWhole() {
		call.Cost = m.cost()
	}
	if call.Usage == "" && call.Model != "" && (o.Input != "" || o.Output != "") {
		call.Usage = noEstimate
	}
	return call
}

// ownCharge is what an application says that a tool or a retrieval cost by itself, as a
// paid search does. With tokens beside it, it is taken for a repeat of the calls below.
func (m *mapper) ownCharge(o *record.Observation, entry *ledger.Entry) (call record.Call) {
	if !entry.Primary || o.Type != record.TypeTool && o.Type != record.TypeRetriever || entry.Facts.Usage.HasTokens() {
		return call
	}
	if m.source.best[fieldUsage] != nil {
		call.Model = m.source.text(fieldModel)
		call.Usage = cmp.Or(m.usage(entry, call.Model), noEstimate)
	}
	if m.source.best[fieldCostDetails] != nil {
		call.Cost = m.cost()
	}
	return call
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
		switch usd, ok := dollars(m.node(a.value).Text); {
		case !ok:
			m.stats.MalformedAttributes++
		case usd == 0 && m.buckets.isUsed():
			// An instrumentation's table lacks the model, and Langfuse's may have it.
		default:
			a.taken = true
			total := jsontree.Map(number(usd).Named("total"))
			return total.JSON()
		}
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
