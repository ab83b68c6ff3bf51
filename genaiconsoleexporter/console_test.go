package genaiconsoleexporter

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/otelcol-genai/otelcol-genai/genaiconsoleexporter/internal/metadatatest"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type rig struct {
	*signal
	telemetry *componenttest.Telemetry
	messages  *observer.ObservedLogs
}

func create(tb testing.TB, configure func(*Config)) *rig {
	cfg := createDefaultConfig().(*Config)
	cfg.ServerConfig.NetAddr.Endpoint = "127.0.0.1:0"
	configure(cfg)
	core, messages := observer.New(zap.InfoLevel)
	r := &rig{telemetry: componenttest.NewTelemetry(), messages: messages}
	set := metadatatest.NewSettings(r.telemetry)
	set.Logger = zap.New(core)
	var err error
	r.signal, err = new(factory).acquire(set, cfg)
	require.NoError(tb, err)
	tb.Cleanup(func() { require.NoError(tb, r.Shutdown(context.WithoutCancel(tb.Context()))) })
	return r
}

func start(tb testing.TB, configure func(*Config)) *rig {
	r := create(tb, configure)
	require.NoError(tb, r.Start(tb.Context(), componenttest.NewNopHost()))
	return r
}

func asDefault(*Config) {}

// ask uses the address that the console has logged.
func (r *rig) ask(tb testing.TB, method, path, host string) (status int, header http.Header, body string) {
	request, err := http.NewRequestWithContext(tb.Context(), method, strings.TrimPrefix(r.messages.All()[0].Message, "The console is at ")+path, http.NoBody)
	require.NoError(tb, err)
	request.Host, request.Close = host, true
	response, err := http.DefaultClient.Do(request)
	require.NoError(tb, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	require.NoError(tb, err)
	return response.StatusCode, response.Header, string(text)
}

// calls have free text, and no session.
func calls(services ...string) ptrace.Traces {
	traces := ptrace.NewTraces()
	for i, service := range services {
		resource := traces.ResourceSpans().AppendEmpty()
		resource.Resource().Attributes().PutStr(semconv.ServiceName, service)
		resource.Resource().Attributes().PutStr("process.runtime.description", "OpenJDK 64-Bit Server VM")
		span := resource.ScopeSpans().AppendEmpty().Spans().AppendEmpty()
		span.SetTraceID(pcommon.TraceID{1, byte(i), byte(i >> 8)})
		span.SetSpanID(pcommon.SpanID{1})
		span.Attributes().PutStr(semconv.RequestModel, "m")
		span.Attributes().PutInt(semconv.UsageInput, 7)
		span.Attributes().PutStr("note", "CANARY said so")
	}
	traces.MarkReadOnly()
	return traces
}

func (r *rig) awaitServices(t *testing.T, count int) {
	t.Helper()
	require.Eventually(t, func() bool { return r.summary.Senders(summary.Query{Limit: 1}).ServiceCount == count }, time.Minute, time.Millisecond)
}

func TestOnlyKnownHostsAreServed(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.AllowedHosts = []string{"*.corp.example"} })
	for host, isServed := range map[string]bool{
		"": true, "localhost:1": true, "LOCALHOST.": true, "[::1]:8890": true, "[::1]": true, "127.0.0.2": true, "Console.corp.example:443": true,
		"evil.example": false, "localhost.evil.example": false, "127.0.0.1.evil.example:8890": false, "10.0.0.1": false, "0.0.0.0:8890": false,
		"console.corp.example.evil.example": false,
	} {
		for _, path := range []string{"/", "/api/senders", "/assets/console.css"} {
			status, _, _ := r.ask(t, http.MethodGet, path, host)
			assert.Equal(t, map[bool]int{true: http.StatusOK, false: http.StatusForbidden}[isServed], status, host+path)
		}
	}
}

func TestRoutesAndHeaders(t *testing.T) {
	r := start(t, asDefault)
	require.NoError(t, r.ConsumeTraces(t.Context(), calls("shop")))
	r.awaitServices(t, 1)
	trace := "trace?span=all&id=" + pcommon.TraceID{1}.String()
	for path, want := range map[string]int{
		"/": 200, "/usage": 200, "/runs?limit=x&only=y": 200, "/" + trace: 200, "/trace?id=1": 404, "/assets/": 404, "/templates/layout.html": 404,
		"/api/senders": 200, "/api/usage": 200, "/api/runs": 200, "/api/" + trace: 200, "/api/trace": 404,
	} {
		status, header, body := r.ask(t, http.MethodGet, path, "")
		assert.Equal(t, want, status, path)
		assert.Contains(t, header.Get("Content-Security-Policy"), "default-src 'none'", path)
		assert.NotContains(t, header.Get("Content-Security-Policy"), "unsafe", path)
		assert.NotContains(t, body, ":null", path)
		assert.Equal(t, strings.Contains(path, trace), strings.Contains(body, "CANARY"), "only a span shows values: %s", path)
	}
	status, _, _ := r.ask(t, http.MethodPost, "/", "")
	assert.Equal(t, http.StatusMethodNotAllowed, status)
}

func TestFindingsAreSelfMetricsWithBoundedLabels(t *testing.T) {
	r := start(t, func(cfg *Config) { cfg.ReviewedKeys = []string{"resource:service.name"} })
	services := []string{"CANARY is no name"}
	for i := range 300 {
		services = append(services, fmt.Sprintf("s%03d", i))
	}
	require.NoError(t, r.ConsumeTraces(t.Context(), calls(services...)))
	r.awaitServices(t, len(services))

	findings, err := r.telemetry.GetMetric("otelcol_exporter_gen_ai_console_findings")
	require.NoError(t, err)
	got := map[string]int64{}
	for _, point := range findings.Data.(metricdata.Gauge[int64]).DataPoints {
		service, _ := point.Attributes.Value("service")
		kind, _ := point.Attributes.Value("kind")
		got[service.AsString()+" "+kind.AsString()] = point.Value
	}
	assert.Len(t, got, 2*maxServiceLabels)
	assert.Subset(t, got, map[string]int64{"s000 free_text": 1, "s000 no_session": 1, ident.Other + " free_text": 102})
	assert.NotContains(t, fmt.Sprint(got, r.messages.All()), "CANARY")
}

func TestThePipelineNeverWaitsForInspection(t *testing.T) {
	// It is not started, so nothing is ever inspected.
	r := create(t, func(cfg *Config) { cfg.MaxBytes, cfg.RecordsPerSecond = minMaxBytes, 1_000_000 })
	for range 5000 {
		require.NoError(t, r.ConsumeTraces(t.Context(), calls("shop")))
	}
	skipped, err := r.telemetry.GetMetric("otelcol_exporter_gen_ai_console_skipped_records")
	require.NoError(t, err)
	assert.EqualValues(t, 5000-len(r.backlog), skipped.Data.(metricdata.Sum[int64]).DataPoints[0].Value)
	assert.True(t, r.summary.Senders(summary.Query{}).Sampled)
}

func TestSendersAndReadersAtOnce(t *testing.T) {
	r := start(t, asDefault)
	var all sync.WaitGroup
	for i, path := range []string{"/", "/usage", "/runs", "/trace?span=all&id=" + pcommon.TraceID{1}.String()} {
		all.Go(func() {
			for range 20 {
				err := r.ConsumeTraces(t.Context(), calls(fmt.Sprint("s", i), "shared"))
				status, _, _ := r.ask(t, http.MethodGet, path, "")
				assert.Less(t, status, http.StatusInternalServerError)
				assert.NoError(t, err)
			}
		})
	}
	all.Wait()
	r.awaitServices(t, 5)
}

func TestATakenAddressCostsOnlyThePage(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer taken.Close()
	r := start(t, func(cfg *Config) { cfg.ServerConfig.NetAddr.Endpoint = taken.Addr().String() })
	assert.Equal(t, 1, r.messages.FilterLevelExact(zap.ErrorLevel).FilterMessageSnippet("address is taken").Len())
	require.NoError(t, r.ConsumeTraces(t.Context(), calls("shop")))
	r.awaitServices(t, 1)

	malformed := create(t, func(cfg *Config) { cfg.ServerConfig.NetAddr.Endpoint = "localhost" })
	assert.Error(t, malformed.Start(t.Context(), componenttest.NewNopHost()))
}

func TestConfigIsValidated(t *testing.T) {
	require.NoError(t, confmap.Validate(createDefaultConfig()))
	for _, wrong := range []map[string]any{
		{"endpoint": ""},
		{"window": "1s"},
		{"max_bytes": 64},
		{"records_per_second": 0},
		{"allowed_hosts": []any{"a.example:8890"}},
		{"allowed_hosts": []any{"https://a.example"}},
	} {
		cfg := createDefaultConfig()
		require.NoError(t, confmap.NewFromStringMap(wrong).Unmarshal(cfg))
		for key := range wrong {
			assert.ErrorContains(t, confmap.Validate(cfg), key)
		}
	}
}
