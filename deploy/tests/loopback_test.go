package tests

import (
	"net"
	"net/http"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// startOnLoopback moves the container's addresses to free ports and waits for its probe to pass.
func startOnLoopback(t *testing.T, c container) {
	var held []net.Listener
	free := func() string {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		require.NoError(t, err)
		held = append(held, listener)
		return listener.Addr().String()
	}
	for _, name := range []string{"GRPC", "HTTP", "METRICS", "HEALTH"} {
		c.env["OTELCOL_"+name+"_ENDPOINT"] = free()
	}
	c.env["OTELCOL_TELEMETRY_HOST"], c.env["OTELCOL_TELEMETRY_PORT"], _ = strings.Cut(free(), ":")
	require.Empty(t, c.config(t).openPorts(t))
	for _, listener := range held {
		require.NoError(t, listener.Close())
	}

	cmd := c.command(t)
	cmd.Stderr = t.Output()
	cmd.Cancel = func() error {
		// The Collector starts to catch SIGTERM just after its probe passes.
		time.Sleep(250 * time.Millisecond)
		return cmd.Process.Signal(syscall.SIGTERM)
	}
	cmd.WaitDelay = time.Minute
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Wait() // It reports the test's cancelled context.
		assert.True(t, cmd.ProcessState.Success(), cmd.ProcessState)
	})
	require.Eventually(t, func() bool {
		response, err := http.Get("http://" + c.env["OTELCOL_HEALTH_ENDPOINT"])
		if err != nil {
			return false
		}
		defer response.Body.Close()
		return response.StatusCode == http.StatusOK
	}, time.Minute, 50*time.Millisecond)
}
