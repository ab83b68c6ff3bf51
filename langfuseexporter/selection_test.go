package langfuseexporter

import (
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

func genAIOnly(cfg *Config) { cfg.Spans = SpanSelectionGenAI }

func named(name string) func(ptrace.Span) { return func(s ptrace.Span) { s.SetName(name) } }

// byID fails the test if an observation came twice.
func byID(t *testing.T, list fakelangfuse.Observations) map[uint64]fakelangfuse.Observation {
	t.Helper()
	found := map[uint64]fakelangfuse.Observation{}
	for _, o := range list {
		id, err := strconv.ParseUint(o.ID, 16, 64)
		require.NoError(t, err)
		require.NotContains(t, found, id, "sent twice")
		found[id] = o
	}
	return found
}

func ids(t *testing.T, list fakelangfuse.Observations) []uint64 {
	t.Helper()
	return slices.Sorted(maps.Keys(byID(t, list)))
}

func permutations[T any](items []T) (all [][]T) {
	if len(items) < 2 {
		return [][]T{items}
	}
	for i, first := range items {
		for _, rest := range permutations(slices.Concat(items[:i], items[i+1:])) {
			all = append(all, append([]T{first}, rest...))
		}
	}
	return all
}

// Filtering out ordinary spans must not orphan the GenAI spans below them:
// https://github.com/rossoctl/rossoctl/issues/1606
func TestAncestorsAreKeptInAnyOrder(t *testing.T) {
	line := []span{{id: 1}, {id: 2, parent: 1, attrs: agentRun}, {id: 3, parent: 2}, {id: 4, parent: 3, attrs: chatCall}}
	database := span{id: 5, parent: 2}
	for _, order := range permutations(line) {
		apart, together := start(t, genAIOnly), start(t, genAIOnly)
		for _, s := range order {
			apart.send(s, database)
		}
		together.send(append(order, database)...)
		for _, r := range []*rig{apart, together} {
			require.Equal(t, []uint64{1, 2, 3, 4}, ids(t, r.langfuse.Observations()), order)
			for id, o := range byID(t, r.langfuse.Observations()) {
				assert.Equal(t, spanID(id-1).String(), o.ParentID)
			}
		}
		assert.EqualValues(t, 1, together.counted("dropped_spans", "reason", "not_gen_ai"))
	}
}

func TestEarlyAncestorIsSentOnceInOutline(t *testing.T) {
	r := start(t, genAIOnly, func(cfg *Config) { cfg.RetryConfig.Enabled = false })
	root := span{id: 1, attrs: attrs{"user.id": "u-1", "url.path": "/cart"}, resource: attrs{"service.name": "shop"}, edit: named("POST /chat")}
	call := span{id: 3, parent: 2, attrs: chatCall.with(userMessage)}
	require.Empty(t, r.send(root, span{id: 2, parent: 1}))

	r.langfuse.ReplyNext(fakelangfuse.Reply{Status: 503})
	require.Error(t, r.consume(request(call)))
	r.send(call)
	got := byID(t, r.send(span{id: 4, parent: 2, attrs: toolCall}, root))

	require.Len(t, got, 4)
	assert.Equal(t, "POST /chat", got[1].Name)
	assert.Equal(t, true, got[1].Metadata["spanOutline"])
	assert.Equal(t, map[string]any{"service.name": "shop"}, got[1].Metadata["resourceAttributes"])
	assert.Equal(t, got[3].Input, got[1].Input)
	assert.Equal(t, []string{"u-1", "POST /chat"}, []string{got[3].UserID, got[3].TraceName})
}

func TestWhatCountsAsGenAI(t *testing.T) {
	got := start(t, genAIOnly).send(
		span{id: 1, attrs: attrs{"langfuse.observation.type": "span"}},
		span{id: 2, attrs: attrs{"agentic.step.kind": "turn"}},
		span{id: 3, edit: func(s ptrace.Span) { addEvent(s, "check", attrs{"agentic.guardrail.decision": "block"}) }},
		// Baggage puts these on every span.
		span{id: 4, attrs: attrs{"gen_ai.conversation.id": "c-1", "langfuse.user.id": "u-1"}},
	)
	assert.Equal(t, []uint64{1, 2, 3}, ids(t, got))
}

func TestCyclesOfParentsEnd(t *testing.T) {
	r := start(t, genAIOnly)
	r.send(span{id: 1, parent: 2}, span{id: 2, parent: 1})
	got := r.send(span{id: 3, parent: 1, attrs: chatCall}, span{id: 4, parent: 4, attrs: chatCall},
		span{id: 5, parent: 6, attrs: toolCall}, span{id: 6, parent: 5, attrs: agentRun})
	assert.Subset(t, ids(t, got), []uint64{1, 3, 4, 5, 6})
}
