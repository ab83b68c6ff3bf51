package ledger

import (
	"cmp"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// settlement works out a request's share of one trace. Its slices are reused.
type settlement struct {
	trace *trace
	// nodes are the model and tool spans with a new record.
	nodes []*node
	// calls are the calls that those describe.
	calls []*call
	// models are what the request says of each model call, resent spans included.
	models []pooledModel
}

// maxErrorTypeBytes bounds the only text that the ledger keeps.
const maxErrorTypeBytes = 256

func (s *settlement) settle(t *trace, first *Entry) {
	s.trace = t
	for e := first; e != nil; e = e.next {
		s.place(e)
	}
	for e := first; e != nil; e = e.next {
		e.inheritFailure()
	}
	s.matchInnermostFirst()
	for _, c := range s.calls {
		c.count()
	}
	for e := first; e != nil; e = e.next {
		if !e.Resend && e.call == nil {
			countAlone(e)
		}
	}
	for e := first; e != nil; e = e.next {
		if !e.Resend && e.Facts.Role == genaispan.RoleAgent && e.stands() {
			countRun(e)
		}
	}
	for e := first; e != nil; e = e.next {
		e.conclude()
	}
	s.lendModels(first)
	for _, c := range s.calls {
		c.counter, c.fullest = nil, nil
	}
	clear(s.nodes)
	clear(s.calls)
	s.trace, s.nodes, s.calls = nil, s.nodes[:0], s.calls[:0]
}

// place puts a span in the tree.
func (s *settlement) place(e *Entry) {
	n := s.trace.node(e.Span.SpanID())
	e.node, e.fullness = n, fullnessOf(&e.Facts)
	role := e.Facts.Role
	switch {
	case !n.arrived:
		var parent *node
		if id := e.Span.ParentSpanID(); !id.IsEmpty() && id != n.id {
			parent = s.trace.node(id)
		}
		n.arrive(role, parent)
		n.retries = e.Facts.StepKind == semconv.StepRetry || e.Facts.StepKind == semconv.StepErrorHandling
		n.entersService, n.isAgent = parent == nil || genaispan.HasRemoteParent(e.Span), e.Facts.Operation == semconv.OpInvokeAgent
		s.trace.rooted = s.trace.rooted || parent == nil
		n.passUp()
		n.stand(e)
	case n.end == e.Span.EndTimestamp() && e.fullness <= n.fullness:
		e.Resend = true
		return
	case e.fullness > n.fullness, e.fullness == n.fullness && e.Span.EndTimestamp() > n.end:
		n.stand(e)
	}
	if role != genaispan.RoleNone || n.aboveGenAI {
		n.markAncestors()
	}
	e.Marks = e.Facts.Marks &^ n.marks
	n.marks |= e.Marks
	reportToOwner(e)
	if role == genaispan.RoleModel || role == genaispan.RoleTool {
		if n.entries == nil {
			s.nodes = append(s.nodes, n)
		}
		e.sameNode, n.entries = n.entries, e
	}
}

// stand makes e the record that stands for its span id.
func (n *node) stand(e *Entry) {
	n.end, n.fullness = e.Span.EndTimestamp(), e.fullness
}

// reportToOwner tells the spans above what they need to know before any call
// is matched.
func reportToOwner(e *Entry) {
	n := e.node
	switch facts := &e.Facts; {
	case facts.Role == genaispan.RoleTool || facts.Role == genaispan.RoleAgent:
		if owner := n.above(toOwner); owner != nil {
			owner.summary().holdsWork = true
			if facts.Role == genaispan.RoleAgent {
				owner.below.lastRun.keepLater(innerRun{node: n, name: hashName(facts.AgentName), origin: e.origin})
			}
		}
	case facts.Failed && facts.StepKind == semconv.StepToolExecution && n.parent != nil:
		n.parent.summary().executionError = strings.Clone(genaispan.Clip(facts.ErrorType, maxErrorTypeBytes))
	}
}

// matchInnermostFirst takes spans in the order in which they would arrive one
// by one, so that how a trace is split into requests does not change totals.
func (s *settlement) matchInnermostFirst() {
	slices.SortStableFunc(s.nodes, func(a, b *node) int { return cmp.Compare(a.end, b.end) })
	for _, n := range s.nodes {
		if owner := n.above(toOwner); owner != nil && owner.entries != nil {
			owner.waiting++
		}
	}
	for _, n := range s.nodes {
		n.due = true
		for n != nil && n.due && n.waiting == 0 && n.entries != nil {
			s.match(n)
			if n = n.above(toOwner); n != nil && n.entries != nil {
				n.waiting--
			}
		}
	}
	for _, n := range s.nodes {
		if n.entries != nil { // on a cycle of ids
			s.match(n)
		}
		n.due, n.waiting = false, 0
	}
}

func (s *settlement) match(n *node) {
	for e := n.entries; e != nil; e = e.sameNode {
		if e.Facts.Role == genaispan.RoleTool {
			s.matchToolSpan(e)
		} else {
			s.matchModelSpan(e)
		}
	}
	n.entries = nil
}

func (s *settlement) matchModelSpan(e *Entry) {
	n, probe := e.node, describe(e)
	isNew := n.call == nil
	c := s.trace.matchModel(&probe)

	var below modelCalls
	if n.below != nil {
		below = n.below.models
	}
	if c != nil && below.several {
		// A wrapper's usage may be the sum of its attempts.
		e.wrapper, probe.usage = true, probe.usage.Beyond(below.besides(c))
	}
	owner := n.above(toOwner)
	if c == nil {
		c = probe.open()
		s.trace.calls.addModel(c)
		c.accounted = owner.claim(&probe)
	} else if owner != nil && owner.call == c {
		owner.claim(&probe)
	}
	s.join(c, &probe, e)

	if isNew && owner != nil && owner.role != genaispan.RoleAgent && owner.role != genaispan.RoleTool {
		below.merge(modelCalls{answer: c})
		owner.summary().models.merge(below)
	}
}

// claim takes a child's usage out of what a model span counted before its
// children came, and gives the part that was there.
func (n *node) claim(child *call) genaispan.Usage {
	if n == nil || n.role != genaispan.RoleModel || n.call == nil || !n.added.Known() {
		return genaispan.Usage{}
	}
	if !n.summary().models.holds(n.call) && !n.call.mayNestWith(child) {
		return genaispan.Usage{}
	}
	return n.take(child.usage)
}

func (s *settlement) matchToolSpan(e *Entry) {
	n := e.node
	probe := describe(e)
	c := s.trace.matchTool(&probe)
	if c == nil {
		c = probe.open()
	}
	s.join(c, &probe, e)

	if owner := n.above(toOwner); owner != nil && owner.role != genaispan.RoleAgent && owner.role != genaispan.RoleModel && !n.isRetryOf(owner) {
		if n.below != nil {
			owner.summary().mergeTools(n.below)
		}
		owner.summary().addTool(c)
	}
}

// join makes e one of the call's spans.
func (s *settlement) join(c, probe *call, e *Entry) {
	s.trace.calls.identify(c, probe.id)
	c.absorb(probe)
	e.Marks &^= c.marks
	c.marks |= e.Marks & genaispan.MarksOfCall
	e.call, e.node.call = c, c
	if c.fullest == nil {
		s.calls = append(s.calls, c)
	}
	c.consider(e)
}
