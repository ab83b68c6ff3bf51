package inherit_test

import (
	"encoding/binary"
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type attrs = map[string]any

const session, user, agent, mark = semconv.ConversationID, semconv.UserID, semconv.AgentName, semconv.Dialect

var rules = inherit.Rules{
	Keys:    []string{"tenant", "zone"},
	Aliases: map[string]string{"sid": session, "uid": user},
	MayCopy: func(_ ptrace.Span, _ string, value pcommon.Value) bool { return value.Str() != "content" },
}

type spec struct {
	id, parent uint64
	attrs      attrs
}

func (s spec) span(t *testing.T) ptrace.Span {
	span := ptrace.NewSpan()
	span.SetSpanID(pcommon.SpanID(binary.BigEndian.AppendUint64(nil, s.id)))
	span.SetParentSpanID(pcommon.SpanID(binary.BigEndian.AppendUint64(nil, s.parent)))
	require.NoError(t, span.Attributes().FromRaw(s.attrs))
	return span
}

// below adds spans to a tree, and returns what a GenAI child of parent inherits.
func below(t *testing.T, tree *inherit.Tree, parent uint64, specs ...spec) attrs {
	for _, s := range specs {
		span := s.span(t)
		tree.Add(span, rules.Read(span))
	}
	child := spec{0, parent, attrs{mark: "acme"}}.span(t)
	rules.Fill(child, tree.From(child.ParentSpanID()))
	child.Attributes().Remove(mark)
	return child.Attributes().AsRaw()
}

func TestWhatSpanTwoHandsDown(t *testing.T) {
	root := spec{1, 0, attrs{session: "s", agent: "a", "tenant": "t"}}
	for name, c := range map[string]struct {
		specs []spec
		want  attrs
	}{
		"the nearest of each": {[]spec{{2, 3, attrs{agent: "b"}}, {3, 1, attrs{agent: "c", "zone": true}}, root}, attrs{session: "s", agent: "b", "tenant": "t", "zone": true}},
		"the nearest key":     {[]spec{{2, 1, attrs{"tenant": "u"}}, root}, attrs{session: "s", agent: "a", "tenant": "u"}},
		"a broken line":       {[]spec{{2, 9, attrs{user: "u"}}, root}, attrs{session: "s", user: "u", "tenant": "t"}},
		"no root, a sibling":  {[]spec{{2, 1, nil}, {3, 1, attrs{user: "u"}}}, attrs{}},
		"a cycle":             {[]spec{{2, 3, attrs{session: "s"}}, {3, 2, attrs{user: "u"}}}, attrs{session: "s", user: "u"}},
		"a resend":            {[]spec{{2, 0, attrs{session: "s", user: "old"}}, {2, 0, attrs{user: "new"}}}, attrs{session: "s", user: "new"}},
		"aliases":             {[]spec{{2, 0, attrs{"sid": "alias", session: "s", "uid": 7}}}, attrs{session: "s", user: "7"}},
		"a migrated alias":    {[]spec{{2, 0, attrs{"sid": "s", mark: "acme"}}}, attrs{}},
		"what may not go":     {[]spec{{2, 0, attrs{session: "content", "tenant": "content", user: true, "unlisted": "x"}}}, attrs{}},
		"invalid UTF-8":       {[]spec{{2, 0, attrs{user: "u\xff"}}}, attrs{user: "u\uFFFD"}},
	} {
		assert.Equal(t, c.want, below(t, new(inherit.Tree), 2, c.specs...), name)
	}
}

func TestALateRootReachesTheEndOfADeepTrace(t *testing.T) {
	const depth = 10_000
	var tree inherit.Tree
	var line []spec
	for id := range uint64(depth - 1) {
		line = append(line, spec{id + 2, id + 1, nil})
	}
	assert.Empty(t, below(t, &tree, depth, line...))
	assert.False(t, tree.HasRoot())
	for _, got := range []attrs{below(t, &tree, depth, spec{1, 0, attrs{agent: "a"}}), below(t, &tree, depth/2)} {
		assert.Equal(t, attrs{agent: "a"}, got)
	}
	assert.True(t, tree.HasRoot())
}

func TestWithinRequestFillsOnlyGaps(t *testing.T) {
	own := attrs{mark: "acme", session: "", user: "own", agent: "own", "tenant": "own"}
	for name, c := range map[string]struct {
		trace      byte
		has, gains attrs
	}{
		"a GenAI span":     {1, attrs{mark: "acme"}, attrs{session: "s", user: "u", agent: "a", "tenant": "t"}},
		"an agent":         {1, attrs{mark: "acme", semconv.OperationName: "invoke_agent"}, attrs{session: "s", user: "u", "tenant": "t"}},
		"its own values":   {1, own, nil},
		"an ordinary span": {1, attrs{}, nil},
		"another trace":    {2, attrs{mark: "acme"}, nil},
	} {
		traces := ptrace.NewTraces()
		spans := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans()
		child, root := spans.AppendEmpty(), spans.AppendEmpty()
		spec{2, 1, c.has}.span(t).MoveTo(child)
		spec{1, 0, attrs{session: "s", user: "u", agent: "a", "tenant": "t"}}.span(t).MoveTo(root)
		child.SetTraceID(pcommon.TraceID{c.trace})
		root.SetTraceID(pcommon.TraceID{1})
		rules.WithinRequest(traces, []ptrace.Span{child})
		maps.Copy(c.has, c.gains)
		assert.Equal(t, c.has, child.Attributes().AsRaw(), name)
	}
}
