package keys

import (
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

func TestKeyMeansTheSameAfterAnyOther(t *testing.T) {
	lookup, err := dialect.Compile(&dialect.Dialect{
		Name: "acme", Markers: []string{"acme.*"}, Namespaces: []string{"acme.*"},
		Metadata: []string{"acme.turns.*", "acme.steps.*", "acme.steps.1.*", "acme.notes.*", "acme.tags.*"},
		Caller:   []string{"acme.turns.2.text", "acme.notes.last", "acme.tags.2"},
	})
	require.NoError(t, err)
	cache := NewCache(&Settings{Lookup: lookup, Content: []string{"*.3.*"}, Keep: []string{"*.role"}})
	names := []string{
		"", "app.key", "acme.0", "acme.tags.1", "acme.tags.2",
		"acme.turns.1.text", "acme.turns.2.text", "acme.steps.0.id", "acme.steps.1.id", "acme.notes.", "acme.notes.0", "acme.notes.last",
		"gen_ai.prompt.0.role", "gen_ai.prompt.3.content", "gen_ai.prompt.12345678.content", "gen_ai.prompt.0.\xff", "gen_ai.prompt.name",
		"gen_ai.response.finish_reasons.0", "gen_ai.response.finish_reasons.1", "llm.input_messages.0.message.role",
	}
	for _, first := range names {
		for _, second := range names {
			if first == second {
				continue
			}
			attributes := pcommon.NewMap()
			attributes.PutEmpty(first)
			attributes.PutEmpty(second)
			require.Equal(t, []Key{*cache.Get(first), *cache.Get(second)}, cache.DescribeAll(nil, attributes), "%q after %q", second, first)
		}
	}
}
