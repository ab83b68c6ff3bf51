package nearby_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
)

func trace(n int) pcommon.TraceID { return pcommon.TraceID{1, byte(n), byte(n >> 8), byte(n >> 16)} }

func TestARunIsRememberedWhileItGoesOnAndOthersAreForgotten(t *testing.T) {
	const idle, running = 0, 1
	open, failed := nearby.Trace{Limit: policy.Open, OfRules: policy.Open}, nearby.Trace{Failed: true}
	m := nearby.New()
	assert.True(t, m.IsEmpty())
	m.AddTrace(trace(idle), open)
	m.AddTrace(trace(running), failed)
	for n := 2; n <= 2*nearby.MaxTraces+2; n++ {
		m.AddTrace(trace(n), open)
		if n%nearby.MaxTraces == 0 {
			m.AddTrace(trace(running), open)
		}
		if n == nearby.MaxTraces {
			_, found := m.Trace(trace(idle))
			assert.True(t, found)
		}
	}
	_, found := m.Trace(trace(idle))
	assert.False(t, found)
	limit, found := m.Trace(trace(running))
	assert.True(t, found)
	assert.Equal(t, failed, limit, "the strictest stays")
}
