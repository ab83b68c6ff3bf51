package langfuseexporter

import (
	"context"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
)

func TestARepeatedRequestIsSkippedAndCounted(t *testing.T) {
	for _, library := range []string{"anthropic-sdk-native", "otel-openai", "vercel-ai-v7"} {
		t.Run(library, func(t *testing.T) {
			traces := testtraces.Read(t, filepath.Join("..", "testdata", "traces", "recorded", library), &struct{}{})
			r := start(t)
			require.NoError(t, r.consume(traces))
			require.NoError(t, r.consume(traces))
			assert.Len(t, r.langfuse.Requests(), 1)
			assert.EqualValues(t, traces.SpanCount(), r.counted("skipped_repeats"))
		})
	}
}

func TestARepeatThatInheritsMoreIsStillARepeat(t *testing.T) {
	r, call := start(t), span{id: 2, parent: 1, attrs: chatCall.with(tokens(70, 7))}
	r.send(call)
	r.send(span{id: 1, attrs: agentRun.with(attrs{"session.id": "s-1", "user.id": "u-1"})})
	assert.Len(t, r.send(call), 2)
}

func TestAChangedRecordOfASpanIsSent(t *testing.T) {
	later := func(s ptrace.Span) { s.SetEndTimestamp(s.EndTimestamp() + pcommon.Timestamp(time.Second)) }
	for name, tt := range map[string]struct{ first, then span }{
		"output":         {span{id: 2, parent: 1, attrs: toolCall}, span{id: 2, parent: 1, attrs: toolCall.with(exchange("in", "out"))}},
		"metadata":       {span{id: 2, parent: 1, attrs: toolCall}, span{id: 2, parent: 1, attrs: toolCall.with(attrs{"langfuse.observation.metadata.region": "eu"})}},
		"usage":          {span{id: 2, parent: 1, attrs: chatCall}, span{id: 2, parent: 1, attrs: chatCall.with(tokens(70, 7))}},
		"end":            {span{id: 2, parent: 1}, span{id: 2, parent: 1, edit: later}},
		"name":           {span{id: 2, parent: 1}, span{id: 2, parent: 1, edit: named("renamed")}},
		"user of a root": {span{id: 1}, span{id: 1, attrs: attrs{"user.id": "u-1"}}},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t)
			r.send(tt.first)
			assert.Len(t, r.send(tt.then), 2)
		})
	}
}

func TestAScoreIsSentEachTimeItChanges(t *testing.T) {
	r := start(t)
	for _, value := range []float64{1, 1, 0, 0, 1} {
		r.log(evaluation("liked").with(attrs{"langfuse.score.id": "feedback-1", "gen_ai.evaluation.score.value": value}))
	}
	var values []any
	for _, score := range r.langfuse.Scores() {
		values = append(values, score.Value)
	}
	assert.Equal(t, []any{1.0, 0.0, 1.0}, values)

	r.log(evaluation("without an id"))
	r.log(evaluation("without an id"))
	assert.Len(t, r.langfuse.Scores(), 4)
}

func TestRecordsThatWereDroppedCanComeAgain(t *testing.T) {
	call := span{id: 1, attrs: attrs{"agentic.input": strings.Repeat("x", 5000)}, edit: named("POISON")}
	for reason, status := range map[string]int{"retries_exhausted": http.StatusServiceUnavailable, "rejected": http.StatusRequestEntityTooLarge} {
		t.Run(reason, func(t *testing.T) {
			r := start(t, queued, noRetries)
			r.langfuse.RefuseContaining("POISON", status)
			r.send(call)
			require.Eventually(t, func() bool { return r.counted("dropped_spans", "reason", reason) == 1 }, patience, time.Millisecond)
			r.langfuse.ReplyWhen(nil)
			r.send(call)
			r.stop()
			assert.Len(t, r.langfuse.Observations(), 1)
		})
	}
}

func TestWithoutAQueueOnlyWhatFailedIsSentAgain(t *testing.T) {
	r := start(t, noRetries)
	r.langfuse.Become(fakelangfuse.V2)
	r.langfuse.FailEvent(spanID(2).String(), http.StatusInternalServerError)
	require.Error(t, r.consume(request(calls(1, 3)...)))
	assert.Equal(t, []uint64{1, 2, 3}, ids(t, r.send(calls(1, 3)...)))
}

func TestConcurrentCopiesAreSentOnce(t *testing.T) {
	r := start(t, queued)
	var senders sync.WaitGroup
	for range 8 {
		senders.Go(func() {
			for _, call := range calls(1, 50) {
				assert.NoError(t, r.consume(request(call)))
			}
		})
	}
	senders.Wait()
	r.stop()
	assert.Len(t, ids(t, r.langfuse.Observations()), 50)
}

func TestACopyIsNotAcknowledgedWhileTheFirstMayFail(t *testing.T) {
	r := start(t)
	r.langfuse.ReplyNext(fakelangfuse.Reply{Hang: true})
	ctx, giveUp := context.WithCancel(t.Context())
	first, second := make(chan error), make(chan error)
	go func() { first <- r.exporter.ConsumeTraces(ctx, request(calls(1, 1)...)) }()
	r.awaitRequests(1)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	require.Error(t, r.exporter.ConsumeTraces(ended, request(calls(1, 1)...)))
	go func() { second <- r.consume(request(calls(1, 1)...)) }()
	giveUp()
	require.Error(t, <-first)
	require.NoError(t, <-second)
	assert.Len(t, r.langfuse.Observations(), 1)
}

func TestARequestLargerThanTheQueueGetsThroughInParts(t *testing.T) {
	r := start(t, queued, func(cfg *Config) {
		cfg.QueueConfig.Get().Sizer, cfg.QueueConfig.Get().QueueSize = exporterhelper.RequestSizerTypeBytes, 5000
	})
	require.Eventually(t, func() bool { return r.consume(request(calls(1, 100)...)) == nil }, patience, time.Millisecond)
	r.stop()
	assert.Len(t, ids(t, r.langfuse.Observations()), 100)
}
