package queuefile

import (
	"bytes"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.etcd.io/bbolt"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/config/configretry"
	"go.opentelemetry.io/collector/exporter"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/extension/xextension/storage"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.uber.org/zap"
)

const patience = 2 * time.Minute

var (
	storageID = component.MustNewID("file_storage")
	bucket    = []byte("default")
	errFull   = errors.New("no space left")
)

// boltStorage is file_storage, which the module must not depend on, for one
// client at a time and with faults. The black-box tests use the real one.
type boltStorage struct {
	component.StartFunc
	component.ShutdownFunc
	cfg *boltConfig
	db  *bbolt.DB

	// fails says whether a transaction is to fail. Nil is never.
	fails atomic.Pointer[func([]*storage.Operation) bool]
	// unreadable fails walks too.
	unreadable atomic.Bool
}

type boltConfig struct {
	Directory string
	Timeout   time.Duration
	Recreate  bool
}

func newStorage(t *testing.T) *boltStorage {
	return &boltStorage{cfg: &boltConfig{Directory: t.TempDir(), Timeout: time.Millisecond}}
}

func (s *boltStorage) path() string {
	return filepath.Join(s.cfg.Directory, "exporter_langfuse__traces")
}

func (s *boltStorage) failWhen(fails func([]*storage.Operation) bool) { s.fails.Store(&fails) }

func (s *boltStorage) mend() {
	s.fails.Store(nil)
	s.unreadable.Store(false)
}

func anything([]*storage.Operation) bool { return true }

func anyWrite(ops []*storage.Operation) bool {
	return slices.ContainsFunc(ops, func(op *storage.Operation) bool { return op.Type != storage.Get })
}

func newEntry(ops []*storage.Operation) bool {
	return slices.ContainsFunc(ops, func(op *storage.Operation) bool { return op.Type == storage.Set && op.Key != indexKey })
}

func (s *boltStorage) GetClient(context.Context, component.Kind, component.ID, string) (_ storage.Client, err error) {
	s.db, err = bbolt.Open(s.path(), 0o600, &bbolt.Options{NoSync: true, NoFreelistSync: true, FreelistType: bbolt.FreelistMapType})
	if err != nil {
		return nil, err
	}
	return boltClient{boltStorage: s}, s.db.Update(func(tx *bbolt.Tx) error {
		_, err := tx.CreateBucketIfNotExists(bucket)
		return err
	})
}

type boltClient struct {
	*boltStorage
	storage.Client
}

func (c boltClient) Batch(_ context.Context, ops ...*storage.Operation) error {
	if fails := c.fails.Load(); fails != nil && (*fails)(ops) {
		return errFull
	}
	return c.db.Update(func(tx *bbolt.Tx) (err error) {
		for _, op := range ops {
			switch b, key := tx.Bucket(bucket), []byte(op.Key); op.Type {
			case storage.Get:
				op.Value = bytes.Clone(b.Get(key))
			case storage.Set:
				err = errors.Join(err, b.Put(key, op.Value))
			case storage.Delete:
				err = errors.Join(err, b.Delete(key))
			}
		}
		return err
	})
}

func (c boltClient) Walk(_ context.Context, visit storage.WalkFunc) error {
	if c.unreadable.Load() {
		return errors.New("input/output error")
	}
	return c.db.View(func(tx *bbolt.Tx) error {
		return tx.Bucket(bucket).ForEach(func(key, value []byte) error {
			_, err := visit(string(key), value)
			return err
		})
	})
}

func (c boltClient) Close(context.Context) error { return c.db.Close() }

// queue is the Collector's, behind a Guard.
type queue struct {
	t        *testing.T
	guard    *Guard
	exporter exporter.Traces
	stop     func()

	mu        sync.Mutex
	delivered []string
	fault     error
}

// gate says what becomes of an entry that is handed out.
type gate func() error

func open() error { return nil }

func shut() error { return errors.New("the backend is down") }

func tryStart(t *testing.T, s *boltStorage, pass gate) (*queue, error) {
	q := &queue{t: t}
	q.guard = New(Settings{Storage: storageID, Logger: zap.NewNop(), OnChange: func(fault error) {
		q.mu.Lock()
		defer q.mu.Unlock()
		q.fault = fault
	}})
	cfg := exporterhelper.NewDefaultQueueConfig()
	cfg.StorageID, cfg.NumConsumers, cfg.QueueSize = &storageID, 2, 100
	set := exportertest.NewNopSettings(component.MustNewType("langfuse"))
	set.ID = component.MustNewID("langfuse")
	var err error
	q.exporter, err = exporterhelper.NewTraces(t.Context(), set, cfg, func(_ context.Context, traces ptrace.Traces) error {
		if traces.SpanCount() == 0 {
			return nil
		}
		if err := pass(); err != nil {
			return err
		}
		q.mu.Lock()
		defer q.mu.Unlock()
		q.delivered = append(q.delivered, traces.ResourceSpans().At(0).ScopeSpans().At(0).Spans().At(0).Name())
		return nil
	}, exporterhelper.WithQueue(configoptional.Some(cfg)),
		exporterhelper.WithRetry(configretry.BackOffConfig{Enabled: true, InitialInterval: time.Hour, MaxInterval: time.Hour}))
	require.NoError(t, err)
	q.stop = sync.OnceFunc(func() { require.NoError(t, q.exporter.Shutdown(context.WithoutCancel(t.Context()))) })
	t.Cleanup(q.stop)
	return q, q.guard.Start(t.Context(), guardedHost{storageID: s}, q.exporter)
}

func start(t *testing.T, s *boltStorage, pass gate) *queue {
	q, err := tryStart(t, s, pass)
	require.NoError(t, err)
	return q
}

// offer queues an entry of as many spans as the name has bytes, squared.
func (q *queue) offer(name string) error {
	traces := ptrace.NewTraces()
	spans := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans()
	for range len(name) * len(name) {
		spans.AppendEmpty().SetName(name)
	}
	return q.guard.Offer(q.t.Context(), func(ctx context.Context) error { return q.exporter.ConsumeTraces(ctx, traces) })
}

func (q *queue) state() (delivered []string, fault error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	return slices.Sorted(slices.Values(q.delivered)), q.fault
}

func (q *queue) await(names ...string) {
	q.t.Helper()
	var delivered []string
	require.Eventually(q.t, func() bool {
		delivered, _ = q.state()
		return len(delivered) >= len(names)
	}, patience, time.Millisecond)
	require.ElementsMatch(q.t, names, delivered)
}

// fill leaves entries of many sizes in the file, two of them handed out.
func fill(t *testing.T, s *boltStorage, n int) (names []string) {
	var handedOut atomic.Int64
	q := start(t, s, func() error {
		handedOut.Add(1)
		return shut()
	})
	for i := range n {
		names = append(names, strings.Repeat(string(rune('a'+i%26)), 1+i%23))
		require.NoError(t, q.offer(names[i]))
	}
	require.Eventually(t, func() bool { return handedOut.Load() == 2 }, patience, time.Millisecond)
	q.stop()
	return names
}
