package event

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

const (
	usageUnit  = "unit"
	unitTokens = "TOKENS"
	// maxBuckets bounds the members of a usage or a cost, at each of its two levels.
	maxBuckets = 32
)

// spellings has the names of each side's count. The first is Langfuse's own.
var spellings = [...][]string{
	{"input", "promptTokens", "prompt_tokens", "inputTokens", "input_tokens"},
	{"output", "completionTokens", "completion_tokens", "outputTokens", "output_tokens"},
	{"total", "totalTokens", "total_tokens"},
}

func (e *Event) readUsage(body *jsontree.Node) {
	usage := body.Get("usage")
	for _, names := range spellings {
		for _, name := range names {
			if count, ok := number(usage.Get(name)); ok {
				e.Fields = append(e.Fields, Field{GroupUsage, count.Named(names[0])})
				break
			}
		}
		if cost, ok := number(usage.Get(names[0] + "Cost")); ok {
			e.Fields = append(e.Fields, Field{GroupCost, cost.Named(names[0])})
		}
	}
	if unit := strings.ToUpper(short(usage.Get(usageUnit))); unit != "" {
		e.Fields = append(e.Fields, Field{GroupUsage, jsontree.Str(unit).Named(usageUnit)})
	}
	for _, bucket := range buckets(body.Get("usageDetails"), true) {
		e.Fields = append(e.Fields, Field{GroupUsageDetails, bucket})
	}
	for _, bucket := range buckets(body.Get("costDetails"), false) {
		e.Fields = append(e.Fields, Field{GroupCost, bucket})
	}
}

// buckets keeps only numbers under identifiers, since usage and cost pass the gate.
func buckets(object *jsontree.Node, nested bool) (kept []jsontree.Node) {
	for i := 0; object.Is(jsontree.Object) && i < len(object.Items) && len(kept) < maxBuckets; i++ {
		member := &object.Items[i]
		value, ok := number(member)
		if !ok && nested {
			value = jsontree.Map(buckets(member, false)...)
			ok = len(value.Items) > 0
		}
		if ok && ident.Is(member.Key) {
			kept = append(kept, value.Named(strings.Clone(member.Key)))
		}
	}
	return kept
}

// HasUsage reports whether the event counts anything. Some clients send zeros until they know.
func (e *Event) HasUsage() bool {
	return slices.ContainsFunc(e.Fields, func(f Field) bool {
		return (f.Group == GroupUsageDetails || f.Group == GroupUsage) && f.Kind == jsontree.Number && f.Text != "0"
	})
}

// putUsage writes the details, with the counts that only the older usage has.
// Those that are not of tokens keep their unit, so that only Langfuse prices them.
func putUsage(attributes pcommon.Map, usage, details jsontree.Node) {
	if unit := usage.Get(usageUnit); unit != nil && unit.Text != unitTokens {
		unit.CopyTo(attributes.PutEmpty(KeyMetadata + ".usage_unit"))
		if len(details.Items) == 0 && len(usage.Items) > 1 && ident.Is(unit.Text) {
			details = usage
		}
		usage = jsontree.Node{}
	}
	for _, names := range spellings {
		if count := usage.Get(names[0]); count != nil && !slices.ContainsFunc(names, func(name string) bool { return details.Get(name) != nil }) {
			details.Items = append(details.Items, *count)
		}
	}
	putObject(attributes, keyUsage, details)
}
