package langfuseexporter

import (
	"context"
	"errors"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/exporter/exportertest"
	"go.opentelemetry.io/collector/extension/xextension/storage"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/metadata"
)

func tenant(name string) attrs { return attrs{"tenant.id": name} }

func noDefault(cfg *Config) { cfg.PublicKey, cfg.SecretKey = "", "" }

// tenants gives two projects their own servers. The rig's is the default.
func tenants(t *testing.T) (acme, bolt *fakelangfuse.Server, configure func(*Config)) {
	acme, bolt = fakelangfuse.New(t), fakelangfuse.New(t)
	return acme, bolt, func(cfg *Config) {
		cfg.Spans, cfg.RoutingAttribute = SpanSelectionGenAI, "tenant.id"
		cfg.Projects = []ProjectConfig{
			{Name: "acme", Endpoint: acme.URL, PublicKey: fakelangfuse.PublicKey, SecretKey: fakelangfuse.SecretKey},
			{Name: "bolt", Values: []string{"bolt", "7"}, Endpoint: bolt.URL, PublicKey: fakelangfuse.PublicKey, SecretKey: fakelangfuse.SecretKey},
		}
	}
}

func TestAttributeChoosesTheProject(t *testing.T) {
	spans := []span{
		{id: 1, attrs: chatCall, resource: tenant("acme")},
		{id: 2, attrs: chatCall.with(attrs{"tenant.id": 7}), resource: tenant("acme")},
		{id: 3, attrs: chatCall.with(tenant("stranger")), resource: tenant("acme")},
		{id: 4, attrs: chatCall},
	}
	acme, bolt, routed := tenants(t)
	assert.Equal(t, []uint64{3, 4}, ids(t, start(t, routed).send(spans...)))
	assert.Equal(t, []uint64{1}, ids(t, acme.Observations()))
	assert.Equal(t, []uint64{2}, ids(t, bolt.Observations()))

	acme, bolt, routed = tenants(t)
	r := start(t, routed, noDefault)
	assert.Empty(t, r.send(spans...))
	assert.Equal(t, []uint64{1, 2}, ids(t, append(acme.Observations(), bolt.Observations()...)))
	assert.EqualValues(t, 2, r.counted("dropped_spans", "reason", "no_project"))
}

func TestRelativesFollowTheTenant(t *testing.T) {
	acme, bolt, routed := tenants(t)
	r := start(t, routed)
	r.send(span{id: 4, parent: 3, attrs: chatCall}, span{id: 3, parent: 2, attrs: agentRun.with(tenant("acme"))})
	r.send(span{id: 5, parent: 3, attrs: toolCall})
	r.send(span{id: 2, parent: 1})
	assert.Empty(t, r.send(span{id: 1}))
	assert.Equal(t, []uint64{1, 2, 3, 4, 5}, ids(t, acme.Observations()))
	assert.Empty(t, bolt.Requests())
}

func TestNothingCrossesBetweenTenantsOfOneTrace(t *testing.T) {
	secret := func(name string) attrs {
		return tenant(name).with(exchange(name+"-in", name+"-out")).with(attrs{"user.id": name + "-user"})
	}
	for _, order := range permutations([]span{
		{id: 1, attrs: attrs{"url.query": "shared-query"}},
		{id: 2, parent: 1, attrs: agentRun.with(secret("acme")), edit: named("acme-run")},
		{id: 3, parent: 1, attrs: chatCall.with(secret("bolt"))},
		{id: 4, parent: 2, attrs: chatCall.with(tenant("bolt"))},
	}) {
		for _, apart := range []bool{false, true} {
			acme, bolt, routed := tenants(t)
			r := start(t, routed, noDefault)
			if apart {
				for _, s := range order {
					r.send(s)
				}
			} else {
				r.send(order...)
				assert.Empty(t, byID(t, bolt.Observations())[4].ParentID, "its parent is another tenant's")
				assert.NotContains(t, string(bolt.Requests()[0].Body), "shared-query")
			}
			require.Equal(t, []uint64{1, 2}, ids(t, acme.Observations()), order)
			require.Equal(t, []uint64{1, 3, 4}, ids(t, bolt.Observations()), order)
			for other, server := range map[string]*fakelangfuse.Server{"bolt": acme, "acme": bolt} {
				for _, sent := range server.Requests() {
					assert.NotContains(t, string(sent.Body), other)
				}
			}
		}
	}
}

func TestFullQueueNeitherHoldsUpNorDuplicatesAnotherProject(t *testing.T) {
	acme, bolt, routed := tenants(t)
	r := start(t, routed, func(cfg *Config) {
		queue := exporterhelper.NewDefaultQueueConfig()
		queue.QueueSize, queue.NumConsumers = 1, 1
		cfg.QueueConfig = configoptional.Some(queue)
	})
	bolt.ReplyNext(fakelangfuse.Reply{Status: http.StatusTooManyRequests, Header: http.Header{"Retry-After": {"2"}}})
	r.send(span{id: 1, attrs: chatCall.with(tenant("bolt"))})

	both := []span{{id: 2, attrs: chatCall.with(tenant("bolt"))}, {id: 3, attrs: chatCall.with(tenant("acme"))}}
	refusal := r.consume(request(both...))
	require.ErrorIs(t, refusal, exporterhelper.ErrQueueIsFull)
	assert.False(t, consumererror.IsPermanent(refusal))
	acme.Wait(t, 1)

	require.Eventually(t, func() bool { return r.consume(request(both...)) == nil }, patience, 50*time.Millisecond)
	r.stop()
	assert.Equal(t, []uint64{3}, ids(t, acme.Observations()))
	assert.Equal(t, []uint64{1, 2}, ids(t, bolt.Observations()))
}

func TestFinalErrorOfOneProjectLeavesTheRetryToAnother(t *testing.T) {
	acme, bolt, routed := tenants(t)
	r := start(t, routed, noRetries)
	acme.RefuseContaining("gpt-4o", http.StatusBadRequest)
	bolt.ReplyNext(fakelangfuse.Reply{Status: http.StatusServiceUnavailable})
	both := []span{{id: 1, attrs: chatCall.with(tenant("acme"))}, {id: 2, attrs: chatCall.with(tenant("bolt"))}}

	err := r.consume(request(both...))
	require.Error(t, err)
	assert.False(t, consumererror.IsPermanent(err))
	assert.True(t, consumererror.IsPermanent(r.consume(request(both...))))
	assert.Empty(t, acme.Observations())
	assert.Len(t, bolt.Observations(), 1)
}

// exclusiveStorage refuses to open a queue twice, as a file lock would.
type exclusiveStorage struct {
	component.StartFunc
	component.ShutdownFunc
	opened map[string]bool
}

func (s *exclusiveStorage) GetExtensions() map[component.ID]component.Component {
	return map[component.ID]component.Component{storageID: s}
}

func (s *exclusiveStorage) GetClient(_ context.Context, _ component.Kind, id component.ID, name string) (storage.Client, error) {
	owner := id.String() + " " + name
	if s.opened[owner] {
		return nil, errors.New("opened twice")
	}
	s.opened[owner] = true
	return &memoryStorage{values: map[string][]byte{}}, nil
}

func TestSignalsShareEachProjectsStoredQueue(t *testing.T) {
	acme, _, routed := tenants(t)
	cfg, queue := testConfig(fakelangfuse.New(t).URL), exporterhelper.NewDefaultQueueConfig()
	routed(cfg)
	queue.StorageID = &storageID
	cfg.QueueConfig = configoptional.Some(queue)

	factory, set, host := NewFactory(), exportertest.NewNopSettings(metadata.Type), &exclusiveStorage{opened: map[string]bool{}}
	set.ID = component.NewIDWithName(metadata.Type, "eu")
	logs, err := factory.CreateLogs(t.Context(), set, cfg)
	require.NoError(t, err)
	traces, err := factory.CreateTraces(t.Context(), set, cfg)
	require.NoError(t, err)
	require.NoError(t, logs.Start(t.Context(), host))
	require.NoError(t, traces.Start(t.Context(), host))
	assert.Equal(t, map[string]bool{"langfuse/eu traces": true, "langfuse/eu@acme traces": true, "langfuse/eu@bolt traces": true},
		host.opened, "queues on disk are found under these names")

	require.NoError(t, logs.Shutdown(t.Context()))
	require.NoError(t, traces.ConsumeTraces(t.Context(), request(span{id: 1, attrs: chatCall.with(tenant("acme"))})))
	acme.Wait(t, 1)
	require.NoError(t, traces.Shutdown(t.Context()))
}
