package langfusereceiver

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/receiver/receivertest"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/metadata"
)

const (
	patience     = time.Minute
	testKey      = "pk-lf-test"
	testSecret   = "sk-lf-test"
	batchPath    = "/api/public/ingestion"
	otlpPath     = "/api/public/otel/v1/traces"
	anEvent      = `{"id":"1","type":"event-create","body":{"id":"o","traceId":"t","parentObservationId":"p"}}`
	aScore       = `{"id":"2","type":"score-create","body":{"traceId":"t","name":"a","value":1}}`
	eventAndMore = `{"batch":[` + anEvent + `,` + aScore + `]}`
)

// keyCheck is an authenticator whose error quotes the header, as a careless one may.
type keyCheck struct {
	component.StartFunc
	component.ShutdownFunc
}

var keyCheckID = component.MustNewID("keys")

func (keyCheck) Authenticate(ctx context.Context, headers map[string][]string) (context.Context, error) {
	if _, secret, _ := (&http.Request{Header: headers}).BasicAuth(); secret != testSecret {
		return ctx, errors.New("wrong: " + secret)
	}
	return ctx, nil
}

func (k keyCheck) GetExtensions() map[component.ID]component.Component {
	return map[component.ID]component.Component{keyCheckID: k}
}

// running is a receiver on a free port, with what it has given out.
type running struct {
	t         *testing.T
	url       string
	handles   []component.Component
	traces    consumertest.TracesSink
	logs      consumertest.LogsSink
	log       *observer.ObservedLogs
	telemetry *componenttest.Telemetry
	// fault is the pipelines' answer, and refusals counts how often they gave it.
	fault    atomic.Pointer[error]
	refusals atomic.Int64
}

// run starts a receiver in the pipelines of the signals, or else of both.
func run(t *testing.T, change func(*Config), signals ...string) *running {
	r := &running{t: t, telemetry: componenttest.NewTelemetry()}
	factory := NewFactory()
	cfg := factory.CreateDefaultConfig().(*Config)
	cfg.ServerConfig.NetAddr.Endpoint, cfg.Batch.Wait = "127.0.0.1:0", time.Millisecond
	if change != nil {
		change(cfg)
	}
	set := receivertest.NewNopSettings(metadata.Type)
	core, log := observer.New(zap.InfoLevel)
	set.TelemetrySettings, r.log = r.telemetry.NewTelemetrySettings(), log
	set.Logger = zap.New(core)

	traces, _ := consumer.NewTraces(func(ctx context.Context, traces ptrace.Traces) error {
		if err := r.refusal(); err != nil {
			traces.ResourceSpans().At(0).ScopeSpans().At(0).Spans().At(0).SetName("changed by a processor")
			return err
		}
		return r.traces.ConsumeTraces(ctx, traces)
	})
	logs, _ := consumer.NewLogs(func(ctx context.Context, logs plog.Logs) error {
		if err := r.refusal(); err != nil {
			return err
		}
		return r.logs.ConsumeLogs(ctx, logs)
	})
	if signals == nil {
		signals = []string{"traces", "logs"}
	}
	for _, signal := range signals {
		var created component.Component
		var err error
		if signal == "traces" {
			created, err = factory.CreateTraces(t.Context(), set, cfg, traces)
		} else {
			created, err = factory.CreateLogs(t.Context(), set, cfg, logs)
		}
		require.NoError(t, err)
		r.handles = append(r.handles, created)
	}
	for _, created := range r.handles {
		require.NoError(t, created.Start(t.Context(), keyCheck{}))
	}
	t.Cleanup(r.stop)
	r.url = "http://" + log.All()[0].ContextMap()["endpoint"].(string)
	return r
}

func (r *running) refusal() error {
	if err := r.fault.Load(); err != nil {
		r.refusals.Add(1)
		return *err
	}
	return nil
}

func (r *running) stop() {
	http.DefaultClient.CloseIdleConnections()
	for _, created := range r.handles {
		require.NoError(r.t, created.Shutdown(context.WithoutCancel(r.t.Context())))
	}
}

func (r *running) await(condition func() bool) {
	r.t.Helper()
	require.Eventually(r.t, condition, patience, time.Millisecond)
}

// send gives the status and the body, which must be JSON. headers are pairs of a name and a value.
func (r *running) send(method, path, body string, headers ...string) (int, string) {
	r.t.Helper()
	request, err := http.NewRequestWithContext(r.t.Context(), method, r.url+path, strings.NewReader(body))
	require.NoError(r.t, err)
	request.SetBasicAuth(testKey, testSecret)
	request.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	if request.Header.Get("Transfer-Encoding") != "" {
		request.ContentLength = -1
	}
	response, err := http.DefaultClient.Do(request)
	require.NoError(r.t, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	require.NoError(r.t, err)
	require.Equal(r.t, "application/json", response.Header.Get("Content-Type"))
	require.True(r.t, json.Valid(answer), "%s", answer)
	return response.StatusCode, string(answer)
}

func (r *running) post(path, body string, headers ...string) int {
	r.t.Helper()
	status, _ := r.send(http.MethodPost, path, body, headers...)
	return status
}

// counted gives one of the receiver's counters, by reason.
func (r *running) counted(name string) map[string]int64 {
	counts := map[string]int64{}
	if found, err := r.telemetry.GetMetric("otelcol_receiver_langfuse_" + name); err == nil {
		for _, point := range found.Data.(metricdata.Sum[int64]).DataPoints {
			reason, _ := point.Attributes.Value(attribute.Key("reason"))
			counts[reason.AsString()] = point.Value
		}
	}
	return counts
}
