package tests

import (
	"net/http"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/twmb/franz-go/pkg/kgo"
	"github.com/twmb/franz-go/pkg/kmsg"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func (s *tiers) sendCalls(t *testing.T, first, last uint64, traceOf func(uint64) uint64) []string {
	t.Helper()
	request, ids := numberedCalls(t, first, last, traceOf)
	require.NoError(t, s.edge.SendTraces(t.Context(), request))
	return ids
}

func TestKafkaWorkerEndsWithoutLosingASpan(t *testing.T) {
	stop := func(t *testing.T, worker *harness.Collector) { require.NoError(t, worker.Stop()) }
	kill := func(_ *testing.T, worker *harness.Collector) { worker.Close() }
	for name, tt := range map[string]struct {
		end   func(*testing.T, *harness.Collector)
		reply fakelangfuse.Reply
	}{
		"stopped in a request":    {stop, fakelangfuse.Reply{Hang: true}},
		"stopped between retries": {stop, fakelangfuse.Reply{Status: http.StatusServiceUnavailable}},
		"killed":                  {kill, fakelangfuse.Reply{Hang: true}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := startTiers(t)
			first, _ := s.startWorkers(t)
			ids := s.sendCalls(t, 1, 100, traceEach)
			s.broker.awaitCommitted(t)

			// From here on, the first worker reads spans that it can never deliver.
			var stuck atomic.Bool
			s.langfuse.ReplyWhen(func(request fakelangfuse.Request) *fakelangfuse.Reply {
				if request.Header.Get(workerHeader) != "first" {
					return nil
				}
				stuck.Store(true)
				return &tt.reply
			})
			ids = append(ids, s.sendCalls(t, 101, 200, traceEach)...)
			require.Eventually(t, stuck.Load, kafkaPatience, kafkaPoll)
			s.broker.awaitHeartbeats(t)
			require.Less(t, len(s.observationIDs()), len(ids))

			tt.end(t, first)
			ids = append(ids, s.sendCalls(t, 201, 300, traceEach)...)
			s.broker.awaitCommitted(t)
			assert.Equal(t, ids, s.observationIDs())
		})
	}
}

// awaitHeartbeats gives a worker that commits too early the time to do so.
func (b *broker) awaitHeartbeats(t *testing.T) {
	t.Helper()
	const threeFromEachMember = 12
	var heartbeats atomic.Int64
	b.ControlKey(kmsg.Heartbeat.Int16(), func(kmsg.Request) (kmsg.Response, error, bool) {
		heartbeats.Add(1)
		return nil, nil, false
	})
	require.Eventually(t, func() bool { return heartbeats.Load() >= threeFromEachMember }, kafkaPatience, kafkaPoll)
}

func TestKafkaWorkerRetriesWhatThePipelineRefuses(t *testing.T) {
	t.Parallel()
	s := startTiers(t)
	unavailable := fakelangfuse.Reply{Status: http.StatusServiceUnavailable}
	s.langfuse.ReplyNext(unavailable, unavailable)
	ids := s.sendCalls(t, 1, 3, oneTrace)
	// Without retries of its own, the exporter refuses as memory_limiter would.
	worker := s.startWorker(t, "only", "exporters::langfuse::retry_on_failure::enabled: false")
	s.broker.awaitCommitted(t)

	assert.Equal(t, ids, s.observationIDs())
	assert.EqualValues(t, len(ids), finish(t, worker).metrics.Usage().Calls, "a retry counts once")
}

func TestKafkaWorkerWaitsOutWrongKeys(t *testing.T) {
	t.Parallel()
	s := startTiers(t)
	s.langfuse.ReplyWhen(always(fakelangfuse.Reply{Status: http.StatusUnauthorized}))
	ids := s.sendCalls(t, 1, 3, oneTrace)
	awaitRequests(t, s.startWorker(t, "only"), s.langfuse, 2)
	s.langfuse.ReplyWhen(nil)
	s.broker.awaitCommitted(t)
	assert.Equal(t, ids, s.observationIDs())
}

func TestKafkaWorkerSkipsPoisonRecords(t *testing.T) {
	t.Parallel()
	s := startTiers(t)
	const spanIDField = "\x12\x08"
	poison := numberedSpanID(1)
	s.langfuse.RefuseContaining(spanIDField+string(poison[:]), http.StatusBadRequest)
	s.sendCalls(t, 1, 1, oneTrace)
	rejected := s.broker.records(t, spansTopic)[0]
	garbage := &kgo.Record{Topic: spansTopic, Partition: rejected.Partition, Value: []byte("not OTLP")}
	writer := s.broker.client(t, kgo.RecordPartitioner(kgo.ManualPartitioner()))
	require.NoError(t, writer.ProduceSync(t.Context(), garbage).FirstErr())
	behind := s.sendCalls(t, 2, 3, oneTrace)

	worker := s.startWorker(t, "only")
	s.broker.awaitCommitted(t)
	assert.Equal(t, behind, s.observationIDs())
	assert.Len(t, captures(`skipping due to message_marking.*"offset": (\d+)`, worker.Log()), 2, "each skip is logged")
}

func TestKafkaEdgeAsksEveryReplica(t *testing.T) {
	t.Parallel()
	s := startTiers(t)
	var acks atomic.Int32
	s.broker.ControlKey(kmsg.Produce.Int16(), func(request kmsg.Request) (kmsg.Response, error, bool) {
		acks.Store(int32(request.(*kmsg.ProduceRequest).Acks))
		return nil, nil, false
	})
	s.sendCalls(t, 1, 1, oneTrace)
	assert.EqualValues(t, -1, acks.Load())
}

func TestKafkaEdgeRefusesWhatKafkaDoesNotHave(t *testing.T) {
	for name, tt := range map[string]struct {
		overlay string
		answer  string
		stored  int
	}{
		"to be sent again": {"exporters::kafka: {timeout: 500ms, traces: {topic: missing}}", "503 Service Unavailable", 0},
		"too large":        {"exporters::kafka::producer::max_message_bytes: 10000", "500 Internal Server Error.*MESSAGE_TOO_LARGE", 1},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := startTiers(t, tt.overlay)
			// The first call has a trace, and so a record, of its own.
			request, _ := numberedCalls(t, 1, 100, func(call uint64) uint64 { return min(call, 2) })
			err := s.edge.SendTraces(t.Context(), request)
			require.Error(t, err)
			assert.Regexp(t, tt.answer, err.Error())
			assert.Len(t, s.broker.records(t, spansTopic), tt.stored)
		})
	}
}
