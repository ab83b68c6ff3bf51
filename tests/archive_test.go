package tests

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/manual"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

// longPrompt is fifty times what gen_ai keeps by default.
var longPrompt = userMarker + strings.Repeat(" and so on", 330_000) + " to the end"

// archive sends a stacked recording, a coding agent's log records and a long prompt through
// archive.yaml. It checks what the vendor got, and gives the id of the long prompt's trace.
func archive(t *testing.T, store string) (recordings []recording.Recording, traceID string) {
	recordings, err := recording.Matching("traces/recorded/stacked-langchain-openai", "field/claude-code-logs")
	require.NoError(t, err)
	vendor := newBackend(t)
	collector := start(t, harness.Settings{Config: "archive.yaml", Env: append(archiveEnv(store), "OTELCOL_BACKEND_URL="+vendor.url)})
	batch := newSpanBatch(t, 1)
	batch.addCall(1, 0, longPrompt)
	require.NoError(t, batch.send(collector))
	for _, r := range recordings {
		require.NoError(t, r.Play(t.Context(), collector))
	}
	require.NoError(t, collector.Stop())
	assert.NotRegexp(t, `\terror\t`, collector.Log())

	for _, r := range recordings {
		for _, marker := range r.Truth.Markers {
			assert.Falsef(t, vendor.saw(marker), "%q reached the vendor", marker)
		}
	}
	spans, err := harness.Spans(vendor.traces(t))
	require.NoError(t, err)
	for _, span := range spans {
		if span.SpanID() == [8]byte{7: 1} {
			traceID = span.TraceID().String()
		}
	}
	require.NotEmpty(t, traceID)
	return recordings, traceID
}

func TestTheArchiveGetsAllContentAndTheVendorNone(t *testing.T) {
	store := newBackend(t)
	recordings, _ := archive(t, store.url)
	assert.True(t, store.saw(longPrompt))
	for _, r := range recordings {
		for _, marker := range r.Truth.Markers {
			assert.Equal(t, bytes.Contains(slices.Concat(r.Traces, r.Logs), []byte(marker)), store.saw(marker), marker)
		}
	}
}

func TestAPlainBackendAddsUpToTheTruth(t *testing.T) {
	recordings, err := recording.Matching("traces/recorded/stacked-*", "traces/recorded/vercel-*", "field/codex-traces", "field/gemini-cli")
	require.NoError(t, err)
	for _, r := range recordings {
		t.Run(r.Name, func(t *testing.T) {
			t.Parallel()
			vendor := newBackend(t)
			collector := start(t, harness.Settings{Config: "otlp.yaml", Env: []string{"OTELCOL_BACKEND_URL=" + vendor.url}})
			require.NoError(t, r.Play(t.Context(), collector))
			require.NoError(t, collector.Stop())
			spans, err := harness.Spans(vendor.traces(t))
			require.NoError(t, err)
			var got tokens
			for _, span := range spans {
				for i, key := range []string{"gen_ai.usage.input_tokens", "gen_ai.usage.output_tokens"} {
					if count, ok := span.Attributes().Get(key); ok {
						got[i] += count.Int()
					}
				}
			}
			assert.Equal(t, trueTokens(r), got)
			assert.False(t, vendor.saw("CANARY"))
		})
	}
}

func TestBackendS3(t *testing.T) {
	url := startSeaweedFS(t)
	began := time.Now()
	_, traceID := archive(t, url)

	var found []byte
	for _, hour := range slices.Compact([]string{began.UTC().Format("2006/01/02/15"), time.Now().UTC().Format("2006/01/02/15")}) {
		recipe := onlyBlock(t, manual.Parse(readFile(t, "docs/backends.md")), "sh", "aws s3 sync")
		found = append(found, withAWS(t, url, recipe, "HOUR="+hour, "TRACE_ID="+traceID)...)
	}
	var span map[string]string
	require.NoError(t, json.Unmarshal(found, &span))
	assert.Equal(t, 1, strings.Count(span["gen_ai.input.messages"], longPrompt), "the prompt is missing or cut")
}

// withAWS runs commands with AWS's own CLI pointed at a store.
func withAWS(t *testing.T, url, script string, env ...string) []byte {
	cmd := exec.CommandContext(t.Context(), "sh", "-ec", script)
	cmd.Dir, cmd.Stderr = t.TempDir(), t.Output()
	cmd.Env = slices.Concat(env, archiveEnv(url), []string{
		"AWS_ENDPOINT_URL=" + url, "AWS_DEFAULT_REGION=us-east-1", "HOME=" + cmd.Dir,
		"PATH=" + filepath.Dir(installed(t, "aws", "aws")) + string(os.PathListSeparator) + os.Getenv("PATH"),
	})
	out, err := cmd.Output()
	require.NoError(t, err)
	return out
}

func startSeaweedFS(t *testing.T) string {
	program := installed(t, "seaweedfs", "weed")
	url := startServer(t, "Start Seaweed S3 API Server", func(on testprocess.Endpoints, dir string) *exec.Cmd {
		cmd := exec.Command(program, "server", "-dir", dir, "-ip", "127.0.0.1", "-ip.bind", "127.0.0.1", "-master.telemetry=false",
			"-master.volumeSizeLimitMB", "64", "-s3", "-s3.port", portOf(on.HTTP), "-s3.port.grpc", portOf(on.GRPC), "-s3.port.iceberg", "0",
			"-master.port", portOf(on.Metrics), "-master.port.grpc", portOf(on.Telemetry), "-volume.port", portOf(on.Health),
			"-volume.port.grpc", portOf(on.Langfuse), "-filer.port", portOf(on.Pprof), "-filer.port.grpc", portOf(on.Spare), "-volume.preStopSeconds", "0")
		cmd.Env = archiveEnv("") // It takes its keys from there.
		return cmd
	})
	withAWS(t, url, "aws s3 mb s3://"+bucket)
	return url
}
