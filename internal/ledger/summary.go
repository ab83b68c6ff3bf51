package ledger

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// summary is what a span needs to know of the spans below it.
type summary struct {
	models modelCalls
	// tools are the latest tool calls of different names with no agent or model
	// span above them, newest first.
	tools [3]*call
	// claimed is the usage that children found already counted on this span.
	claimed genaispan.Usage
	// holdsWork is true when a tool or agent span is below.
	holdsWork bool
	// executionError is the error type of a failed execution step.
	executionError string
	run            Run
	// lastRun is the run that ended last with no model or tool span above it.
	lastRun innerRun
}

// modelCalls are the calls below a span with no tool or agent span between.
type modelCalls struct {
	// answer is the one that a span above them would describe: the last that
	// succeeded, or else the last.
	answer *call
	// others is the usage of the rest.
	others  genaispan.Usage
	several bool
}

func (n *node) summary() *summary {
	if n.below == nil {
		n.below = new(summary)
	}
	return n.below
}

// passUp hands on what was kept for a span that turns out not to need it.
func (n *node) passUp() {
	below := n.below
	if below == nil || n.role == genaispan.RoleAgent {
		return
	}
	if run := n.above(toRun); run != nil && below.run != (Run{}) {
		run.summary().run.add(below.run)
	}
	below.run = Run{}
	if n.stops(toOwner) {
		return
	}
	n.below = nil
	if owner := n.above(toOwner); owner != nil {
		s := owner.summary()
		s.models.merge(below.models)
		if !n.isRetryOf(owner) {
			s.mergeTools(below)
		}
		s.lastRun.keepLater(below.lastRun)
		s.holdsWork = s.holdsWork || below.holdsWork
	}
}

func (m *modelCalls) merge(other modelCalls) {
	m.others = m.others.Plus(other.others)
	m.several = m.several || other.several
	a, b := m.answer, other.answer
	switch {
	case b == nil || a == b:
		return
	case a == nil:
		m.answer = b
		return
	case a.failed && !b.failed, a.failed == b.failed && b.end >= a.end:
		a, b = b, a
	}
	m.answer, m.others, m.several = a, m.others.Plus(b.usage), true
}

// besides gives the usage of all the calls but c.
func (m *modelCalls) besides(c *call) genaispan.Usage {
	return m.others.Plus(m.answer.usage).Beyond(c.usage)
}

func (s *summary) addTool(c *call) {
	for i := range s.tools {
		displaced := s.tools[i]
		s.tools[i] = c
		if displaced == nil || displaced.names == s.tools[0].names {
			return
		}
		c = displaced
	}
}

func (s *summary) mergeTools(other *summary) {
	for i := len(other.tools) - 1; i >= 0; i-- {
		if c := other.tools[i]; c != nil {
			s.addTool(c)
		}
	}
}

// tool gives the call below that has these names, or nil.
func (s *summary) tool(names names) *call {
	if s != nil {
		for _, c := range s.tools {
			if c != nil && c.names == names {
				return c
			}
		}
	}
	return nil
}

func (r *Run) add(other Run) {
	r.ModelCalls += other.ModelCalls
	r.InferenceCalls += other.InferenceCalls
	r.Turns += other.Turns
	r.ToolCalls += other.ToolCalls
	r.InputTokens += other.InputTokens
	r.OutputTokens += other.OutputTokens
}

// innerRun is an agent span, as the span above it needs to know it.
type innerRun struct {
	node         *node
	name, origin uint32
}

// keepLater breaks a tie by name, so that the order of arrival does not matter.
func (r *innerRun) keepLater(other innerRun) {
	if other.node != nil && (r.node == nil || cmp.Or(cmp.Compare(other.node.end, r.node.end), cmp.Compare(other.name, r.name)) > 0) {
		*r = other
	}
}
