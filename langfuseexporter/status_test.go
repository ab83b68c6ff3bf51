package langfuseexporter

import (
	"net/http"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componentstatus"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

// statusHost keeps what is reported to it.
type statusHost struct {
	component.Host
	mu     sync.Mutex
	events []*componentstatus.Event
}

func (h *statusHost) Report(event *componentstatus.Event) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.events = append(h.events, event)
}

// reports has the text of each recoverable error, and the name of each other status.
func (h *statusHost) reports() (texts []string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for _, event := range h.events {
		if event.Status() == componentstatus.StatusRecoverableError {
			texts = append(texts, event.Err().Error())
		} else {
			texts = append(texts, event.Status().String())
		}
	}
	return texts
}

func TestStatusIsAnErrorUntilAllProjectsDeliver(t *testing.T) {
	acme, bolt, routed := tenants(t)
	host := &statusHost{Host: componenttest.NewNopHost()}
	r := startOn(t, host, routed, noRetries)
	send := func(id uint64, name string) error {
		return r.consume(request(span{id: id, attrs: chatCall.with(tenant(name))}))
	}
	acme.ReplyNext(slices.Repeat([]fakelangfuse.Reply{{Status: http.StatusServiceUnavailable}}, 2)...)
	bolt.ReplyNext(fakelangfuse.Reply{Status: http.StatusTooManyRequests})

	require.Error(t, send(1, "acme"))
	require.Error(t, send(1, "acme"))
	require.Error(t, send(2, "bolt"))
	require.NoError(t, send(3, "other"))
	require.NoError(t, send(1, "acme"))
	require.NoError(t, send(2, "bolt"))

	reports := host.reports()
	require.Len(t, reports, 4)
	assert.Regexp(t, `^langfuse/.*@acme: .* 503 .*$`, reports[0])
	assert.Regexp(t, `@acme: .*\n.*@bolt: .* 429 `, reports[1])
	assert.Regexp(t, `^langfuse/.*@bolt: .*$`, reports[2])
	assert.Equal(t, "StatusOK", reports[3])
}

func TestEachSignalGetsTheStatusWhileItRuns(t *testing.T) {
	server := fakelangfuse.New(t)
	factory, set, cfg := NewFactory(), exportertest.NewNopSettings(metadata.Type), testConfig(server.URL)
	noRetries(cfg)
	traces, err := factory.CreateTraces(t.Context(), set, cfg)
	require.NoError(t, err)
	logs, err := factory.CreateLogs(t.Context(), set, cfg)
	require.NoError(t, err)
	ofTraces, ofLogs := &statusHost{Host: componenttest.NewNopHost()}, &statusHost{Host: componenttest.NewNopHost()}
	unauthorized := fakelangfuse.Reply{Status: http.StatusUnauthorized}

	require.NoError(t, traces.Start(t.Context(), ofTraces))
	server.ReplyNext(unauthorized)
	require.Error(t, traces.ConsumeTraces(t.Context(), request(span{id: 1})))
	require.NoError(t, logs.Start(t.Context(), ofLogs))
	require.NoError(t, traces.ConsumeTraces(t.Context(), request(span{id: 1})))
	require.Len(t, ofTraces.reports(), 2)
	assert.Equal(t, ofTraces.reports(), ofLogs.reports())

	require.NoError(t, logs.Shutdown(t.Context()))
	server.ReplyNext(unauthorized)
	require.Error(t, traces.ConsumeTraces(t.Context(), request(span{id: 2})))
	require.NoError(t, traces.Shutdown(t.Context()))
	assert.Len(t, ofTraces.reports(), 3)
	assert.Len(t, ofLogs.reports(), 2)
}

func TestAnOutageIsLoggedOnce(t *testing.T) {
	r := start(t)
	r.langfuse.ReplyNext(slices.Repeat([]fakelangfuse.Reply{{Status: http.StatusBadGateway}}, 10)...)
	r.send(span{id: 1})
	assert.Equal(t, 1, r.logs.FilterLevelExact(zap.WarnLevel).Len())
	assert.Zero(t, r.logs.FilterLevelExact(zap.InfoLevel).FilterFieldKey("error").Len())
}
