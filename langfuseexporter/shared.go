package langfuseexporter

import (
	"context"
	"sync"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/exporter"
)

// sharedExporters gives the traces and the logs pipelines of one configured
// exporter the same instance. Two would open each stored queue twice, and a
// score could not follow its span.
type sharedExporters struct {
	mu   sync.Mutex
	open map[sharedKey]*sharedExporter
}

type sharedKey struct {
	id  component.ID
	cfg *Config
}

type sharedExporter struct {
	*langfuseExporter
	// handles is guarded by the mutex of sharedExporters.
	handles  int
	started  sync.Once
	startErr error
}

// handle is one signal's hold on an exporter, which runs from the first Start
// to the last Shutdown.
type handle struct {
	*sharedExporter
	// release reports whether this was the last handle.
	release  func() bool
	released sync.Once
}

func (s *sharedExporters) acquire(ctx context.Context, set exporter.Settings, cfg *Config) (*handle, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	key := sharedKey{set.ID, cfg}
	shared := s.open[key]
	if shared == nil {
		e, err := newExporter(ctx, set, cfg)
		if err != nil {
			return nil, err
		}
		shared = &sharedExporter{langfuseExporter: e}
		s.open[key] = shared
	}
	shared.handles++
	return &handle{sharedExporter: shared, release: func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		if shared.handles--; shared.handles == 0 {
			delete(s.open, key)
		}
		return shared.handles == 0
	}}, nil
}

func (h *handle) Start(ctx context.Context, host component.Host) error {
	h.started.Do(func() { h.startErr = h.start(ctx, host) })
	return h.startErr
}

func (h *handle) Shutdown(ctx context.Context) (err error) {
	h.released.Do(func() {
		if h.release() {
			err = h.shutdown(ctx)
		}
	})
	return err
}

// Capabilities are not the queue's: its batcher changes only our records.
func (*handle) Capabilities() consumer.Capabilities {
	return consumer.Capabilities{MutatesData: false}
}
