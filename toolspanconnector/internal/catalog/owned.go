package catalog

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/openruns"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/spend"
)

// spendScope is short because Prometheus' format repeats it on each line, where the
// package's path and version would be a fifth of these many series' bytes.
const spendScope = "tool_span"

var spendLabels = []label{agentName, provider, requestModel}

var spendTable = []row{
	{
		Definition: withOverflowKey(semconv.LegacyTokenType, tokenCounter(semconv.MetricSpendTokens, "Tokens of all calls, in parts that add up.")),
		labels:     with(spendLabels, tokenType),
	},
	{
		Definition: withOverflowKey(semconv.CostSource, formed(aggregate.FormAmount, semconv.MetricSpendCost, "{USD}", "Cost in US dollars.")),
		labels:     with(spendLabels, costSource),
	},
	{Definition: tokenCounter(semconv.MetricUnpricedTokens, "Tokens that the cost leaves out."), labels: spendLabels},
}

var openRunTable = []row{
	{Definition: counter(semconv.MetricRunLoops, "{run}", "Runs that were found to loop."), labels: []label{agentName, toolName}},
	{
		Definition: withOverflowKey(semconv.RunLimit, counter(semconv.MetricRunsOverLimit, "{run}", "Runs that passed a limit.")),
		labels:     []label{agentName, runLimit},
	},
	{Definition: formed(aggregate.FormLevel, semconv.MetricOpenRuns, "{run}", "Runs that are still going."), labels: []label{agentName}},
	{Definition: formed(aggregate.FormPeak, semconv.MetricLargestRunTokens, tokenUnit, "Tokens of the open run that has the most."), labels: []label{agentName}},
	{Definition: formed(aggregate.FormPeak, semconv.MetricLargestRunAge, "s", "Age of that run."), labels: []label{agentName}},
}

func formed(form aggregate.Form, name, unit, description string) aggregate.Definition {
	return aggregate.Definition{Name: name, Unit: unit, Description: description, Form: form}
}

// Owned has the metrics that are of an owner, and not read off one span.
type Owned struct {
	// instruments lacks those that are switched off.
	instruments map[string]*aggregate.Instrument
	dimensions  []owner.Dimension
	onOverflow  func()
	// spendID is reused, since Spend is never called beside itself.
	spendID aggregate.Identity
}

// NewOwned registers the metrics in store. onOverflow is told of each observation that goes to an overflow series.
func NewOwned(store *aggregate.Store, settings Settings, onOverflow func()) *Owned {
	o := &Owned{instruments: map[string]*aggregate.Instrument{}, dimensions: settings.SpendDimensions, onOverflow: onOverflow}
	for i, r := range slices.Concat(spendTable, openRunTable) {
		r.OverflowKeepsService, r.NoExemplars = true, r.IsGauge()
		if i < len(spendTable) {
			r.MaxSeries, r.ScopeName, r.NoExemplars = settings.MaxSpendSeries, spendScope, true
		}
		if !settings.Disabled[r.Name] {
			o.instruments[r.Name] = store.Register(r.Definition)
		}
	}
	return o
}

// Spend counts what a call has spent.
func (o *Owned) Spend(p spend.Posting) {
	id := o.identify(&o.spendID, p.Owner)
	id.AddText(semconv.ProviderName, p.Model.Provider)
	id.AddText(semconv.RequestModel, p.Model.Name)
	observe := func(name, key, text string, value float64) {
		id.WithText(key, text, func() { o.observe(name, id, value, nil) })
	}
	count := func(name, tokenType string, tokens int64) {
		if tokens > 0 {
			observe(name, semconv.LegacyTokenType, tokenType, float64(tokens))
		}
	}
	count(semconv.MetricSpendTokens, semconv.TokenTypeInput, p.Input)
	count(semconv.MetricSpendTokens, semconv.TokenTypeCacheRead, p.CacheRead)
	count(semconv.MetricSpendTokens, semconv.TokenTypeCacheWrite, p.CacheWrite)
	count(semconv.MetricSpendTokens, semconv.TokenTypeOutput, p.Output)
	count(semconv.MetricUnpricedTokens, "", p.Unpriced)
	if p.IsStated {
		observe(semconv.MetricSpendCost, semconv.CostSource, semconv.CostSourceStated, p.Cost)
	} else if p.IsPriced {
		observe(semconv.MetricSpendCost, semconv.CostSource, "", p.Cost)
	}
}

// Finding counts a run's problem.
func (o *Owned) Finding(f *openruns.Finding) {
	id, name := o.identify(new(aggregate.Identity), &f.Owner), semconv.MetricRunsOverLimit
	if f.Problem == openruns.Loop {
		name = semconv.MetricRunLoops
		id.AddText(semconv.ToolName, f.Tool)
	}
	id.AddText(semconv.RunLimit, f.Problem.Limit())
	o.observe(name, id, 1, &aggregate.Source{TraceID: f.Span.Trace, SpanID: f.Span.Span, End: f.At})
}

// OpenRuns sets the gauges for the next flush.
func (o *Owned) OpenRuns(runs []openruns.Open) {
	slices.SortFunc(runs, func(a, b openruns.Open) int {
		return cmp.Or(cmp.Compare(b.Tokens, a.Tokens), cmp.Compare(b.Age, a.Age))
	})
	id, hasLargest := new(aggregate.Identity), map[string]bool{}
	for i := range runs {
		run := &runs[i]
		if o.observe(semconv.MetricOpenRuns, o.identify(id, &run.Owner), 1, nil); !hasLargest[string(id.Key())] {
			hasLargest[string(id.Key())] = true
			o.observe(semconv.MetricLargestRunTokens, id, float64(run.Tokens), nil)
			o.observe(semconv.MetricLargestRunAge, id, run.Age.Seconds(), nil)
		}
	}
}

// identify starts id afresh. A run's owner has only the first of the dimensions, those of every metric.
func (o *Owned) identify(id *aggregate.Identity, of *owner.Owner) *aggregate.Identity {
	id.Reset(of.Service)
	for i, value := range of.Values {
		id.AddText(o.dimensions[i].Key, cmp.Or(value, o.dimensions[i].Default))
	}
	id.AddText(semconv.AgentName, withoutID(of.Agent))
	return id
}

// observe takes no source for a metric without exemplars.
func (o *Owned) observe(name string, id *aggregate.Identity, value float64, source *aggregate.Source) {
	if instrument := o.instruments[name]; instrument != nil {
		if _, overflowed := instrument.Observe(id, value, source); overflowed {
			o.onOverflow()
		}
	}
}
