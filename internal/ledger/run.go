package ledger

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Run is what happened in an agent run, leaving out the runs below it.
type Run struct {
	// InferenceCalls is the part of ModelCalls that generates content.
	ModelCalls, InferenceCalls, ToolCalls int64
	InputTokens, OutputTokens             int64
	// Turns is the number of turn steps.
	Turns int64
}

// runTotals is a Run as the ledger keeps it.
type runTotals struct {
	input, output                                int64
	modelCalls, inferenceCalls, toolCalls, turns uint32
}

func (r *runTotals) run() Run {
	return Run{
		ModelCalls: int64(r.modelCalls), InferenceCalls: int64(r.inferenceCalls), ToolCalls: int64(r.toolCalls),
		InputTokens: r.input, OutputTokens: r.output, Turns: int64(r.turns),
	}
}

func (r *runTotals) add(other runTotals) {
	r.input += other.input
	r.output += other.output
	r.modelCalls += other.modelCalls
	r.inferenceCalls += other.inferenceCalls
	r.toolCalls += other.toolCalls
	r.turns += other.turns
}

// usage gives the run's tokens, which are unknown when there are none.
func (r *runTotals) usage() genaispan.Usage {
	if r.input == 0 && r.output == 0 {
		return genaispan.Usage{}
	}
	return genaispan.Usage{
		Input:  genaispan.CountOf(min(r.input, genaispan.MaxCount)),
		Output: genaispan.CountOf(min(r.output, genaispan.MaxCount)),
	}
}

func (t *trace) addToRun(n *node, part runTotals) {
	if run := t.above(n, toRun); run != nil {
		t.summary(run).run.add(part)
	}
}

// hasTotals reports whether a run would lose something with this node.
func (t *trace) hasTotals(n *node) bool { return n.isAwaited && t.below(n).run != runTotals{} }

func (t *trace) hasAnyTotals() bool {
	return slices.ContainsFunc(t.nodes, func(n node) bool { return t.hasTotals(&n) })
}

func runOfCall(kind semconv.OperationKind) runTotals {
	switch kind {
	case semconv.KindTool:
		return runTotals{toolCalls: 1}
	case semconv.KindInference:
		return runTotals{modelCalls: 1, inferenceCalls: 1}
	default:
		return runTotals{modelCalls: 1}
	}
}

func runOfUsage(usage genaispan.Usage) runTotals {
	return runTotals{input: usage.Input.Value(), output: usage.Output.Value()}
}
