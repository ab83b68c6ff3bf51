package ledger

import (
	"cmp"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// summary is what a span needs to know of the spans below it.
type summary struct {
	run    runTotals
	models modelCalls
	// tools are the latest tool calls of different names with no agent or model
	// span above them, newest first.
	tools [3]callRef
	// claimed is the usage that children found already counted on this span.
	claimed genaispan.Usage
	// lastRun is the run that ended last with no model or tool span above it.
	lastRun innerRun
	// hasToolOrAgent is true when a tool or agent span is below.
	hasToolOrAgent bool
}

// modelCalls are the calls below a span with no tool or agent span between.
type modelCalls struct {
	// final is the one that a span above them would describe: the last that
	// succeeded, or else the last.
	final callRef
	// others is the usage of the rest.
	others  genaispan.Usage
	several bool
}

// nothingBelow must not be changed.
var nothingBelow summary

// below gives a node's summary for reading.
func (t *trace) below(n *node) *summary {
	if n.below == 0 {
		return &nothingBelow
	}
	return &t.summaries[n.below-1]
}

// summary gives a node's summary for writing, which may add one.
func (t *trace) summary(n *node) *summary {
	if n.below == 0 {
		t.summaries = append(t.summaries, summary{})
		n.below = summaryRef(len(t.summaries))
	}
	return &t.summaries[n.below-1]
}

// passUp hands on what was kept for a span that turns out not to need it.
func (t *trace) passUp(n *node) {
	if n.below == 0 || n.role == genaispan.RoleAgent {
		return
	}
	below := *t.below(n)
	if below.run != (runTotals{}) {
		t.summary(n).run = runTotals{}
		t.addToRun(n, below.run)
	}
	if n.stops(toOwner) {
		return
	}
	if int(n.below) == len(t.summaries) {
		t.summaries = t.summaries[:n.below-1]
	}
	n.below = 0
	if owner := t.above(n, toOwner); owner != nil {
		s := t.summary(owner)
		t.mergeModels(&s.models, below.models)
		if !t.isRetryOf(n, owner) {
			t.mergeTools(s, below.tools)
		}
		t.keepLater(&s.lastRun, below.lastRun)
		s.hasToolOrAgent = s.hasToolOrAgent || below.hasToolOrAgent
	}
}

func (t *trace) mergeModels(m *modelCalls, other modelCalls) {
	m.others = m.others.Plus(other.others)
	m.several = m.several || other.several
	a, b := t.call(m.final), t.call(other.final)
	switch {
	case b == nil || a == b:
		return
	case a == nil:
		m.final = b.ref
		return
	case a.failed && !b.failed, a.failed == b.failed && b.end >= a.end:
		a, b = b, a
	}
	m.final, m.others, m.several = a.ref, m.others.Plus(b.usage), true
}

// usageBesides gives the usage of all the calls but c.
func (t *trace) usageBesides(m *modelCalls, c *call) genaispan.Usage {
	return m.others.Plus(t.call(m.final).usage).Beyond(c.usage)
}

func (t *trace) addTool(s *summary, ref callRef) {
	names := t.call(ref).names
	for i, displaced := range s.tools {
		s.tools[i] = ref
		if displaced == 0 || t.call(displaced).names == names {
			return
		}
		ref = displaced
	}
}

func (t *trace) mergeTools(s *summary, tools [3]callRef) {
	for _, ref := range slices.Backward(tools[:]) {
		if ref != 0 {
			t.addTool(s, ref)
		}
	}
}

// toolBelow gives the call below n that has these names, or nil.
func (t *trace) toolBelow(n *node, names names) *call {
	for _, ref := range t.below(n).tools {
		if c := t.call(ref); c != nil && c.names == names {
			return c
		}
	}
	return nil
}

// innerRun is an agent span, as the span above it needs to know it.
type innerRun struct {
	node          nodeRef
	name, scopeID uint32
}

// keepLater breaks a tie by name, so that the order of arrival does not matter.
func (t *trace) keepLater(r *innerRun, other innerRun) {
	end := func(ref nodeRef) pcommon.Timestamp {
		if ref == forgotten {
			return 0
		}
		return t.node(ref).end
	}
	if other.node != 0 && (r.node == 0 || cmp.Or(cmp.Compare(end(other.node), end(r.node)), cmp.Compare(other.name, r.name)) > 0) {
		*r = other
	}
}
