package langfuseexporter

import (
	"context"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/extension/xextension/storage"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

var storageID = component.MustNewID("memory")

// memoryStorage is a host, its storage extension and that one's only client.
type memoryStorage struct {
	component.StartFunc
	component.ShutdownFunc
	mu     sync.Mutex
	values map[string][]byte
	owners []string
	// reads counts the values that were found.
	reads atomic.Int64
}

func (s *memoryStorage) GetExtensions() map[component.ID]component.Component {
	return map[component.ID]component.Component{storageID: s}
}

func (s *memoryStorage) GetClient(_ context.Context, _ component.Kind, id component.ID, name string) (storage.Client, error) {
	s.owners = append(s.owners, id.String()+" "+name)
	return s, nil
}

func (s *memoryStorage) Get(ctx context.Context, key string) ([]byte, error) {
	op := storage.GetOperation(key)
	err := s.Batch(ctx, op)
	return op.Value, err
}

func (s *memoryStorage) Set(ctx context.Context, key string, value []byte) error {
	return s.Batch(ctx, storage.SetOperation(key, value))
}

func (s *memoryStorage) Delete(ctx context.Context, key string) error {
	return s.Batch(ctx, storage.DeleteOperation(key))
}

func (s *memoryStorage) Batch(_ context.Context, ops ...*storage.Operation) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, op := range ops {
		switch op.Type {
		case storage.Get:
			if op.Value = s.values[op.Key]; op.Value != nil {
				s.reads.Add(1)
			}
		case storage.Set:
			s.values[op.Key] = op.Value
		case storage.Delete:
			delete(s.values, op.Key)
		}
	}
	return nil
}

func (*memoryStorage) Close(context.Context) error { return nil }

// The second exporter's ledger is empty, so only the queue can know the bill.
func TestQueuedRecordsKeepTheirBillOverARestart(t *testing.T) {
	host := &memoryStorage{values: map[string][]byte{}}
	persistent := func(cfg *Config) {
		queue := exporterhelper.NewDefaultQueueConfig()
		queue.StorageID, queue.NumConsumers = &storageID, 1
		cfg.QueueConfig = configoptional.Some(queue)
	}
	call := chatCall.with(tokens(70, 7))

	before := startOn(t, host, persistent)
	before.send(span{id: 1, parent: 2, attrs: call})
	billed := before.langfuse.Wait(t, 1)
	before.langfuse.ReplyNext(fakelangfuse.Reply{Status: http.StatusServiceUnavailable, Header: http.Header{"Retry-After": {"60"}}})
	before.send(span{id: 2, attrs: call})
	require.Eventually(t, func() bool { return len(before.langfuse.Requests()) == 2 }, patience, time.Millisecond)
	before.stop()

	resumed := startOn(t, host, persistent).langfuse.Wait(t, 1)
	assert.Equal(t, usage{"input": 70, "output": 7}, billed.Usage())
	assert.Equal(t, spanID(2).String(), resumed[0].ID)
	assert.False(t, priced(resumed[0]))
	assert.Equal(t, []string{"langfuse traces", "langfuse traces"}, host.owners, "queues on disk are found under this name")
}

func TestRecordsOfAnUnknownFormAreNotSent(t *testing.T) {
	r := start(t)
	later := request(span{id: 1, scope: "otelcol-genai/langfuse/observation"}, span{id: 2, scope: "raw", attrs: everyBillingKey})
	later.ResourceSpans().At(0).ScopeSpans().At(0).Scope().SetVersion("2")
	require.NoError(t, r.defaultProject().ConsumeTraces(t.Context(), later))
	assert.Empty(t, r.langfuse.Requests())
	assert.EqualValues(t, 2, r.counted("dropped_spans", "reason", "unknown_form"))
}

func TestConcurrentSendersAndShutdownLoseNothing(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.QueueConfig = configoptional.Some(exporterhelper.NewDefaultQueueConfig()) })
	var senders sync.WaitGroup
	for sender := range uint64(4) {
		senders.Go(func() {
			for i := range uint64(25) {
				assert.NoError(t, r.consume(request(span{id: 1 + sender*25 + i, attrs: chatCall.with(tokens(2, 1))})))
			}
		})
	}
	senders.Wait()
	r.stop()
	assert.Equal(t, usage{"input": 200, "output": 100}, r.langfuse.Observations().Usage())
}
