package tests

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const queueFile = "exporter_langfuse__traces"

func downLangfuse(t *testing.T) *fakelangfuse.Server {
	server := fakelangfuse.New(t)
	server.ReplyWhen(always(fakelangfuse.Reply{Status: http.StatusServiceUnavailable}))
	return server
}

// file_storage's max_size stands in for a full disk, which only root could make.
func TestAFullDiskLosesNothingThatWasAcknowledged(t *testing.T) {
	const perRequest = 100
	server, storage := downLangfuse(t), t.TempDir()
	set := durable(server, storage, `extensions: {file_storage: {max_size: 1048576, compaction: {on_rebound: false}}}`)
	collector := start(t, set)
	var acknowledged uint64
	for ; ; acknowledged++ {
		require.Less(t, acknowledged, uint64(1000), "the file never filled")
		if err := callRequest(t, acknowledged, perRequest).send(collector); err != nil {
			require.ErrorContains(t, err, "503", "the sender must be told to try again")
			break
		}
	}
	complaint := filepath.Join(storage, queueFile) + " cannot be written"
	_, err := collector.CheckHealth(t.Context(), "")
	require.NoError(t, err)
	require.NoError(t, collector.Stop())
	assert.Contains(t, collector.Log(), complaint)

	// At a start, the queue writes anew what was under way.
	for range 2 {
		collector = start(t, set)
		awaitRequests(t, collector, server, len(server.Requests())+20)
		collector.Close() // SIGKILL
	}

	server.ReplyWhen(nil)
	collector = start(t, set)
	server.Wait(t, int(acknowledged)*perRequest)
	require.NoError(t, collector.Await(t.Context(), func() bool { return callRequest(t, acknowledged, perRequest).send(collector) == nil }))
	all := int(acknowledged+1) * perRequest
	assert.Len(t, timesStored(server.Wait(t, all)), all)
}

func TestADamagedQueueFileIsNamedAndLeftAlone(t *testing.T) {
	const project = `exporters: {langfuse: {routing_attribute: service.name, projects: [{name: acme, values: [%s], public_key: %s, secret_key: %s}]}}`
	for name, overlays := range map[string][]string{
		queueFile:                            nil,
		"exporter_langfuse_~0040acme_traces": {fmt.Sprintf(project, serviceName, fakelangfuse.PublicKey, fakelangfuse.SecretKey)},
	} {
		t.Run(name, func(t *testing.T) {
			server, storage := downLangfuse(t), t.TempDir()
			set, path := durable(server, storage, overlays...), filepath.Join(storage, name)
			collector := start(t, set)
			sendCallRequests(t, collector, 30, 20)
			require.NoError(t, collector.Stop())
			whole, err := os.ReadFile(path)
			require.NoError(t, err)

			cut, overwritten := whole[:len(whole)/4], bytes.Clone(whole)
			clear(overwritten[len(whole)/8:])
			for _, damaged := range [][]byte{cut, overwritten} {
				require.NoError(t, os.WriteFile(path, damaged, 0o600))
				collector, err = harness.Start(t.Context(), set)
				if err == nil {
					collector.Close()
				}
				require.ErrorContains(t, err, "exit status 1")
				require.ErrorContains(t, err, path+" is damaged")
				assert.True(t, bytes.Equal(damaged, []byte(fileText(t, path))))
			}

			set.Overlays = append(set.Overlays, `extensions: {file_storage: {recreate: true}}`)
			collector = start(t, set)
			require.NoError(t, collector.Stop())
			assert.Contains(t, collector.Log(), path+".", "the log names the backup")
		})
	}
}
