package genaispan

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type attributes = map[string]any

func spanWith(tb testing.TB, raw attributes) ptrace.Span {
	span := ptrace.NewSpan()
	require.NoError(tb, span.Attributes().FromRaw(raw))
	return span
}

func TestRole(t *testing.T) {
	for name, tc := range map[string]struct {
		attributes attributes
		want       Role
	}{
		"ordinary":             {attributes{"url.path": "/", semconv.ErrorType: "500"}, RoleNone},
		"identity keys only":   {attributes{semconv.AgentName: "a", semconv.LegacySystem: "openai"}, RoleNone},
		"v1.26 model":          {attributes{semconv.RequestModel: "m"}, RoleModel},
		"v1.26 usage":          {attributes{semconv.LegacyUsagePrompt: 3}, RoleModel},
		"migrated, not a call": {attributes{semconv.RequestModel: "m", semconv.Dialect: "d"}, RoleNone},
		"step":                 {attributes{semconv.OperationName: "chat", semconv.StepKind: "wrapper"}, RoleStep},
		"workflow":             {attributes{semconv.OperationName: "invoke_workflow"}, RoleAgent},
		"MCP tool call":        {attributes{semconv.MCPMethodName: "tools/call"}, RoleTool},
		"other MCP method":     {attributes{semconv.MCPMethodName: "tools/list"}, RoleOther},
		"unknown operation":    {attributes{semconv.OperationName: "ponder", semconv.UsageInput: 3}, RoleOther},
	} {
		span := spanWith(t, tc.attributes)
		assert.Equal(t, tc.want, factsOf(span).Role, name)
		assert.True(t, Candidate(span) || tc.want == RoleNone, name)
	}
	assert.False(t, Candidate(spanWith(t, attributes{"url.path": "/"})))
}

func TestCounts(t *testing.T) {
	read := func(value any) Count { return factsOf(spanWith(t, attributes{semconv.UsageInput: value})).Usage.Input }
	for _, value := range []any{64, 64.0, "64", " 64.0"} {
		assert.Equal(t, CountOf(64), read(value), value)
	}
	for _, value := range []any{"n/a", "", "NaN", -1, -0.5, math.NaN(), math.Inf(1), int64(math.MaxInt64), true} {
		assert.False(t, read(value).Known(), value)
	}
	assert.True(t, read(0).Known())
}

func TestOlderNames(t *testing.T) {
	facts := factsOf(spanWith(t, attributes{
		semconv.LegacySystem: "Vertex_AI", semconv.LegacyUsagePrompt: 1, semconv.UsageInput: 50,
		semconv.LegacyUsageCompletion: 7, semconv.LegacyUsageCacheCreation: 33,
	}))
	assert.Equal(t, semconv.ProviderVertex, facts.Provider)
	assert.Equal(t, Usage{Input: CountOf(50), Output: CountOf(7), CacheWrite: CountOf(33)}, facts.Usage)
}

func TestInputThatLeavesOutTheCache(t *testing.T) {
	for _, input := range []int{9, 809} {
		facts := factsOf(spanWith(t, attributes{semconv.UsageInput: input, semconv.UsageCacheRead: 800}))
		assert.Equal(t, CountOf(809), facts.Usage.Input)
	}
}

func TestOutcome(t *testing.T) {
	call := spanWith(t, attributes{semconv.OperationName: "chat", semconv.ErrorType: 429})
	assert.Equal(t, "429", factsOf(call).ErrorType)

	step := spanWith(t, attributes{semconv.StepKind: semconv.StepErrorHandling, semconv.ErrorType: "timeout"})
	assert.False(t, factsOf(step).Failed)

	untyped := spanWith(t, attributes{semconv.OperationName: "chat"})
	untyped.Status().SetCode(ptrace.StatusCodeError)
	assert.True(t, factsOf(untyped).Failed)
	assert.Equal(t, semconv.ErrorTypeOther, factsOf(untyped).ErrorType)
}

func TestTextIsValidUTF8(t *testing.T) {
	facts := factsOf(spanWith(t, attributes{semconv.OperationName: "execute_tool", semconv.ToolName: "a\xffb"}))
	assert.Equal(t, "a\uFFFDb", facts.ToolName)
	assert.Equal(t, "日", Clip("日本語", 4))
}

func TestReadDoesNotAllocate(t *testing.T) {
	span := spanWith(t, attributes{
		semconv.OperationName: "chat", semconv.ProviderName: "openai", semconv.RequestModel: "m",
		semconv.UsageInput: "12", semconv.UsageOutput: 3, semconv.ServerPort: 443, "url.path": "/",
	})
	reader, facts := new(Reader), new(Facts)
	assert.Zero(t, testing.AllocsPerRun(10, func() { reader.Read(span, facts) }))
}

func factsOf(span ptrace.Span) (facts Facts) {
	new(Reader).Read(span, &facts)
	return facts
}
