package toolspanconnector

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func TestDuplicatesRepeatNoMark(t *testing.T) {
	marked := func(s span) span {
		return s.with(semconv.Attempt, 2).with(semconv.FallbackUsed, true).with(semconv.ResponseTimeToFirstChunk, 0.5).with(semconv.ContextUtilization, 0.25)
	}
	eachWay(t, []span{
		plain(5, 4, 1, 2).chat(5, 1),
		marked(plain(4, 3, 0, 3).chat(5, 1)),
		marked(plain(3, 2, 0, 4).chat(5, 1)),
		marked(plain(2, 1, 0, 5).step(semconv.StepWrapper)),
		plain(6, 1, 5, 6).chat(5, 1).with(semconv.Attempt, 1),
		plain(7, 1, 6, 7).step(semconv.StepRetry),
		plain(8, 1, 7, 8).step(semconv.StepCompaction),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"chat": 1, "retry": 1}, sumBy(got, semconv.MetricRetries, semconv.OperationName, semconv.StepKind))
		assert.Equal(t, sums{"": 1}, sumBy(got, semconv.MetricFallbacks))
		assert.Equal(t, sums{"": 0.5}, sumBy(got, semconv.MetricInferenceFirstChunk))
		assert.Equal(t, sums{"": 0.25}, sumBy(got, semconv.MetricContextUtilization))
		assert.Equal(t, sums{"": 1}, sumBy(got, semconv.MetricCompactions))
	})
}

func TestUsageIsMissingOnlyIfNoSpanOfTheCallHasIt(t *testing.T) {
	call := func(id uint64, parent uint64, start int64, model string) span {
		return plain(id, parent, start, start+1).op(semconv.OpChat).with(semconv.RequestModel, model)
	}
	eachWay(t, []span{
		call(3, 2, 0, "wrapped"), call(2, 1, 0, "wrapped").chat(5, 1),
		call(4, 1, 10, "silent"), call(5, 1, 20, "zeros").chat(0, 0),
		call(6, 1, 30, "failed").with(semconv.ErrorType, "429"),
		plain(1, 0, 0, 40),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"silent": 1, "zeros": 1}, sumBy(got, semconv.MetricUsageMissing, semconv.RequestModel))
	})
}

func TestDecisions(t *testing.T) {
	block := attributes{semconv.GuardrailDecision: "block", semconv.GuardrailName: "pii"}
	allow := attributes{semconv.EgressDecision: "allow", semconv.ServerAddress: "example.com"}
	eachWay(t, []span{
		plain(2, 1, 0, 1).step(semconv.StepGuardrail).with(semconv.GuardrailDecision, "block").noting(block),
		plain(3, 1, 0, 1).step(semconv.StepGuardrail).with(semconv.GuardrailDecision, "free text"),
		plain(4, 1, 0, 1).tool("fetch").noting(allow, allow),
		plain(5, 1, 0, 1).noting(attributes{semconv.EgressDecision: "block"}),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"block pii": 1, "other": 1}, sumBy(got, semconv.MetricGuardrailDecisions, semconv.GuardrailDecision, semconv.GuardrailName))
		assert.Equal(t, sums{"allow": 2, "block": 1}, sumBy(got, semconv.MetricEgressDecisions, semconv.EgressDecision, semconv.ServerAddress))
	})
}

func TestMCPRetrievalAndMemory(t *testing.T) {
	mcp := func(s span, method string) span {
		return s.with(semconv.MCPMethodName, method).with(semconv.NetworkTransport, "pipe")
	}
	eachWay(t, []span{
		mcp(plain(3, 2, 0, 1000).tool("read"), "tools/call").as(ptrace.SpanKindServer),
		mcp(plain(2, 1, 0, 2000).tool("read"), "tools/call").as(ptrace.SpanKindClient),
		mcp(plain(4, 1, 0, 500), "tools/list").as(ptrace.SpanKindClient),
		plain(6, 5, 0, 100).op(semconv.OpRetrieval).as(ptrace.SpanKindClient),
		plain(5, 1, 0, 250).op(semconv.OpRetrieval),
		plain(7, 1, 0, 250).op("search_memory"),
		plain(8, 1, 0, 250).op(semconv.OpPlan),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"tools/call pipe": 2, "tools/list pipe": 0.5}, sumBy(got, semconv.MetricMCPClientDuration, semconv.MCPMethodName, semconv.NetworkTransport))
		assert.Equal(t, sums{"read": 1}, sumBy(got, semconv.MetricMCPServerDuration, semconv.ToolName))
		assert.Equal(t, sums{"read": 1}, sumBy(got, semconv.MetricToolDuration, semconv.ToolName))
		assert.Equal(t, sums{"": 0.25}, sumBy(got, semconv.MetricRetrievalDuration))
		assert.Equal(t, sums{"search_memory": 0.25}, sumBy(got, semconv.MetricOperationDuration, semconv.OperationName))
	})
}

func TestMetricSwitchedOff(t *testing.T) {
	r := start(t, func(cfg *Config) {
		cfg.Metrics = map[string]MetricConfig{semconv.MetricUsageInput: {Enabled: new(false)}, semconv.MetricUsageOutput: {}}
	})
	r.send(oneSpan(t, 1, chat(7)))
	got := r.finish()
	assert.Empty(t, sumBy(got, semconv.MetricUsageInput))
	assert.Equal(t, sums{"": 1}, sumBy(got, semconv.MetricUsageOutput))
}

func TestDimensions(t *testing.T) {
	traces := request(t,
		plain(1, 0, 0, 1).chat(1, 1).with("tenant.id", "span"), plain(2, 0, 1, 2).chat(2, 1), plain(3, 0, 2, 3).chat(4, 1).with("beta", true),
		plain(4, 0, 3, 4).chat(8, 1).with("tenant.id", attributes{"nested": "value"}),
	)
	for i := range 2 {
		traces.ResourceSpans().At(i).Resource().Attributes().PutStr("tenant.id", "resource")
	}
	r := start(t, func(cfg *Config) {
		cfg.Dimensions = []DimensionConfig{{Name: "tenant.id", Default: "none"}, {Name: "beta"}}
	})
	r.send(traces)
	assert.Equal(t, sums{"span": 1, "resource": 2, "none true": 4, "none": 8}, sumBy(r.finish(), semconv.MetricUsageInput, "tenant.id", "beta"))
}

func TestIgnoredScopeLeavesTheTreeWhole(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.IgnoreScopes = []string{"*/gateway*"} })
	r.send(request(t,
		plain(3, 2, 0, 1).chat(7, 1), plain(2, 1, 0, 2).chat(900, 90).from("example.com/acme/gateway.v2"), plain(1, 0, 0, 3).agent("lead"),
	))
	got := r.finish()
	assert.Equal(t, sums{"": 7}, sumBy(got, semconv.MetricUsageInput))
	assert.Equal(t, sums{"": 8}, sumBy(got, semconv.MetricRunTokens))
}
