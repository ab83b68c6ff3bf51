package ledger

import (
	"cmp"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// settlement works out a request's share of one trace. Its slices are reused.
type settlement struct {
	*trace
	window *window
	// entries are those of the whole request.
	entries []Entry
	// pending are the model and tool spans with a new record.
	pending []pendingNode
	// described are the calls that those describe.
	described []describedCall
	// scratch is where a new trace is worked out, before its size is known.
	scratch records
}

// entryRef is a position in settlement.entries, from 1. Zero is none.
type entryRef int32

type pendingNode struct {
	end   pcommon.Timestamp
	order int32
	ref   nodeRef
}

// describedCall is what one request says of a call.
type describedCall struct {
	ref callRef
	// counter and fullest are its choices among the call's new spans.
	counter, fullest *Entry
	// provider, request and response are pooled from all its model spans.
	provider, request, response string
	// last is the latest of those spans.
	last *Entry
}

const (
	// maxErrorTypeBytes bounds the only text that the ledger keeps.
	maxErrorTypeBytes = 256
	// maxScratchNodes keeps one huge trace from holding on to its memory.
	maxScratchNodes = 1 << 12
)

func (s *settlement) settle(t *trace, g *group, entries []Entry, w *window) {
	s.trace, s.entries, s.window = t, entries, w
	isNew := t.nodes == nil
	if isNew {
		t.records = s.scratch.emptied()
		s.reserve(g)
	}
	for e := g.first; e != nil; e = e.next {
		s.place(e)
	}
	s.inheritFailures(g.first)
	s.matchInnermostFirst()
	s.count(g.first)
	s.fillModels(g.first)

	for i := range s.described {
		s.call(s.described[i].ref).described = 0
	}
	if isNew {
		s.scratch, t.records = t.records, t.compactCopy()
	}
	if cap(s.scratch.nodes) > maxScratchNodes {
		s.scratch = records{}
	}
	clear(s.described)
	s.trace, s.entries, s.window, s.pending, s.described = nil, nil, nil, s.pending[:0], s.described[:0]
}

// reserve makes room at once for what a large request would add in many copies.
// It is for the scratch alone: a known trace's spans may be resends, which add nothing.
func (s *settlement) reserve(g *group) {
	const awaitedParent = 1
	s.nodes = slices.Grow(s.nodes, g.size+awaitedParent)
	s.calls = slices.Grow(s.calls, g.callSpans)
	s.models = slices.Grow(s.models, g.callSpans)
	s.pending = slices.Grow(s.pending, g.callSpans)
	s.described = slices.Grow(s.described, g.callSpans)
}

// describedAs finds or starts what the request says of a call.
func (s *settlement) describedAs(c *call) *describedCall {
	if c.described == 0 {
		s.described = append(s.described, describedCall{})
		c.described = int32(len(s.described))
		s.described[c.described-1].ref = c.ref
	}
	return &s.described[c.described-1]
}

// place puts a span in the tree.
func (s *settlement) place(e *Entry) {
	e.node, e.fullness = s.nodeOf(e.Span.SpanID()), fullnessOf(&e.Facts)
	switch n := s.node(e.node); {
	case !n.arrived:
		s.placeFirst(e)
	case n.end == e.Span.EndTimestamp() && e.fullness <= n.fullness:
		e.Resend = true
		return
	case e.fullness > n.fullness, e.fullness == n.fullness && e.Span.EndTimestamp() > n.end:
		n.setFullest(e)
	}
	n, role := s.node(e.node), e.Facts.Role
	if role != genaispan.RoleNone && !e.Facts.Housekeeping && !e.Facts.FromLog || n.aboveGenAI {
		s.markAncestors(n)
	}
	e.Marks = e.Facts.Marks &^ n.marks
	n.marks |= e.Marks
	s.reportToOwner(n, e)
	if role == genaispan.RoleModel || role == genaispan.RoleTool {
		if n.entries == 0 {
			s.pending = append(s.pending, pendingNode{order: int32(len(s.pending)), ref: n.ref})
		}
		e.nextOfNode, n.entries = n.entries, e.ref
	}
}

// placeFirst places the first record of a span id.
func (s *settlement) placeFirst(e *Entry) {
	var parent nodeRef
	if id := e.Span.ParentSpanID(); !id.IsEmpty() && id != e.Span.SpanID() {
		parent = s.nodeOf(id)
	}
	n := s.node(e.node)
	s.arrive(n, e.Facts.Role, parent)
	n.isRetry = e.Facts.StepKind == semconv.StepRetry || e.Facts.StepKind == semconv.StepErrorHandling
	n.entersService, n.isAgent = parent == 0 || genaispan.HasRemoteParent(e.Span), e.Facts.Operation == semconv.OpInvokeAgent
	s.hasRoot = s.hasRoot || parent == 0
	if above := s.node(parent); !n.entersService && !above.arrived {
		s.setAwaited(above, true)
	}
	s.passUp(n)
	n.setFullest(e)
}

// reportToOwner tells the spans above what they need to know before any call
// is matched.
func (s *settlement) reportToOwner(n *node, e *Entry) {
	switch facts := &e.Facts; {
	case facts.Role == genaispan.RoleTool || facts.Role == genaispan.RoleAgent:
		if owner := s.above(n, toOwner); owner != nil {
			below := s.summary(owner)
			below.hasToolOrAgent = true
			if facts.Role == genaispan.RoleAgent {
				s.keepLater(&below.lastRun, innerRun{node: n.ref, name: hashName(facts.AgentName), scopeID: e.scopeID})
			}
		}
	case n.parent == 0:
	case facts.StepKind == semconv.StepWrapper, facts.Failed && facts.StepKind == semconv.StepToolExecution:
		errorType := strings.Clone(genaispan.Clip(facts.ErrorType, maxErrorTypeBytes))
		s.setStepError(s.node(n.parent), stepError{errorType, facts.StepKind == semconv.StepWrapper})
	}
}

// matchInnermostFirst takes spans in the order in which they would arrive one
// by one, so that how a trace is split into requests does not change totals.
func (s *settlement) matchInnermostFirst() {
	for i := range s.pending {
		s.pending[i].end = s.node(s.pending[i].ref).end
	}
	slices.SortFunc(s.pending, func(a, b pendingNode) int { return cmp.Or(cmp.Compare(a.end, b.end), int(a.order-b.order)) })
	for _, p := range s.pending {
		if owner := s.above(s.node(p.ref), toOwner); owner != nil && owner.entries != 0 {
			owner.pendingBelow++
		}
	}
	for _, p := range s.pending {
		n := s.node(p.ref)
		n.ready = true
		for n != nil && n.ready && n.pendingBelow == 0 && n.entries != 0 {
			s.match(n)
			if n = s.above(n, toOwner); n != nil && n.entries != 0 {
				n.pendingBelow--
			}
		}
	}
	for _, p := range s.pending {
		n := s.node(p.ref)
		s.match(n) // It is still unmatched only on a cycle of ids.
		n.ready, n.pendingBelow = false, 0
	}
}

func (s *settlement) match(n *node) {
	for n.entries != 0 {
		e := &s.entries[n.entries-1]
		if e.Facts.Role == genaispan.RoleTool {
			s.matchToolSpan(n, e)
		} else {
			s.matchModelSpan(n, e)
		}
		n.entries = e.nextOfNode
	}
}

func (s *settlement) matchModelSpan(n *node, e *Entry) {
	var incoming call
	incoming.describe(e)
	isNew := n.call == 0
	var c *call
	if incoming.cumulative {
		c = s.matchRound(n, &incoming, e.Facts.LoopGoesOn)
	} else {
		c = s.matchModel(n, &incoming)
	}
	below := s.below(n).models
	if c != nil && below.several {
		// A wrapper's usage may be the sum of its attempts.
		e.wrapper, incoming.usage = true, incoming.usage.Beyond(s.usageBesides(&below, c))
	}
	owner := s.above(n, toOwner)
	if c == nil {
		c = s.addCall(&incoming)
		c.countedUsage = s.claim(owner, &incoming)
	} else if owner != nil && owner.call == c.ref {
		s.claim(owner, &incoming)
	}
	s.join(c, &incoming, e)
	if isNew && owner != nil && owner.role != genaispan.RoleAgent && owner.role != genaispan.RoleTool {
		s.mergeModels(&below, modelCalls{final: c.ref})
		s.mergeModels(&s.summary(owner).models, below)
	}
}

func (s *settlement) matchToolSpan(n *node, e *Entry) {
	var incoming call
	incoming.describe(e)
	s.continueLoop(n, incoming.interval)
	c := s.matchTool(n, &incoming)
	if c == nil {
		c = s.addCall(&incoming)
	}
	s.join(c, &incoming, e)
	owner := s.above(n, toOwner)
	if owner != nil && owner.role != genaispan.RoleAgent && owner.role != genaispan.RoleModel && !s.isRetryOf(n, owner) {
		summary := s.summary(owner)
		s.mergeTools(summary, s.below(n).tools)
		s.addTool(summary, c.ref)
	}
}

// join makes e one of the call's spans.
func (s *settlement) join(c, incoming *call, e *Entry) {
	s.setCallID(c, incoming.id)
	if c.scopeIDs.fromLog() && !e.Facts.FromLog {
		c.hasNewID = true // So that the window takes no further span for its own.
	}
	c.absorb(incoming)
	e.Marks &^= c.marks
	c.marks |= e.Marks & genaispan.MarksOfCall
	e.inCall, s.node(e.node).call = true, c.ref
	if c.node != e.node {
		e.joinedLater, e.callDuration = true, c.length()
	}
	s.consider(s.describedAs(c), e)
}
