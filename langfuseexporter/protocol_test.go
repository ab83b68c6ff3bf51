package langfuseexporter

import (
	"net/http"
	"path"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

func using(protocol Protocol) func(*Config) { return func(cfg *Config) { cfg.Protocol = protocol } }

func hidden(profile fakelangfuse.Profile) fakelangfuse.Profile {
	profile.HideHealth = true
	return profile
}

// calls gives model calls with the ids from first to last, of 7 input tokens each.
func calls(first, last uint64) (spans []span) {
	for id := first; id <= last; id++ {
		spans = append(spans, span{id: id, parent: 1 << 32, attrs: chatCall.with(tokens(7, 1))})
	}
	return spans
}

// routes lists the last part of each request's path.
func (r *rig) routes() (routes []string) {
	for _, sent := range r.langfuse.Requests() {
		routes = append(routes, path.Base(sent.Path))
	}
	return routes
}

func TestTheReleaseDecidesRouteTypesAndUsage(t *testing.T) {
	split, whole := usage{"input": 40, "input_cached_tokens": 60, "output": 5}, usage{"input": 100, "output": 5, "total": 105}
	for name, tt := range map[string]struct {
		server   fakelangfuse.Profile
		protocol Protocol
		routes   []string
		toolType string
		usage    usage
	}{
		"v2":               {fakelangfuse.V2, ProtocolAuto, []string{"ingestion"}, "SPAN", whole},
		"3.1":              {fakelangfuse.Profile{Version: "3.1.9"}, ProtocolAuto, []string{"ingestion"}, "SPAN", whole},
		"early v3":         {fakelangfuse.V3Early, ProtocolAuto, []string{"ingestion"}, "SPAN", split},
		"3.101":            {fakelangfuse.Profile{Version: "3.101.0"}, ProtocolAuto, []string{"ingestion"}, "TOOL", split},
		"3.102":            {fakelangfuse.Profile{Version: "3.102.0"}, ProtocolAuto, []string{"traces"}, "TOOL", split},
		"v4":               {fakelangfuse.V4, ProtocolAuto, []string{"traces"}, "TOOL", split},
		"v2 by batch":      {fakelangfuse.V2, ProtocolIngestion, []string{"ingestion"}, "SPAN", whole},
		"dual v4 by batch": {fakelangfuse.V4Dual, ProtocolIngestion, []string{"ingestion"}, "TOOL", split},
		"hidden v2":        {hidden(fakelangfuse.V2), ProtocolAuto, []string{"traces", "ingestion"}, "SPAN", whole},
		"hidden v4":        {hidden(fakelangfuse.V4), ProtocolAuto, []string{"traces"}, "TOOL", split},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, using(tt.protocol))
			r.langfuse.Become(tt.server)
			require.Zero(t, r.langfuse.HealthChecks(), "the start must not depend on the server")
			got := r.send(
				span{id: 2, parent: 1, attrs: chatCall.with(tokens(100, 5)).with(attrs{"gen_ai.usage.cache_read.input_tokens": 60})},
				span{id: 3, parent: 1, attrs: toolCall},
			)
			require.Len(t, got, 2)
			assert.Equal(t, tt.routes, r.routes())
			assert.Equal(t, []string{"GENERATION", tt.toolType}, []string{got[0].Type, got[1].Type})
			assert.Equal(t, tt.usage, got.Usage())
		})
	}
}

func TestAutoChangesOverAndStaysThere(t *testing.T) {
	for name, tt := range map[string]struct {
		before, after fakelangfuse.Profile
		routes        []string
	}{
		"upgrade":          {fakelangfuse.V2, fakelangfuse.V4, []string{"ingestion", "ingestion", "traces", "traces"}},
		"hidden upgrade":   {fakelangfuse.V2, hidden(fakelangfuse.V4), []string{"ingestion", "ingestion", "traces", "traces"}},
		"downgrade":        {fakelangfuse.V3, fakelangfuse.V2, []string{"traces", "traces", "ingestion", "ingestion"}},
		"hidden downgrade": {fakelangfuse.V3, hidden(fakelangfuse.V2), []string{"traces", "traces", "ingestion", "ingestion"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, noRetries)
			r.langfuse.Become(tt.before)
			r.send(calls(1, 2)...)
			r.langfuse.Become(tt.after)
			r.send(calls(3, 4)...)
			got := r.send(calls(5, 6)...)
			assert.Equal(t, tt.routes, r.routes())
			assert.Len(t, got, 6)
			assert.EqualValues(t, 6*7, got.Usage().Input())
		})
	}
}

func TestAutoWaitsWhenNoRouteWorks(t *testing.T) {
	notFound := fakelangfuse.Reply{Status: http.StatusNotFound}

	r := start(t)
	r.langfuse.ReplyNext(notFound)
	assert.Len(t, r.send(calls(1, 1)...), 1)
	assert.Equal(t, []string{"traces", "ingestion", "traces"}, r.routes())

	r = start(t)
	r.langfuse.ReplyNext(notFound, notFound)
	assert.Len(t, r.send(calls(1, 1)...), 1)
	assert.Equal(t, []string{"traces", "ingestion", "traces"}, r.routes())
}

func TestAutoTakesALossyRouteOnlyIfTheOtherStaysMissing(t *testing.T) {
	notFound := fakelangfuse.Reply{Status: http.StatusNotFound}
	for want, missing := range map[string]int{"ingestion": 1, "traces": 2} {
		r := start(t, noRetries)
		r.langfuse.Become(fakelangfuse.V3Early)
		r.langfuse.ReplyWhen(func(sent fakelangfuse.Request) *fakelangfuse.Reply {
			if sent.Path == fakelangfuse.IngestionPath && missing > 0 {
				missing--
				return &notFound
			}
			return nil
		})
		require.Len(t, r.send(calls(1, 1)...), 1)
		routes := r.routes()
		assert.Equal(t, want, routes[len(routes)-1])
	}
}

func TestAFixedProtocolIsKept(t *testing.T) {
	r := start(t, using(ProtocolIngestion), noRetries)
	require.ErrorContains(t, r.consume(request(calls(1, 2)...)), "set protocol to auto")
	assert.Equal(t, []string{"ingestion"}, r.routes())
	assert.Zero(t, r.counted("dropped_spans"))
}

func TestBothProtocolsStoreTheSame(t *testing.T) {
	resource := attrs{"service.version": "1.4", "deployment.environment.name": "prod"}
	shared := attrs{"session.id": "s-1", "user.id": "u-1", "langfuse.trace.tags": []any{"beta"}}
	spans := []span{
		{id: 2, parent: 1, resource: resource, attrs: chatCall.with(shared).with(userMessage).with(tokens(70, 7)).with(attrs{
			"gen_ai.request.temperature": 0.5, "gen_ai.prompt.name": "greet", "gen_ai.prompt.version": "3",
			"gen_ai.usage.cost": 0.25, "gen_ai.response.time_to_first_chunk": 0.5,
		})},
		{id: 3, parent: 1, resource: resource, attrs: toolCall.with(shared).with(attrs{"error.type": "Timeout", "gen_ai.tool.call.arguments": `{"cut":`})},
		{id: 1, resource: resource, attrs: agentRun.with(shared).with(attrs{"agentic.input": "<question>"})},
	}
	stored := func(protocol Protocol) fakelangfuse.Observations {
		r := start(t, using(protocol))
		r.langfuse.Become(fakelangfuse.V3)
		got := r.send(spans...)
		for i := range got {
			// Only the OTLP route adds these, and nothing is the same as an empty map.
			delete(got[i].Metadata, "attributes")
			delete(got[i].Metadata, "scope")
			if !priced(got[i]) {
				got[i].Usage, got[i].Cost, got[i].ModelParameters = nil, nil, nil
			}
		}
		return got
	}
	want := stored(ProtocolOTLP)
	require.Len(t, want, 3)
	assert.Equal(t, want, stored(ProtocolIngestion))
}
