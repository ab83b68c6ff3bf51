package delivery

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/release"
)

// health is a health route and a clock.
type health struct {
	version string
	asked   int
	now     time.Time
}

func (h *health) server() *server {
	return &server{logger: zap.NewNop(), now: func() time.Time { return h.now }, ask: func(context.Context) release.Version {
		h.asked++
		return release.Parse(h.version)
	}}
}

func TestTheVersionIsAskedForAgain(t *testing.T) {
	h := &health{version: "2.95.11"}
	s := h.server()
	assert.Equal(t, Batch, s.plan(t.Context()).api)

	h.version = "v4.0.0-rc.1"
	assert.Equal(t, Batch, s.plan(t.Context()).api)
	h.now = h.now.Add(recheckInterval)
	assert.Equal(t, OTLP, s.plan(t.Context()).api)

	h.version = "3.40.0"
	s.recheckSoon()
	assert.Equal(t, Batch, s.plan(t.Context()).api)

	h.version = "<html>"
	s.recheckSoon()
	assert.Equal(t, plan{Batch, release.Version{3, 40, 0}}, s.plan(t.Context()), "the last answer stands")
}

func TestAHiddenHealthRouteIsAskedEverLess(t *testing.T) {
	h := &health{}
	s := h.server()
	for range 3600 {
		assert.Equal(t, plan{api: OTLP}, s.plan(t.Context()))
		h.now = h.now.Add(time.Second)
	}
	assert.InDelta(t, 20, h.asked, 2)
}

func TestASwitchOfAPIExpires(t *testing.T) {
	h := &health{version: "3.200.0"}
	s := h.server()
	s.confirmAPI(s.switchAPI(t.Context(), s.plan(t.Context())).api)
	assert.Equal(t, Batch, s.plan(t.Context()).api)
	h.now = h.now.Add(recheckInterval)
	assert.Equal(t, OTLP, s.plan(t.Context()).api)
}
