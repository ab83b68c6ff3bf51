package prices

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// Model is what a call went to, with its prices if it has any. It never changes.
type Model struct {
	// Provider and Name are for labels. Either may be empty.
	Provider, Name string

	prices schedule
	// variants are those for the call's service tier and speed.
	variants []conditionalRates
	discount float64
}

// Charge is what tokens cost.
type Charge struct {
	// Cost is in US dollars, given IsPriced. It is 0 for a model that is free.
	Cost     float64
	IsPriced bool
	// Unpriced is the number of tokens that no rate covers.
	Unpriced int64
}

// HasPrices is false of a model that neither a row nor the file knows.
func (m *Model) HasPrices() bool { return m.prices != nil }

// Charge prices a call that began at a time.
func (m *Model) Charge(t *Tokens, began time.Time) Charge {
	if !m.HasPrices() {
		return Charge{Unpriced: t.Usage.Total()}
	}
	c := overlaid(m.prices.at(began), m.variants, began).charge(t)
	c.Cost *= 1 - m.discount
	return c
}

// query is all that a span says which can pick a price.
type query struct{ provider, address, request, response, serviceTier, speed string }

// maxNameBytes bounds the work and the memory that a span's text can cause.
const maxNameBytes = 256

func queryOf(facts *genaispan.Facts) query {
	q := query{facts.Provider, facts.ServerAddress, facts.RequestModel, facts.ResponseModel, facts.ServiceTier, facts.Speed}
	return q.mapped(func(text string) string { return genaispan.Clip(text, maxNameBytes) })
}

func (q query) mapped(f func(string) string) query {
	return query{f(q.provider), f(q.address), f(q.request), f(q.response), f(q.serviceTier), f(q.speed)}
}

// resolve names the model that answered: the one that was asked for may be an alias or a deployment.
func resolve(q query, rows []compiledRow, file list) *Model {
	q = q.mapped(strings.ToLower)
	m := &Model{Provider: q.provider, Name: commonName(cmp.Or(q.response, q.request))}
	var server *provider
	var listed *listedModel
	var isOwn bool
	for _, name := range q.namesOf(m.Name) {
		server = cmp.Or(file.servedBy(q, name), server)
		if listed, isOwn = file.find(server, name); listed != nil {
			break
		}
	}
	providers, names := file.namesOf(server, q.provider), []string{m.Name, q.response, q.request}
	if i := slices.IndexFunc(rows, func(row compiledRow) bool { return row.matches(providers, names) }); i >= 0 {
		m.prices, m.discount = rows[i].prices, rows[i].discount
	}
	if m.prices == nil && listed != nil {
		if m.prices = listed.Prices; isOwn { // Another provider's tiers say nothing of this one's.
			m.variants = slices.DeleteFunc(slices.Clone(listed.Variants), func(v conditionalRates) bool { return !q.selects(v.When) })
		}
	}
	return m
}

// namesOf gives the span's names for a model, the most telling first. If another
// model answered, the price of the one that was asked for would be wrong.
func (q query) namesOf(model string) []string {
	names := []string{q.response, q.request}
	if namesProfile(q.request) {
		slices.Reverse(names)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" || commonName(name) != model })
}

func (q query) selects(when map[string]string) bool {
	context := map[string]string{"service_tier": q.serviceTier, "speed": q.speed}
	for key, value := range when {
		if context[key] != value {
			return false
		}
	}
	return len(when) > 0
}
