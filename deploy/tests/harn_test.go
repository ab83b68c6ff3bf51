package tests

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDaemonSetSendsPodLogsToLangfuse(t *testing.T) {
	const pod = "agents_support-0_0b9c1a52-7c1e-4f0a-9d55-3f2a6c1e8b7d"
	var arrived atomic.Bool
	langfuse := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = io.WriteString(w, "{}")
		if unzipped, err := gzip.NewReader(r.Body); err == nil {
			body, _ := io.ReadAll(unzipped)
			if strings.Contains(string(body), "execute_tool") && strings.Contains(string(body), "support-0") {
				arrived.Store(true)
			}
		}
	}))
	t.Cleanup(langfuse.Close)

	c := newContainer(t, render(t, "../kubernetes/overlays/harn").workloads[0])
	c.env["LANGFUSE_BASE_URL"] = langfuse.URL
	var log strings.Builder
	for line := range strings.Lines(string(readFile(t, filepath.Join(checkout, "harnconnector/testdata/stderr.log")))) {
		log.WriteString("2026-01-01T00:00:00.000000000Z stderr F " + line)
	}
	dir := filepath.Join(c.root, "var/log/pods", pod, "harn")
	require.NoError(t, os.MkdirAll(dir, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "0.log"), []byte(log.String()), 0o600))

	startOnLoopback(t, c)
	assert.Eventually(t, arrived.Load, 30*time.Second, 50*time.Millisecond)
}
