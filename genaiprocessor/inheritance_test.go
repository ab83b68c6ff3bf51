package genaiprocessor

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor"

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

// downstream is the next component. It empties what it refuses, as one that mutates may.
type downstream struct {
	mu      sync.Mutex
	err     error
	spans   []ptrace.Span
	tenants map[byte]string
}

func (d *downstream) consume(ctx context.Context, traces ptrace.Traces) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if err := cmp.Or(d.err, ctx.Err()); err != nil {
		traces.MoveTo(ptrace.NewTraces())
		return err
	}
	for _, span := range spansOf(traces) {
		d.spans = append(d.spans, span)
		d.tenants[span.SpanID()[0]] = strings.Join(client.FromContext(ctx).Metadata.Get("tenant"), "")
	}
	return nil
}

func (d *downstream) answer(err error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.err = err
}

func (d *downstream) got() []ptrace.Span {
	synctest.Wait()
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.spans)
}

type holding struct {
	*downstream
	t         *testing.T
	processor processor.Traces
	rig       rig
}

// whileHolding runs a test on a fake clock, with a wait of ten seconds.
func whileHolding(t *testing.T, more string, test func(*testing.T, *holding)) {
	synctest.Test(t, func(t *testing.T) {
		cfg, err := parseConfig(`{inherit: {wait: 10s, keys: [tenant.id, tenant.note]` + more + `}}`)
		require.NoError(t, err)
		h := &holding{t: t, downstream: &downstream{tenants: map[byte]string{}}, rig: rig{telemetry: componenttest.NewTelemetry()}}
		next, err := consumer.NewTraces(h.consume)
		require.NoError(t, err)
		h.processor, err = NewFactory().CreateTraces(t.Context(), metadatatest.NewSettings(h.rig.telemetry), cfg, next)
		require.NoError(t, err)
		require.NoError(t, h.processor.Start(t.Context(), componenttest.NewNopHost()))
		test(t, h)
		h.answer(nil)
		require.NoError(t, h.processor.Shutdown(t.Context()))
	})
}

// send cancels the request's context once it is answered, as a receiver does.
func (h *holding) send(tenant string, specs ...spanSpec) error {
	ctx, cancel := context.WithCancel(h.t.Context())
	defer cancel()
	ctx = client.NewContext(ctx, client.Info{Metadata: client.NewMetadata(map[string][]string{"tenant": {tenant}})})
	return h.processor.ConsumeTraces(ctx, tracesOf(h.t, specs...))
}

func TestWaitHoldsSpansUntilTheRoot(t *testing.T) {
	whileHolding(t, "", func(t *testing.T, h *holding) {
		for i, spec := range family {
			assert.Empty(t, h.got())
			require.NoError(t, h.send(strconv.Itoa(i), spec))
		}
		assertFamily(t, h.got())
		assert.Equal(t, map[byte]string{5: "0", 4: "1", 3: "2", 6: "3", 2: "4", 1: "5"}, h.tenants)
		assert.Equal(t, map[string]int64{"root": 5}, h.rig.counted("released_spans"))

		require.NoError(t, h.send("", spanSpec{id: 7, parent: 4, attrs: chat(nil)}))
		require.Len(t, h.got(), 7, "a span that outlives its root does not wait")
		assertAttrs(t, h.got()[6].Attributes(), attrs{conversationID: "s9", agentKey: "writer"})
	})
}

func TestWaitLetsOtherSpansPass(t *testing.T) {
	whileHolding(t, "", func(t *testing.T, h *holding) {
		require.NoError(t, h.send("", family[0], spanSpec{trace: 2, id: 9, parent: 8}))
		require.Len(t, h.got(), 1)
		assert.Equal(t, pcommon.SpanID{9}, h.got()[0].SpanID())
	})
}

func TestWaitEnds(t *testing.T) {
	whileHolding(t, "", func(t *testing.T, h *holding) {
		require.NoError(t, h.send("a", family[0]))
		require.NoError(t, h.send("a", family[1]))
		time.Sleep(9 * time.Second)
		assert.Empty(t, h.got())
		time.Sleep(2 * time.Second)
		require.Len(t, h.got(), 2)
		assertAttrs(t, h.got()[0].Attributes(), attrs{agentKey: "writer", conversationID: nil})

		require.NoError(t, h.send("a", family[3]))
		require.NoError(t, h.processor.Shutdown(t.Context()))
		assert.Len(t, h.got(), 3)
		assert.Equal(t, map[string]int64{"timeout": 2, "shutdown": 1}, h.rig.counted("released_spans"))
	})
}

func TestWaitReleasesTheOldestWhenFull(t *testing.T) {
	whileHolding(t, ", max_bytes: 10000", func(t *testing.T, h *holding) {
		for i := range byte(100) {
			require.NoError(t, h.send("", spanSpec{trace: i + 1, id: i + 1, parent: 200, attrs: chat(nil)}))
		}
		got := h.got()
		assert.Greater(t, len(got), 90)
		assert.Less(t, len(got), 100)
		assert.Equal(t, pcommon.SpanID{1}, got[0].SpanID())
		require.NoError(t, h.processor.Shutdown(t.Context()))
		assert.Len(t, h.got(), 100)
	})
}

func TestWaitKeepsRefusedSpansAndRefusesInput(t *testing.T) {
	whileHolding(t, "", func(t *testing.T, h *holding) {
		require.NoError(t, h.send("", family[:5]...))
		h.answer(errors.New("queue is full"))
		for _, spec := range []spanSpec{family[5], {trace: 2, id: 9, parent: 8, attrs: chat(nil)}} {
			err := h.send("", spec)
			require.Error(t, err)
			assert.False(t, consumererror.IsPermanent(err))
		}
		time.Sleep(time.Hour)
		h.answer(nil)
		time.Sleep(time.Second)
		require.NoError(t, h.send("", family[5]))
		assertFamily(t, h.got())
	})
}

func TestWaitKeepsNothingOfARefusedRequest(t *testing.T) {
	whileHolding(t, "", func(t *testing.T, h *holding) {
		request := []spanSpec{family[0], {trace: 2, id: 9}}
		h.answer(errors.New("queue is full"))
		require.Error(t, h.send("", request...))
		h.answer(nil)
		require.NoError(t, h.send("", request...))
		time.Sleep(time.Minute)
		assert.Len(t, h.got(), 2)
	})
}

func TestWaitReportsWhatItLoses(t *testing.T) {
	whileHolding(t, "", func(t *testing.T, h *holding) {
		require.NoError(t, h.send("", family[0]))
		h.answer(consumererror.NewPermanent(errors.New("never")))
		time.Sleep(time.Minute)
		assert.Equal(t, map[string]int64{"rejected": 1}, h.rig.counted("released_spans"))

		require.NoError(t, h.send("", family[3]), "a permanent error does not block the pipeline")
		h.answer(errors.New("queue is full"))
		require.ErrorContains(t, h.processor.Shutdown(t.Context()), "1 held spans are lost")
	})
}

func TestShutdownLetsASendFinish(t *testing.T) {
	for name, c := range map[string]struct {
		latency time.Duration
		lost    bool
	}{
		"slow":  {latency: 3 * time.Second},
		"stuck": {latency: time.Hour, lost: true},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				offered := 0
				next, err := consumer.NewTraces(func(ctx context.Context, traces ptrace.Traces) error {
					offered += traces.SpanCount()
					select {
					case <-ctx.Done():
						return ctx.Err()
					case <-time.After(c.latency):
						return nil
					}
				})
				require.NoError(t, err)
				cfg, err := parseConfig(`{inherit: {wait: 1s}}`)
				require.NoError(t, err)
				p, err := NewFactory().CreateTraces(t.Context(), metadatatest.NewSettings(componenttest.NewTelemetry()), cfg, next)
				require.NoError(t, err)
				require.NoError(t, p.Start(t.Context(), componenttest.NewNopHost()))
				require.NoError(t, p.ConsumeTraces(t.Context(), tracesOf(t, family[0])))
				time.Sleep(2 * time.Second)

				if err := p.Shutdown(t.Context()); c.lost {
					require.ErrorContains(t, err, "1 held spans are lost")
				} else {
					require.NoError(t, err)
					assert.Equal(t, 1, offered)
				}
			})
		})
	}
}
