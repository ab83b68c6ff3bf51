package summary

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
)

// Senders is the view of who sends what.
type Senders struct {
	Status
	// These three are of all services, whatever the query.
	Total         Counts `json:"total"`
	ServiceCount  int    `json:"service_count"`
	NeedAttention int    `json:"need_attention"`
	// ByFinding counts the services that have each kind of finding.
	ByFinding []KindCount `json:"by_finding"`
	// Matching is the length of Services before the limit.
	Matching int       `json:"matching"`
	Services []Service `json:"services"`
}

// KindCount is how many there are of a kind of finding.
type KindCount struct {
	Kind  advice.Kind `json:"kind"`
	Count int         `json:"count"`
}

// Service is one service's senders.
type Service struct {
	Name string `json:"name"`
	Counts
	Scopes   []Scope   `json:"scopes"`
	Findings []Finding `json:"findings"`
	// AllowedText is the free text that the policy has opened, or that has been reviewed.
	AllowedText []Finding `json:"allowed_text"`
}

// Scope is one instrumentation of a service.
type Scope struct {
	Name string `json:"name"`
	// Dialects is empty for a scope that has sent no GenAI record.
	Dialects []string `json:"dialects"`
	Counts
	Removed []string `json:"removed"`

	keys, uncounted, events []string
}

// Finding is something that needs attention.
type Finding struct {
	advice.Subject
	// TextKinds say why a value is free text.
	TextKinds []string `json:"text_kinds,omitempty"`
	// Count is of values, records, calls or tokens, by the kind.
	Count    int64     `json:"count"`
	LastSeen time.Time `json:"last_seen,omitzero"`
	advice.Advice
}

// IsGenAI is true of a service that has sent a GenAI record.
func (s *Service) IsGenAI() bool {
	return slices.ContainsFunc(s.Scopes, func(scope Scope) bool { return len(scope.Dialects) > 0 })
}

// MainScopes are those with GenAI records, or else all.
func (s *Service) MainScopes() []Scope { return s.Scopes[:len(s.Scopes)-len(s.OtherScopes())] }

// OtherScopes are a GenAI service's ordinary ones, which come last.
func (s *Service) OtherScopes() []Scope {
	if first := slices.IndexFunc(s.Scopes, func(scope Scope) bool { return len(scope.Dialects) == 0 }); first > 0 {
		return s.Scopes[first:]
	}
	return nil
}

func (s *Service) hasFinding(kind advice.Kind) bool {
	for i := range s.Findings {
		if s.Findings[i].Kind == kind {
			return true
		}
	}
	return false
}

// Senders reads Service, Only and Limit.
func (s *Summary) Senders(q Query) Senders {
	services, status := s.Services()
	view := Senders{Status: status, ServiceCount: len(services), ByFinding: []KindCount{}}
	for i := range services {
		view.Total = view.Total.plus(services[i].Counts)
		view.NeedAttention += min(len(services[i].Findings), 1)
	}
	for _, kind := range advice.Kinds {
		having := 0
		for i := range services {
			if services[i].hasFinding(kind) {
				having++
			}
		}
		if having > 0 {
			view.ByFinding = append(view.ByFinding, KindCount{kind, having})
		}
	}
	matches := matcher(q.Service, slices.ContainsFunc(services, func(service Service) bool { return service.Name == q.Service }))
	services = slices.DeleteFunc(services, func(service Service) bool {
		return !matches(service.Name) || q.Only != "" && !service.hasFinding(advice.Kind(q.Only))
	})
	view.Matching, view.Services = len(services), limited(services, q.Limit)
	for i := range view.Services {
		view.Services[i].advise()
	}
	return view
}

// Services lists them all, without advice. Those that need attention most come first, and
// then the order is by name, so that it holds still while someone reads.
func (s *Summary) Services() ([]Service, Status) {
	byName := map[string]*Service{}
	s.mu.Lock()
	s.senders.bySender.Trim()
	for _, from := range s.senders.bySender.Values() {
		if byName[from.service] == nil {
			byName[from.service] = &Service{Name: from.service, Findings: []Finding{}, AllowedText: []Finding{}}
		}
		byName[from.service].add(from, s.senders.slots)
	}
	status := s.status(s.senders.crowded)
	s.mu.Unlock()

	for name, findings := range s.usage.findings() {
		if service := byName[name]; service != nil {
			service.Findings = append(service.Findings, findings...)
		}
	}
	services := make([]Service, 0, len(byName))
	for service := range maps.Values(byName) {
		service.sort()
		services = append(services, *service)
	}
	slices.SortFunc(services, func(a, b Service) int { return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.Name, b.Name)) })
	return services, status
}

func (s *Service) rank() (rank int) {
	if !s.IsGenAI() {
		rank = 3
	}
	switch {
	case len(s.Findings) == 0:
		return rank + 2
	case !s.Findings[0].Kind.IsProblem():
		return rank + 1
	}
	return rank
}

func (s *Service) add(from *sender, of slots) {
	scope := Scope{Name: from.scope, Counts: from.counts.since(of.oldest()), Dialects: []string{}, Removed: []string{}}
	opened := from.marks[mark{kind: markOpened}]
	for m, seen := range from.marks {
		if !isWithin(of.window, seen.last) {
			continue
		}
		// The gate removes all unknown text from a GenAI record, so where the policy is open, that is why it is there.
		if m.kind == advice.FreeText && m.isGated && !advice.NamesUser(m.key) && opened != nil && isWithin(of.window, opened.last) {
			m.kind = advice.AllowedText
		}
		found := Finding{Subject: advice.Subject{Kind: m.kind, Scope: from.scope, Where: m.where, Key: m.key, IsGated: m.isGated}, TextKinds: seen.kinds.Names(), Count: seen.count}
		if of.window > 0 {
			found.LastSeen = seen.last.UTC()
		}
		switch m.kind {
		case markDialect:
			if scope.Dialects = append(scope.Dialects, m.key); m.key == dialectUnrecognised {
				found.Kind, found.Key = advice.Unrecognised, ""
				s.Findings = append(s.Findings, found)
			}
		case markOpened:
		case markRemoved:
			scope.Removed = append(scope.Removed, m.key)
		case markKey:
			scope.keys = append(scope.keys, m.key)
		case markEvent:
			scope.events = append(scope.events, m.key)
		case advice.UncountedUsage:
			scope.uncounted, s.Findings = append(scope.uncounted, m.key), append(s.Findings, found)
		case advice.AllowedText:
			s.AllowedText = withFinding(s.AllowedText, found)
		default:
			s.Findings = withFinding(s.Findings, found)
		}
	}
	slices.Sort(scope.Dialects)
	slices.Sort(scope.Removed)
	s.Scopes, s.Counts = append(s.Scopes, scope), s.plus(scope.Counts)
}

// withFinding lists a resource's key once, though each of its scopes has it.
func withFinding(findings []Finding, found Finding) []Finding {
	if found.Where != freetext.WhereResource {
		return append(findings, found)
	}
	found.Scope = ""
	i := slices.IndexFunc(findings, func(other Finding) bool { return other.Subject == found.Subject })
	if i < 0 {
		return append(findings, found)
	}
	if findings[i].Count += found.Count; found.LastSeen.After(findings[i].LastSeen) {
		findings[i].LastSeen = found.LastSeen
	}
	return findings
}

func (s *Service) sort() {
	slices.SortFunc(s.Scopes, func(a, b Scope) int {
		return cmp.Or(cmp.Compare(min(len(b.Dialects), 1), min(len(a.Dialects), 1)), cmp.Compare(a.Name, b.Name))
	})
	for _, findings := range [...][]Finding{s.Findings, s.AllowedText} {
		slices.SortFunc(findings, func(a, b Finding) int {
			return cmp.Or(cmp.Compare(slices.Index(advice.Kinds, a.Kind), slices.Index(advice.Kinds, b.Kind)),
				cmp.Compare(a.Scope, b.Scope), cmp.Compare(a.Where, b.Where), cmp.Compare(a.Key, b.Key))
		})
	}
}

func (s *Service) advise() {
	for i := range s.Findings {
		found := &s.Findings[i]
		from := advice.Sender{Service: s.Name, IsGenAI: s.IsGenAI()}
		if at := slices.IndexFunc(s.Scopes, func(scope Scope) bool { return scope.Name == found.Scope }); at >= 0 {
			scope := &s.Scopes[at]
			from.Keys, from.Uncounted, from.Events = scope.keys, scope.uncounted, scope.events
			from.IsUnrecognised = slices.Contains(scope.Dialects, dialectUnrecognised)
		}
		found.Advice = advice.For(found.Subject, from)
	}
}
