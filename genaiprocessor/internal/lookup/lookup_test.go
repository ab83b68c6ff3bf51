package lookup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
)

func withAcme(t *testing.T) (index *lookup.Lookup, acme lookup.Set) {
	index, err := lookup.Compile(&dialect.Dialect{
		Name: "acme", Scopes: []string{"acme.*"}, SharedScopes: []string{"shared"}, NamePrefixes: []string{"acme/"},
		Markers: []string{"acme.*", "q"}, Ambient: []string{"acme.caller.*"}, Namespaces: []string{"acme.*"},
		Metadata: []string{"acme.said.id", "acme.both"}, Caller: []string{"acme.caller.*"},
		Content: []dialect.Content{{Key: "acme.said.*"}, {Key: "acme.both"}, {Key: "topic"}, {Key: "argv", ToolOnly: true}},
		Events:  []dialect.Event{{Name: "said", Opaque: true}, {Name: "tick"}},
	})
	require.NoError(t, err)
	return index, index.Named("acme")
}

func TestRecognition(t *testing.T) {
	index, acme := withAcme(t)
	for _, c := range []struct {
		scope, event, key string
		want              lookup.Signs
	}{
		{scope: "acme.agents", want: lookup.Signs{Dialects: acme}},
		{event: "said", want: lookup.Signs{Dialects: acme}},
		{key: "acme.novel", want: lookup.Signs{Dialects: acme}},
		{key: "q", want: lookup.Signs{Dialects: acme}},
		{key: "gen_ai.novel", want: lookup.Signs{Dialects: index.Conventions()}},
		{key: "acme.caller.plan", want: lookup.Signs{HasCallerMetadata: true}},
		{key: "exception.message", want: lookup.Signs{HasErrorText: true}},
		{scope: "shared", event: "tick", key: "topic"},
		{key: "gen_ai.conversation.id"},
	} {
		span, log, scope := ptrace.NewSpan(), plog.NewLogRecord(), index.Scope(c.scope)
		span.Events().AppendEmpty().SetName(c.event)
		span.Attributes().PutStr(c.key, "x")
		log.SetEventName(c.event)
		log.Attributes().PutStr(c.key, "x")
		assert.Equal(t, c.want, index.Span(span, scope), c)
		assert.Equal(t, c.want, index.Log(log, scope), c)
	}

	span := ptrace.NewSpan()
	span.Attributes().PutStr("gen_ai.novel", "x")
	assert.Equal(t, acme.With(index.Conventions()), index.Span(span, index.Scope("shared")).Dialects)
	span = ptrace.NewSpan()
	span.SetName("acme/run")
	assert.Equal(t, acme, index.Span(span, index.Scope("")).Dialects)
}

func TestTheMostSpecificRowDecides(t *testing.T) {
	index, acme := withAcme(t)
	const content, application = lookup.CategoryContent, lookup.CategoryApplication
	// By record: a tool span of acme, another span of acme, and one of another dialect.
	for key, want := range map[string][3]lookup.Category{
		"acme.novel":       {lookup.CategoryUndescribed, lookup.CategoryUndescribed, lookup.CategoryUndescribed},
		"acme.caller.plan": {lookup.CategoryCaller, lookup.CategoryCaller, lookup.CategoryCaller},
		"acme.said.id":     {lookup.CategoryMetadata, lookup.CategoryMetadata, lookup.CategoryMetadata},
		"acme.said.text":   {content, content, content},
		"acme.both":        {content, content, content},
		"topic":            {content, content, application},
		"argv":             {content, application, application},
		"app.novel":        {application, application, application},
	} {
		k := index.Key(key)
		assert.Equal(t, want, [3]lookup.Category{k.Rule(acme, true).Category, k.Rule(acme, false).Category, k.Rule(index.Conventions(), false).Category}, key)
	}
}

func TestValidateReportsEveryMistake(t *testing.T) {
	err := lookup.Validate(&dialect.Dialect{
		Metadata:   []string{"a.*.b", "a*"},
		Failures:   []dialect.Condition{{}},
		Operations: []dialect.Operation{{}, {Operation: "chatt"}},
		Mappings: []dialect.Mapping{
			{From: "a", To: "gen_ai.model"}, {From: "a", To: "gen_ai.input.messages"}, {From: "a", To: "user.id", Unit: "ms"}, {From: "a.*", To: "user.id"},
		},
		Content: []dialect.Content{{Key: "a", To: "user.id"}, {Key: "a", To: "agentic.input", Part: "reasoning"}},
	})
	for _, want := range []string{
		"name: give one word", "give scopes or markers", "* can only end a key", "a prefix needs a whole first segment",
		"failures[0]: a condition needs", "operations[0]: give either", `operations[1]: unknown operation "chatt"`,
		`mappings[0]: "gen_ai.model" is no attribute`, `mappings[1]: "gen_ai.input.messages" holds content`,
		`mappings[2]: unit "ms" does not suit`, `mappings[3]: from "a.*"`, "content[0]: content cannot move", "content[1]: a part can only move",
	} {
		assert.ErrorContains(t, err, want)
	}
}
