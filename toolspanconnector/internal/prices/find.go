package prices

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// providerIDs has the file's id where its own rules do not know the conventions' name.
var providerIDs = map[string]string{
	semconv.ProviderAzureOpenAI:    "azure",
	semconv.ProviderAzureInference: "azure",
	semconv.ProviderGoogle:         "google",
	semconv.ProviderXAI:            "x-ai",
	"fireworks_ai":                 "fireworks",
}

// gateway is the provider's name that says nothing of who serves a model.
const gateway = "litellm"

// servedBy gives the provider of a call, or nil. It does not guess: under a provider that
// the file lacks, such as a server of the user's own, an open model has no price.
func (l list) servedBy(q query, model string) *provider {
	// The address comes first, since clients of OpenAI's API call every server openai.
	p := cmp.Or(l.serving(q.address), l.named(q.provider))
	if p == nil && (q.provider == "" || q.provider == gateway) {
		p = cmp.Or(l.routed(model), l.first(func(p *provider) bool { return p.ModelMatch.matches(model) }))
	}
	return p
}

// namesOf gives the names by which a row may know a call's provider. The span's is left out if its address has shown it to be wrong.
func (l list) namesOf(server *provider, reported string) []string {
	switch named := l.named(reported); {
	case server == nil:
		return []string{reported}
	case named == nil || named == server:
		return []string{reported, server.ID}
	}
	return []string{server.ID}
}

func (l list) routed(model string) *provider {
	if route, _, hasRoute := strings.Cut(model, "/"); hasRoute {
		return l.named(route)
	}
	return nil
}

// find gives a model's entry, or nil. isOwn is false of a fallback's.
func (l list) find(p *provider, model string) (found *listedModel, isOwn bool) {
	if p == nil {
		return nil, false
	}
	names := []string{model}
	if _, bare, _ := strings.Cut(model, "/"); p == l.routed(model) {
		names = append(names, bare)
	} else if i := strings.LastIndex(model, "models/"); i >= 0 {
		names = append(names, model[i+len("models/"):])
	}
	for _, name := range names {
		for _, spelt := range slices.Compact([]string{name, compactDate.ReplaceAllString(name, "-$1-$2-$3$4")}) {
			if found, isOwn = l.offeredBy(p, spelt); found != nil {
				return found, isOwn
			}
		}
	}
	return nil, false
}

// compactDate is how gateways write the date that the file has with dashes.
var compactDate = regexp.MustCompile(`-(20\d\d)(0[1-9]|1[0-2])([0-3]\d)([-:]|$)`)

func (l list) offeredBy(p *provider, model string) (found *listedModel, isOwn bool) {
	if found = p.model(model); found != nil {
		return found, true
	}
	for _, id := range p.Fallbacks {
		if found = l.withID(id).model(model); found != nil {
			break
		}
	}
	return found, false
}

func (p *provider) model(name string) *listedModel {
	for i := 0; p != nil && i < len(p.models); i++ {
		if p.models[i].Match.matches(name) {
			return &p.models[i]
		}
	}
	return nil
}

func (l list) named(name string) *provider {
	if name == "" {
		return nil
	}
	return cmp.Or(l.withID(name), l.withID(providerIDs[name]), l.first(func(p *provider) bool { return p.ProviderMatch.matches(name) }))
}

func (l list) serving(address string) *provider {
	if address == "" {
		return nil
	}
	if !strings.Contains(address, "://") {
		address = "https://" + address + "/"
	}
	return l.first(func(p *provider) bool { return p.APIPattern.find(address) == 0 })
}

func (l list) withID(id string) *provider {
	return l.first(func(p *provider) bool { return p.ID == id })
}

func (l list) first(test func(*provider) bool) *provider {
	if i := slices.IndexFunc(l, test); i >= 0 {
		return l[i]
	}
	return nil
}
