package summary

import (
	"cmp"
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
)

// Usage is the view of tokens and cost.
type Usage struct {
	Status
	// Incomplete is true if there were more series than could be followed, so that the totals are too low.
	Incomplete bool    `json:"incomplete"`
	Total      Amounts `json:"total"`
	// SinceStart is of all services and is not bound to the window.
	SinceStart Amounts `json:"since_start"`
	// StepSeconds is the length of each part of OverTime.
	StepSeconds float64   `json:"step_seconds"`
	OverTime    []Step    `json:"over_time"`
	ByModel     Breakdown `json:"by_model"`
	ByAgent     Breakdown `json:"by_agent"`
	ByService   Breakdown `json:"by_service"`
}

// End is that of the last step.
func (u *Usage) End() time.Time {
	return u.OverTime[len(u.OverTime)-1].Start.Add(time.Duration(u.StepSeconds * float64(time.Second)))
}

// Step is what was counted from a time on.
type Step struct {
	Start time.Time `json:"start"`
	Amounts
}

// Breakdown lists the shares with the most tokens first.
type Breakdown struct {
	// Count is the length of Shares before the limit.
	Count  int     `json:"count"`
	Shares []Share `json:"shares"`
}

// Share is what one model, agent or service has used. The name is empty where calls have none.
type Share struct {
	Name string `json:"name"`
	Amounts
}

// Usage reads Service, Agent, Model and Limit. The names must match in full.
func (s *Summary) Usage(q Query) Usage {
	view := s.usage.view(q)
	if s.window == 0 {
		s.mu.Lock()
		defer s.mu.Unlock()
		view.OverTime, view.StepSeconds = s.traces.usageOverTime()
	}
	return view
}

func (u *usage) view(q Query) Usage {
	u.mu.Lock()
	defer u.mu.Unlock()
	window, oldest := u.slots.window, u.slots.oldest()
	view := Usage{
		Status:     Status{WindowSeconds: int64(window.Seconds()), Crowded: isWithin(window, u.crowded)},
		Incomplete: isWithin(window, u.lost), SinceStart: u.sinceStart,
		StepSeconds: u.slots.length().Seconds(), OverTime: steps(time.Unix(0, oldest*int64(u.slots.length())), u.slots.length()),
	}
	models, agents, services := map[string]Amounts{}, map[string]Amounts{}, map[string]Amounts{}
	for of, row := range u.rows {
		total := row.since(oldest)
		if of != (payer{cmp.Or(q.Service, of.service), cmp.Or(q.Agent, of.agent), cmp.Or(q.Model, of.model)}) || total.Tokens() == 0 && total.Cost == 0 {
			continue
		}
		for _, sum := range row {
			if sum.slot >= oldest {
				step := &view.OverTime[min(sum.slot-oldest, usageSlots-1)]
				step.Amounts = step.plus(sum.sum)
			}
		}
		view.Total = view.Total.plus(total)
		models[of.model], agents[of.agent] = models[of.model].plus(total), agents[of.agent].plus(total)
		services[of.service] = services[of.service].plus(total)
	}
	view.ByModel, view.ByAgent, view.ByService = breakdown(models, q.Limit), breakdown(agents, q.Limit), breakdown(services, q.Limit)
	return view
}

func steps(first time.Time, length time.Duration) []Step {
	all := make([]Step, usageSlots)
	for i := range all {
		all[i].Start = first.Add(time.Duration(i) * length).UTC()
	}
	return all
}

func breakdown(byName map[string]Amounts, limit int) Breakdown {
	shares := make([]Share, 0, len(byName))
	for name, amounts := range byName {
		shares = append(shares, Share{name, amounts})
	}
	slices.SortFunc(shares, func(a, b Share) int { return cmp.Or(cmp.Compare(b.Tokens(), a.Tokens()), cmp.Compare(a.Name, b.Name)) })
	return Breakdown{len(shares), limited(shares, limit)}
}

// findings gives each service's models without a price, and those whose calls lack usage.
func (u *usage) findings() map[string][]Finding {
	u.mu.Lock()
	byModel := map[payer]Amounts{}
	for of, row := range u.rows {
		of.agent = ""
		byModel[of] = byModel[of].plus(row.since(u.slots.oldest()))
	}
	u.mu.Unlock()

	byService := map[string][]Finding{}
	for of, total := range byModel {
		// No price can be given to a model without a name, which is a finding of its own.
		if total.Unpriced > 0 && of.model != "" && of.model != otherName {
			byService[of.service] = append(byService[of.service], Finding{Subject: advice.Subject{Kind: advice.NoPrice, Key: of.model}, Count: total.Unpriced})
		}
		if total.callsWithoutUsage > 0 {
			byService[of.service] = append(byService[of.service], Finding{Subject: advice.Subject{Kind: advice.NoUsage, Key: of.model}, Count: total.callsWithoutUsage})
		}
	}
	return byService
}

// usageOverTime goes by the spans' own clocks. For saved telemetry, the counters
// would only say when it was read.
func (t *traces) usageOverTime() (_ []Step, stepSeconds float64) {
	var calls []*outline
	var first, last pcommon.Timestamp
	for _, kept := range t.byID {
		for _, span := range kept.spans {
			if span.adds.HasTokens() && span.end != 0 {
				calls, first, last = append(calls, span), min(cmp.Or(first, span.end), span.end), max(last, span.end)
			}
		}
	}
	length := max(between(first, last)/usageSlots+1, time.Second)
	all := steps(timeOf(first), length)
	for _, call := range calls {
		uncached, read, written := call.adds.InputParts()
		step := &all[between(first, call.end)/length]
		step.Amounts = step.plus(Amounts{Input: uncached, CacheRead: read, CacheWrite: written, Output: call.adds.Output.Value(), Cost: call.cost})
	}
	return all, length.Seconds()
}
