// Package shared gives the pipelines of all signals one instance of a
// configured component, where the Collector would create one for each signal.
package shared

import (
	"context"
	"errors"
	"sync"

	"go.opentelemetry.io/collector/component"
)

// Instances holds those that are in use. The zero value is ready.
type Instances[C component.Component] struct {
	mu   sync.Mutex
	open map[key]*instance[C]
}

// key has the config, which is a pointer, because a reload brings the same id again.
type key struct {
	id  component.ID
	cfg component.Config
}

type instance[C component.Component] struct {
	component C
	// handles is guarded by the mutex of Instances.
	handles  int
	started  sync.Once
	startErr error
}

// Handle is one signal's use of an instance, which runs from the first Start to
// the last Shutdown.
type Handle[C component.Component] struct {
	instance *instance[C]
	// release reports whether this was the last handle.
	release  func() bool
	released sync.Once
}

// Acquire returns a handle on the instance of a config, which create makes if there is none.
func (s *Instances[C]) Acquire(id component.ID, cfg component.Config, create func() (C, error)) (*Handle[C], error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	at := key{id, cfg}
	shared := s.open[at]
	if shared == nil {
		created, err := create()
		if err != nil {
			return nil, err
		}
		if s.open == nil {
			s.open = map[key]*instance[C]{}
		}
		shared = &instance[C]{component: created}
		s.open[at] = shared
	}
	shared.handles++
	return &Handle[C]{instance: shared, release: func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		if shared.handles--; shared.handles == 0 {
			delete(s.open, at)
		}
		return shared.handles == 0
	}}, nil
}

// Component returns the instance.
func (h *Handle[C]) Component() C { return h.instance.component }

// Start implements component.Component.
func (h *Handle[C]) Start(ctx context.Context, host component.Host) error {
	h.instance.started.Do(func() { h.instance.startErr = h.Component().Start(ctx, host) })
	return h.instance.startErr
}

// Shutdown implements component.Component.
func (h *Handle[C]) Shutdown(ctx context.Context) (err error) {
	h.released.Do(func() {
		if h.release() {
			err = h.Component().Shutdown(ctx)
		}
	})
	return err
}

// FlushingHandle is a Handle that stops its instance with the first Shutdown, which the instance must
// take more than once. By the last, the Collector may have stopped the components that it flushes to.
type FlushingHandle[C component.Component] struct{ *Handle[C] }

// Shutdown implements component.Component.
func (h FlushingHandle[C]) Shutdown(ctx context.Context) error {
	return errors.Join(h.Component().Shutdown(ctx), h.Handle.Shutdown(ctx))
}
