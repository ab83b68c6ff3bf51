package toolspanconnector

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func outcomes(got pmetric.Metrics) sums {
	return sumBy(got, semconv.MetricRunOutcomes, semconv.AgentName, semconv.RunOutcome, semconv.Subagent, semconv.ErrorType)
}

func TestSubagentOwnsItsTokens(t *testing.T) {
	eachWay(t, []span{
		plain(6, 3, 0, 100).chat(30, 3),
		plain(7, 5, 200, 300).chat(400, 40),
		plain(5, 4, 150, 400).agent("sub-1a2b3c4d").with(semconv.ErrorType, "timeout"),
		plain(4, 3, 100, 500).tool("delegate"),
		plain(8, 3, 500, 600).chat(50, 5),
		plain(3, 2, 0, 1000).agent("lead").with(semconv.UsageInput, 480),
		plain(2, 1, 0, 2000).op(semconv.OpInvokeWorkflow).with(semconv.LegacyWorkflowName, "flow"),
		plain(1, 99, 0, 2000).as(ptrace.SpanKindServer),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"lead input": 80, "lead output": 8, "sub input": 400, "sub output": 40},
			sumBy(got, semconv.MetricRunTokens, semconv.AgentName, semconv.LegacyTokenType))
		assert.Equal(t, sums{"flow completed false": 1, "lead completed false": 1, "sub failed true timeout": 1}, outcomes(got))
		assert.Equal(t, sums{"lead": 2, "sub": 1}, sumBy(got, semconv.MetricAgentInferenceCalls, semconv.AgentName))
		assert.Equal(t, sums{"lead": 1, "sub": 0}, sumBy(got, semconv.MetricAgentToolCalls, semconv.AgentName))
		assert.Equal(t, sums{"flow": 2, "lead": 1, "sub": 0.25}, sumBy(got, semconv.MetricAgentDuration, semconv.AgentName))
	})
}

func TestTwoInstrumentationsOfOneRun(t *testing.T) {
	eachWay(t, []span{
		plain(3, 2, 100, 200).chat(30, 3),
		plain(2, 1, 0, 1000).agent("lead").from("framework"),
		plain(4, 1, 1000, 1100).chat(5, 1),
		plain(1, 0, 0, 2000).agent("lead").from("vendor"),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"lead completed false": 1}, outcomes(got))
		assert.Equal(t, sums{"": 1}, sumBy(got, semconv.MetricAgentDuration))
		assert.Equal(t, sums{"": 39}, sumBy(got, semconv.MetricRunTokens))
	})
}

func TestRemoteAgentIsOneRun(t *testing.T) {
	eachWay(t, []span{
		plain(3, 2, 0, 1000).agent("remote").from("server"),
		plain(2, 1, 0, 1500).as(ptrace.SpanKindServer),
		plain(1, 0, 0, 2000).agent("remote").as(ptrace.SpanKindClient),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"remote completed false": 1}, outcomes(got))
		assert.Equal(t, sums{"": 1}, sumBy(got, semconv.MetricAgentDuration))
		assert.Equal(t, sums{"": 2}, sumBy(got, semconv.MetricRemoteAgentDuration))
	})
}

func TestFlagsOverruleTheKindOnWhereTheParentIs(t *testing.T) {
	const localParent, remoteParent = 0x100, 0x300
	eachWay(t, []span{
		plain(3, 2, 0, 100).agent("local"),
		plain(2, 1, 0, 100).as(ptrace.SpanKindConsumer).flagged(localParent),
		plain(5, 4, 100, 200).agent("remote"),
		plain(4, 1, 100, 200).flagged(remoteParent),
		plain(7, 6, 200, 300).agent("unflagged"),
		plain(6, 1, 200, 300).as(ptrace.SpanKindConsumer),
		plain(1, 0, 0, 1000).agent("lead"),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{
			"lead completed false": 1, "local completed true": 1, "remote completed false": 1, "unflagged completed false": 1,
		}, outcomes(got))
	})
}

func TestTurns(t *testing.T) {
	eachWay(t, []span{
		plain(10, 1, 0, 1).step(semconv.StepTurn), plain(1, 0, 0, 2).agent("says").with(semconv.RunTurns, 7),
		plain(20, 22, 2, 3).chat(1, 1), plain(21, 22, 3, 4).chat(1, 1), plain(22, 2, 2, 4).step(semconv.StepTurn), plain(2, 0, 2, 5).agent("steps"),
		plain(30, 3, 5, 6).chat(1, 1), plain(31, 3, 6, 7).chat(1, 1), plain(3, 0, 5, 8).agent("calls"),
	}, func(t *testing.T, got pmetric.Metrics) {
		assert.Equal(t, sums{"says": 7, "steps": 1, "calls": 2}, sumBy(got, semconv.MetricRunTurns, semconv.AgentName))
	})
}

func TestOutcomeWaitsForTheSpansAbove(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t, func(cfg *Config) { cfg.Temporality, cfg.Ledger.MaxWait = TemporalityDelta, 40*time.Second })
		r.send(request(t,
			plain(2, 1, 0, 1).agent("helper"),
			plain(3, 98, 0, 1).agent("orphan").with(semconv.RunOutcome, semconv.OutcomeCancelled),
			plain(4, 99, 0, 1).agent("marked").with(semconv.Subagent, true),
		))
		assert.Equal(t, sums{"marked completed true": 1}, outcomes(r.nextFlush()))
		r.send(request(t, plain(1, 0, 0, 2).agent("lead")))
		assert.Equal(t, sums{"lead completed false": 1, "helper completed true": 1}, outcomes(r.nextFlush()))
		assert.Equal(t, sums{"orphan cancelled false": 1}, outcomes(r.nextFlush()))
	})
}
