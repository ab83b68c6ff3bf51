package findings

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const prose = "what was said"

func addSpan(traces ptrace.Traces, service, scope string) pcommon.Map {
	resource := traces.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutStr(semconv.ServiceName, service)
	spans := resource.ScopeSpans().AppendEmpty()
	spans.Scope().SetName(scope)
	return spans.Spans().AppendEmpty().Attributes()
}

func TestFindingsNameTheirSenders(t *testing.T) {
	traces := ptrace.NewTraces()
	for _, service := range []string{"shop", "shop", "ann@example.com"} {
		attributes := addSpan(traces, service, "@acme/sdk")
		attributes.PutStr("note", prose)
		attributes.PutStr(semconv.UncountedUsage, "acme.tokens_in")
	}
	c := New(nil)
	c.Traces(traces)

	unnamed, shop := Sender{nameIsText, "@acme/sdk"}, Sender{"shop", "@acme/sdk"}
	assert.Equal(t, []FreeText{
		{"span", "note", []string{"prose"}, Amount{3, 39}, false, []Share{{unnamed, Amount{1, 13}}, {shop, Amount{2, 26}}}},
		{"resource", semconv.ServiceName, []string{"email"}, Amount{1, 15}, false, []Share{{Sender{Service: nameIsText}, Amount{1, 15}}}},
	}, c.FreeText())
	assert.Equal(t, []Uncounted{{unnamed, "acme.tokens_in", 1}, {shop, "acme.tokens_in", 2}}, c.Uncounted())
}

func TestKeysAreBounded(t *testing.T) {
	traces := ptrace.NewTraces()
	for i := range maxKeys + 5 {
		addSpan(traces, "shop", "").PutStr(fmt.Sprint("k", i), prose)
	}
	c := New(nil)
	c.Traces(traces)
	found := c.FreeText()
	require.Len(t, found, maxKeys+1)
	assert.Equal(t, []any{freetext.KeyOthers, Amount{5, 65}}, []any{found[0].Key, found[0].Amount})
}
