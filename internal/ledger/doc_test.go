package ledger

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func TestTheDrawingInThePackageComment(t *testing.T) {
	l := New(Settings{})
	verdicts(l, chat(0xD, 0xC, 2, 7).with(semconv.UsageInput, 50), plain(0xC, 0xB, 1, 8))
	verdicts(l, chat(0xB, 0xA, 0, 9).using(50, 9))
	got := l.traces.get(traceID(1))

	var nodes [][]any
	for _, n := range got.nodes {
		nodes = append(nodes, []any{n.id, n.arrived, [3]nodeRef{n.parent, n.links[toOwner], n.links[toRun]}, int(n.call), int(n.below), n.added})
	}
	assert.Equal(t, [][]any{
		{spanID(0xD), true, [3]nodeRef{2, 3, 3}, 1, 0, genaispan.Usage{Input: genaispan.CountOf(50)}},
		{spanID(0xC), true, [3]nodeRef{3, 3, 3}, 0, 0, genaispan.Usage{}},
		{spanID(0xB), true, [3]nodeRef{4, 4, 4}, 1, 1, genaispan.Usage{Output: genaispan.CountOf(9)}},
		{spanID(0xA), false, [3]nodeRef{}, 0, 2, genaispan.Usage{}},
	}, nodes)
	c := got.call(1)
	assert.Equal(t, []any{1, nodeRef(1), usage(50, 9), usage(50, 9)}, []any{len(got.calls), c.node, c.usage, c.countedUsage})
	assert.Equal(t, []summary{
		{models: modelCalls{final: 1}},
		{models: modelCalls{final: 1}, run: runTotals{input: 50, output: 9, modelCalls: 1, inferenceCalls: 1}},
	}, got.summaries)
}
