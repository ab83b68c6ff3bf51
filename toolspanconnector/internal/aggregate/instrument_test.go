package aggregate

import (
	"runtime"
	"testing"
	"testing/synctest"
	"time"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pmetric"
)

func TestAHandleDoesNotKeepADroppedSeries(t *testing.T) {
	for name, settings := range map[string]Settings{
		"the end of an interval": {Delta: true, MaxSeries: 1},
		"expiry":                 {Expiration: time.Minute, MaxSeries: 1},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				store := NewStore(settings)
				in := store.Register(Definition{Name: "calls"})
				handle, _ := in.Observe(new(Identity), 1, new(Source))
				require.True(t, in.ObserveAgain(handle, 1, new(Source)))
				dropped := weak.Make(in.ordered[0])

				for range 4 {
					require.NoError(t, store.Flush(false, func(pmetric.Metrics) error { return nil }))
					time.Sleep(time.Hour)
				}
				runtime.GC()
				assert.Nil(t, dropped.Value())
				assert.False(t, in.ObserveAgain(handle, 1, new(Source)))
			})
		})
	}
}
