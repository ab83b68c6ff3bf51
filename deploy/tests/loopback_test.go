package tests

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
)

// startOnLoopback moves the container's addresses to free ports and waits for its probe to pass.
func startOnLoopback(t *testing.T, c container) testprocess.Endpoints {
	// Nothing starts unless these variables move every port off the other interfaces.
	moved := testprocess.Endpoints{GRPC: nowhere, HTTP: nowhere, Metrics: nowhere, Telemetry: nowhere, Health: nowhere}
	for _, variable := range moved.Env() {
		name, value, _ := strings.Cut(variable, "=")
		c.env[name] = value
	}
	require.Empty(t, c.config(t).openPorts(t))

	collector, err := testprocess.StartCollector(t.Context(), c.command(t))
	require.NoError(t, err)
	t.Cleanup(func() {
		defer collector.Close()
		if assert.NoError(t, collector.Stop()) && t.Failed() {
			t.Log(collector.Log())
		}
	})
	require.Eventually(t, func() bool {
		response, err := http.Get("http://" + collector.Health)
		if err != nil {
			return false
		}
		defer response.Body.Close()
		return response.StatusCode == http.StatusOK
	}, time.Minute, 50*time.Millisecond)
	return collector.Endpoints
}
