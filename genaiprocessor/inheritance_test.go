package genaiprocessor

import (
	"context"
	"crypto/rand"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/metadatatest"
)

const (
	userKey  = "user.id"
	agentKey = "gen_ai.agent.name"
)

func agentRun(name string) attrs {
	return attrs{"gen_ai.operation.name": "invoke_agent", agentKey: name}
}

// family is HTTP root > planner > HTTP client > writer > chat, with a tool
// under the planner. Children come first.
var family = []spanSpec{
	{id: 5, parent: 4, attrs: chat(attrs{inputMessages: chatQuestion})},
	{id: 4, parent: 3, attrs: agentRun("writer")},
	{id: 3, parent: 2, attrs: attrs{"http.request.method": "POST"}},
	{id: 6, parent: 2, attrs: tool(attrs{userKey: "own"})},
	{id: 2, parent: 1, attrs: agentRun("planner")},
	{id: 1, attrs: attrs{"session.id": "s9", "enduser.id": "u2", "tenant.id": "t1", "tenant.note": canary + " in prose"}},
}

func assertFamily(t *testing.T, spans []ptrace.Span) {
	t.Helper()
	require.Len(t, spans, len(family))
	want := map[byte]attrs{
		5: {conversationID: "s9", userKey: "u2", agentKey: "writer", "tenant.id": "t1", "tenant.note": nil, inputMessages: nil},
		4: {conversationID: "s9", userKey: "u2", agentKey: "writer"},
		3: {conversationID: nil, userKey: nil, agentKey: nil, "tenant.id": nil},
		6: {conversationID: "s9", userKey: "own", agentKey: "planner"},
		2: {conversationID: "s9", userKey: "u2", agentKey: "planner"},
	}
	for _, span := range spans {
		assertAttrs(t, span.Attributes(), want[span.SpanID()[0]])
	}
}

// Many libraries put the session and the user on the root only.
func TestInheritWithinARequest(t *testing.T) {
	r := start(t, `{inherit: {keys: [tenant.id, tenant.note]}}`)
	once := r.send(tracesOf(t, family...))
	assertFamily(t, spansOf(once))
	require.NoError(t, ptracetest.CompareTraces(once, r.send(once)))
}

func TestInheritLimits(t *testing.T) {
	root := spanSpec{id: 1, attrs: attrs{"session.id": "s9", agentKey: "planner"}}
	for name, c := range map[string]struct {
		config string
		spans  []spanSpec
		want   attrs
	}{
		"an agent keeps its lack of a name": {closed, []spanSpec{{id: 2, parent: 1, attrs: attrs{"gen_ai.operation.name": "invoke_agent"}}, root}, attrs{conversationID: "s9", agentKey: nil}},
		"across a missing span":             {closed, []spanSpec{{id: 3, parent: 2, attrs: chat(nil)}, root}, attrs{conversationID: "s9", agentKey: nil}},
		"not from another trace":            {closed, []spanSpec{{trace: 2, id: 2, parent: 1, attrs: chat(nil)}, root}, attrs{conversationID: nil}},
		"not from a sibling":                {closed, []spanSpec{{id: 2, parent: 1, attrs: chat(nil)}, {id: 3, parent: 1, attrs: chat(attrs{userKey: "u"})}}, attrs{userKey: nil}},
		"in a cycle":                        {closed, []spanSpec{{id: 2, parent: 3, attrs: chat(nil)}, {id: 3, parent: 2, attrs: chat(attrs{userKey: "u"})}}, attrs{userKey: "u"}},
		"not into a content key":            {`{content: {content_keys: [gen_ai.conversation.id]}}`, []spanSpec{{id: 2, parent: 1, attrs: chat(nil)}, root}, attrs{conversationID: nil}},
		"not what the user calls content":   {`{content: {mode: full, content_keys: [session.id]}}`, []spanSpec{{id: 2, parent: 1, attrs: chat(nil)}, root}, attrs{conversationID: nil}},
	} {
		t.Run(name, func(t *testing.T) {
			assertAttrs(t, spansOf(start(t, c.config).send(tracesOf(t, c.spans...)))[0].Attributes(), c.want)
		})
	}
}

// Ancestors are read before they are gated, and a child's policy may be more open.
func TestNothingIsInheritedThatAnAncestorsPolicyCouldRemove(t *testing.T) {
	const opensChild = `rules: [{condition: 'attributes["gen_ai.operation.name"] == "chat"', mode: full}]`
	const acme = `, dialects: [{name: acme, markers: [acme.v], content: [{key: topic}]}]`
	for name, c := range map[string]struct {
		content, more, key string
		parent             attrs
		inherited          bool
	}{
		"a tool's argument":         {"", "", "url.path", tool(attrs{"url.path": canary}), false},
		"the same on a server span": {"", "", "url.path", attrs{"url.path": canary}, true},
		"the same on an agent span": {"", "", "url.path", attrs{agentKey: "a", "url.path": canary}, true},
		"content under a glob":      {`keep_keys: ["db.*"]`, "", "db.query.text", tool(attrs{"db.query.text": canary + " FROM t"}), false},
		"the same to be redacted":   {`mode: redact, keep_keys: ["db.*"]`, "", "db.query.text", tool(attrs{"db.query.text": canary + " FROM t"}), false},
		"one dialect's content":     {"", acme, "topic", attrs{"acme.v": 1, "topic": canary}, false},
		"an undescribed key":        {opensChild, "", "gen_ai.novel", tool(attrs{"gen_ai.novel": canary}), false},
		"the same with all open":    {"mode: full", "", "gen_ai.novel", tool(attrs{"gen_ai.novel": canary}), true},
		"a text in words":           {opensChild, "", "app.tags", tool(attrs{"app.tags": slices.Repeat([]any{canary}, 20)}), false},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, `{inherit: {keys: [`+c.key+`]}, content: {`+c.content+`}`+c.more+`}`)
			child := spansOf(r.send(tracesOf(t, spanSpec{id: 2, parent: 1, attrs: chat(nil)}, spanSpec{id: 1, attrs: c.parent})))[0]
			assert.Equal(t, c.inherited, strings.Contains(spanWire(t, child), canary))
		})
	}
}

// holding is a processor with a wait, whose next component can be made to refuse.
type holding struct {
	processor.Traces
	rig
	t       *testing.T
	next    consumertest.TracesSink
	refusal atomic.Pointer[error]
}

func startHolding(t *testing.T, id component.ID, more string) *holding {
	return startHoldingWith(t, id, `{inherit: {wait: 10s, keys: [tenant.id, tenant.note]`+more+`}}`)
}

func startHoldingWith(t *testing.T, id component.ID, yaml string) *holding {
	cfg, err := parseConfig(yaml)
	require.NoError(t, err)
	core, messages := observer.New(zap.WarnLevel)
	h := &holding{t: t, rig: rig{telemetry: componenttest.NewTelemetry(), messages: messages}}
	next, err := consumer.NewTraces(func(ctx context.Context, traces ptrace.Traces) error {
		if refusal := h.refusal.Load(); refusal != nil {
			return *refusal
		}
		return h.next.ConsumeTraces(ctx, traces)
	})
	require.NoError(t, err)
	set := metadatatest.NewSettings(h.telemetry)
	set.ID, set.Logger = id, zap.New(core)
	h.Traces, err = NewFactory().CreateTraces(t.Context(), set, cfg, next)
	require.NoError(t, err)
	require.NoError(t, h.Start(t.Context(), componenttest.NewNopHost()))
	t.Cleanup(h.stop)
	return h
}

// unusedID keeps a test apart from the losses that the process has counted.
func unusedID() component.ID { return component.NewIDWithName(NewFactory().Type(), rand.Text()) }

func (h *holding) accept(specs ...spanSpec) {
	require.NoError(h.t, h.ConsumeTraces(h.t.Context(), tracesOf(h.t, specs...)))
}

func (h *holding) stop() { require.NoError(h.t, h.Shutdown(context.WithoutCancel(h.t.Context()))) }

func TestWaitGivesWhatOneRequestGives(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := startHolding(t, unusedID(), "")
		for _, spec := range family {
			assert.Empty(t, h.next.AllTraces())
			h.accept(spec)
		}
		require.Len(t, h.next.AllTraces(), 1)
		assertFamily(t, spansOf(h.next.AllTraces()[0]))
		assert.Equal(t, map[string]int64{"root": 5}, h.counted("released_spans"))
	})
}

func TestWaitWarnsOnceAMinuteOfSpansThatGoOnEarly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := startHolding(t, unusedID(), ", max_bytes: 1")
		for range 90 {
			h.accept(family[0])
			time.Sleep(time.Second)
		}
		assert.Equal(t, map[string]int64{"overflow": 90}, h.counted("released_spans"))
		assert.Equal(t, 2, h.messages.FilterMessageSnippet("raise inherit::max_bytes").Len())
	})
}

func TestLostSpansAreStillCountedAfterAReload(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		id := unusedID()
		h := startHolding(t, id, "")
		h.refusal.Store(new(consumererror.NewPermanent(errors.New("never"))))
		h.accept(family[0])
		time.Sleep(time.Minute)
		assert.Equal(t, map[string]int64{"rejected": 1}, h.counted("released_spans"))
		h.refusal.Store(new(errors.New("the queue is full")))
		h.accept(family[1], family[3])
		h.stop()
		assert.Equal(t, 2, h.messages.FilterMessageSnippet("They are lost").Len())

		assert.Equal(t, map[string]int64{"": 3}, startHolding(t, id, "").counted("lost_spans"))
		assert.Empty(t, startHolding(t, id, "").counted("lost_spans"), "not again for a second pipeline")
	})
}
