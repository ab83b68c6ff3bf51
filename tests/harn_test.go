package tests

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const (
	harnPodLog = "agents_bot-0_49cc7c1f-d370-2c40-b268-6ea7486091d6/agent/0.log"
	// harnToLangfuse is the change that docs/harn.md describes.
	harnToLangfuse = `
exporters:
  langfuse:
    endpoint: ${env:LANGFUSE_BASE_URL}
    public_key: ${env:LANGFUSE_PUBLIC_KEY}
    secret_key: ${env:LANGFUSE_SECRET_KEY}
service: {pipelines: {traces: {exporters: [langfuse]}}}`
	// harnModelCall gives finish the call that it waits for.
	harnModelCall = `{"resourceSpans":[{"scopeSpans":[{"spans":[{"traceId":"0af7651916cd43dd8448eb211c80319c","spanId":"b7ad6b7169203331",
"name":"chat","attributes":[{"key":"gen_ai.operation.name","value":{"stringValue":"chat"}}]}]}]}]}`
)

// harnSample has 6 calls, 2 of them failed, and ends in a broken record. It
// gains text in each place where the sample has none.
func harnSample(t *testing.T) string {
	data, err := os.ReadFile(harness.Path("harnconnector", "testdata", "stderr.log"))
	require.NoError(t, err)
	return strings.NewReplacer(
		`"iteration":0,`, `"iteration":0,"note":"CANARY_EXTRA","mode":"CANARY_MODE in prose",`,
		`with_timeout",`, `with_timeout","error":"CANARY_LAYER","attributes":{"key":"CANARY_KEY","limit_ms":30000},`,
	).Replace(strings.TrimSpace(string(data))) + "\n"
}

// asContainerLog cuts each line into pieces, as a container runtime does.
func asContainerLog(text string, size int, format func(piece string, last bool) string) string {
	var log strings.Builder
	for line := range strings.Lines(text) {
		pieces := slices.Collect(slices.Chunk([]rune(strings.TrimSuffix(line, "\n")), size))
		for i, piece := range pieces {
			log.WriteString(format(string(piece), i == len(pieces)-1) + "\n")
		}
	}
	return log.String()
}

func criLine(piece string, last bool) string {
	if last {
		return "2026-01-01T00:00:00.123456789Z stderr F " + piece
	}
	return "2026-01-01T00:00:00.123456789Z stderr P " + piece
}

func dockerLine(piece string, last bool) string {
	if last {
		piece += "\n"
	}
	quoted, _ := json.Marshal(piece)
	return fmt.Sprintf(`{"log":%s,"stream":"stderr","time":"2026-01-01T00:00:00.123456789Z"}`, quoted)
}

func writeHarnLog(t *testing.T, name, text string) (path string) {
	path = filepath.Join(t.TempDir(), name)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// readHarnLog runs harn.yaml until it has met the broken record that ends the log.
func readHarnLog(t *testing.T, env []string, overlays ...string) results {
	collector := start(t, harness.Settings{Config: "harn.yaml", Env: env, Overlays: overlays})
	require.Eventually(t, func() bool {
		self, err := collector.SelfMetrics(t.Context())
		return err == nil && self.Sum("otelcol_connector_harn_broken_records", nil) > 0
	}, harness.Patience, 50*time.Millisecond)
	require.NoError(t, collector.SendTraces(t.Context(), []byte(harnModelCall)))
	return finish(t, collector)
}

func harnSpans(t *testing.T, got results, name string) []ptrace.Span {
	spans, err := harness.Spans([]byte(got.Traces))
	require.NoError(t, err)
	return slices.DeleteFunc(spans, func(span ptrace.Span) bool { return span.Name() != name })
}

func TestHarnCountsEachCallOnceAndLeaksNothing(t *testing.T) {
	sample := harnSample(t)
	long := strings.Replace(sample, "CANARY_TOOL_RESULT", strings.Repeat("CANARY_TOOL_RESULT ", 150_000), 1)
	for name, c := range map[string]struct{ file, text string }{
		"file":          {"harn.log", sample},
		"BOM and CRLF":  {"harn.log", "\uFEFF" + strings.ReplaceAll(sample, "\n", "\r\n")},
		"long line":     {"harn.log", long},
		"sinks apart":   {"harn.log", strings.Replace(sample, "\n", "\n"+strings.Repeat("another line\n", 500), 1)},
		"pod":           {harnPodLog, "CANARY in no format\n{\"CANARY\n" + asContainerLog(long, 16<<10, criLine)},
		"copied pod":    {"copy.log", asContainerLog(sample, 100, criLine)},
		"Docker":        {"id-json.log", asContainerLog(long, 16<<10, dockerLine)},
		"Docker in pod": {harnPodLog, asContainerLog(sample, 100, dockerLine)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			langfuse := fakelangfuse.New(t)
			got := readHarnLog(t, append(langfuseEnv(langfuse), "OTELCOL_HARN_LOG="+writeHarnLog(t, c.file, c.text)), harnToLangfuse)

			for errorType, want := range map[string]float64{"": 4, "timeout": 1, "scope_violation": 1} {
				labels := harness.Labels{"job": "harn", "error_type": errorType}
				assert.Equal(t, want, got.metrics.Sum("gen_ai_execute_tool_duration_seconds_count", labels), errorType)
			}
			assert.Equal(t, 1.0, got.selfMetrics.Sum("otelcol_connector_harn_broken_records", nil))
			assert.Equal(t, c.file == harnPodLog, strings.Contains(got.Traces, `"k8s.pod.name","value":{"stringValue":"bot-0"}`))

			tools := langfuse.Observations().OfType("TOOL")
			assert.Len(t, tools, 6)
			assert.Len(t, tools.Where(func(o fakelangfuse.Observation) bool { return o.Level == "ERROR" }), 2)
			assert.Len(t, langfuse.Observations().OfType("SPAN"), 3, "layers")

			got.assertNowhere(t, "CANARY")
			assertNotSent(t, langfuse, "CANARY")
			listed := harnSpans(t, got, "execute_tool list_dir")
			require.Len(t, listed, 1)
			assert.Subset(t, listed[0].Attributes().AsRaw(), map[string]any{
				"gen_ai.tool.call.id": "call_4", "gen_ai.conversation.id": "s-2", "harn.executor": "harn",
				"harn.args_hash": "91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc",
			})
		})
	}
}

func TestHarnContentPassesWhenAllowed(t *testing.T) {
	// Pieces of one character put a split on each side of every space.
	path := writeHarnLog(t, harnPodLog, asContainerLog(harnSample(t), 1, criLine))
	got := readHarnLog(t, []string{"OTELCOL_HARN_LOG=" + path}, "processors: {gen_ai: {content: {mode: full}}}")
	for _, text := range []string{"TOOL_ARGS", "TOOL_RESULT Zoë", "TOOL_DESC", "ERROR", "EXTRA", "LAYER", "KEY"} {
		assert.Contains(t, got.Traces, "CANARY_"+text)
	}
	assert.NotContains(t, got.Log, "CANARY")
}

func TestHarnSendsNoCallAgainAfterARestart(t *testing.T) {
	sample := harnSample(t)
	path := writeHarnLog(t, "harn.log", sample)
	env := []string{"OTELCOL_HARN_LOG=" + path, "OTELCOL_STORAGE_DIR=" + t.TempDir()}
	require.Len(t, harnSpans(t, readHarnLog(t, env), "execute_tool list_dir"), 1)

	require.NoError(t, os.WriteFile(path, []byte(sample+strings.ReplaceAll(sample, "s-2", "s-3")), 0o600))
	listed := harnSpans(t, readHarnLog(t, env), "execute_tool list_dir")
	require.Len(t, listed, 1)
	assert.Equal(t, "s-3", listed[0].Attributes().AsRaw()["gen_ai.conversation.id"])
}
