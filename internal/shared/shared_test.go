package shared

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
)

// failing counts its calls, and fails each so that a test sees who gets the error.
type failing struct{ starts, shutdowns int }

func (f *failing) Start(context.Context, component.Host) error { f.starts++; return assert.AnError }
func (f *failing) Shutdown(context.Context) error              { f.shutdowns++; return assert.AnError }

func TestAnInstanceRunsFromTheFirstStartToTheLastShutdown(t *testing.T) {
	var instances Instances[*failing]
	acquire := func(name string, cfg *int) *Handle[*failing] {
		handle, err := instances.Acquire(component.MustNewID(name), cfg, func() (*failing, error) { return new(failing), nil })
		require.NoError(t, err)
		return handle
	}
	cfg := new(int)
	_, err := instances.Acquire(component.MustNewID("a"), cfg, func() (*failing, error) { return nil, assert.AnError })
	require.ErrorIs(t, err, assert.AnError)

	traces, logs := acquire("a", cfg), acquire("a", cfg)
	instance := traces.Component()
	assert.Same(t, instance, logs.Component())
	assert.NotSame(t, instance, acquire("b", cfg).Component(), "another id")
	assert.NotSame(t, instance, acquire("a", new(int)).Component(), "a reloaded config")

	require.ErrorIs(t, traces.Start(t.Context(), nil), assert.AnError)
	require.ErrorIs(t, logs.Start(t.Context(), nil), assert.AnError)
	require.NoError(t, traces.Shutdown(t.Context()))
	require.NoError(t, traces.Shutdown(t.Context()), "a handle is released once")
	assert.Equal(t, &failing{starts: 1}, instance)

	require.ErrorIs(t, logs.Shutdown(t.Context()), assert.AnError)
	assert.Equal(t, &failing{starts: 1, shutdowns: 1}, instance)
	assert.NotSame(t, instance, acquire("a", cfg).Component(), "after its shutdown")
}
