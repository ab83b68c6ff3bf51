package tests

import (
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

// backend is an OTLP/HTTP server that keeps what it is sent.
type backend struct {
	url string

	mu     sync.Mutex
	bodies map[string][][]byte // By path, decompressed.
}

func newBackend(t *testing.T) *backend {
	t.Helper()
	b := &backend{bodies: map[string][][]byte{}}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !assert.NoError(t, b.keep(r)) {
			w.WriteHeader(http.StatusBadRequest)
		}
	}))
	t.Cleanup(server.Close)
	b.url = server.URL
	return b
}

// backendsEnv points the shipped configs at both fakes. The second is the archive's store too.
func backendsEnv(langfuse *fakelangfuse.Server, other *backend) []string {
	return slices.Concat(langfuseEnv(langfuse), archiveEnv(other.url), []string{"OTELCOL_BACKEND_URL=" + other.url})
}

const bucket = "prompts"

// archiveEnv has dummy keys, so that AWS's SDK looks for no others.
func archiveEnv(url string) []string {
	return []string{
		"OTELCOL_ARCHIVE_URL=" + url, "OTELCOL_ARCHIVE_BUCKET=" + bucket,
		"AWS_ACCESS_KEY_ID=dummy-id", "AWS_SECRET_ACCESS_KEY=dummy-secret", "AWS_EC2_METADATA_DISABLED=true",
	}
}

func (b *backend) keep(r *http.Request) error {
	unzipped, err := gzip.NewReader(r.Body)
	if err != nil {
		return err
	}
	body, err := io.ReadAll(unzipped)
	if err != nil {
		return err
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.bodies[r.URL.Path] = append(b.bodies[r.URL.Path], body)
	return nil
}

// saw searches the raw requests to every path.
func (b *backend) saw(needle string) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, bodies := range b.bodies {
		if bytes.Contains(bytes.Join(bodies, nil), []byte(needle)) {
			return true
		}
	}
	return false
}

// traces returns the requests as lines of OTLP/JSON.
func (b *backend) traces(t *testing.T) []byte {
	t.Helper()
	b.mu.Lock()
	defer b.mu.Unlock()
	var lines []byte
	for _, body := range b.bodies["/v1/traces"] {
		traces, err := (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(body)
		require.NoError(t, err)
		line, err := (&ptrace.JSONMarshaler{}).MarshalTraces(traces)
		require.NoError(t, err)
		lines = append(append(lines, line...), '\n')
	}
	return lines
}

func (b *backend) logRecordCount(t *testing.T) int {
	t.Helper()
	b.mu.Lock()
	defer b.mu.Unlock()
	return countLogRecords(t, &plog.ProtoUnmarshaler{}, b.bodies["/v1/logs"])
}

func countLogRecords(t *testing.T, decoder plog.Unmarshaler, requests [][]byte) int {
	t.Helper()
	var count int
	for _, request := range requests {
		logs, err := decoder.UnmarshalLogs(request)
		require.NoError(t, err)
		count += logs.LogRecordCount()
	}
	return count
}
