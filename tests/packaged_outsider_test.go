package tests

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// onFreePorts moves a config of the guide off the default ports.
const onFreePorts = `yaml:
receivers: {otlp: {protocols: {http: {endpoint: "${env:OTELCOL_HTTP_ENDPOINT}"}}}}
service: {telemetry: {metrics: {level: none}}}`

// wrappedCall is a model call in older convention names, under a wrapper that repeats its usage.
const wrappedCall = `{"resourceSpans":[{"scopeSpans":[{"spans":[
{"spanId":"00000000000000b2","parentSpanId":"00000000000000b1","name":"openai.chat",` + wrappedCallFields + `},
{"spanId":"00000000000000b1","name":"wrapper",` + wrappedCallFields + `}]}]}]}`

const wrappedCallFields = `"traceId":"0af7651916cd43dd8448eb211c80319c",
"startTimeUnixNano":"1767225600000000000","endTimeUnixNano":"1767225601000000000","attributes":[
{"key":"gen_ai.operation.name","value":{"stringValue":"chat"}},
{"key":"gen_ai.system","value":{"stringValue":"openai"}},
{"key":"gen_ai.request.model","value":{"stringValue":"gpt-4o"}},
{"key":"gen_ai.usage.prompt_tokens","value":{"intValue":"1234"}},
{"key":"gen_ai.prompt","value":{"stringValue":"CANARY"}}]`

// guideSnippet returns the first YAML block under a heading of the guide.
func guideSnippet(t *testing.T, heading string) string {
	t.Helper()
	block := regexp.MustCompile("(?ms)^#+ " + regexp.QuoteMeta(heading) + "$.*?^```yaml[^\n]*\n(.*?)^```")
	match := block.FindStringSubmatch(fileText(t, harness.Path("docs", "own-collector.md")))
	require.NotNil(t, match, "the guide has no YAML under %q", heading)
	return match[1]
}

func TestPackagedInSomeoneElsesCollector(t *testing.T) {
	skipUnlessPackaging(t)
	dir := t.TempDir()
	require.NoError(t, os.Symlink(harness.Path(), filepath.Join(dir, "otelcol-genai")))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "manifest.yaml"), []byte(guideSnippet(t, "Build")), 0o600))
	mustRun(t, dir, harness.Path(".tools", "builder"), "--config", "manifest.yaml")

	startAlone := func(t *testing.T, component string, env ...string) *harness.Collector {
		config := "yaml:" + guideSnippet(t, "`"+component+"`")
		cmd := exec.Command(filepath.Join(dir, "build", "my-collector"), "--config", config, "--config", onFreePorts)
		cmd.Dir, cmd.Env = dir, env
		return startCommand(t, cmd)
	}
	// The debug exporter prints to the log.
	stop := func(t *testing.T, collector *harness.Collector) string {
		require.NoError(t, collector.Stop())
		return collector.Log()
	}

	t.Run("gen_ai", func(t *testing.T) {
		collector := startAlone(t, "gen_ai")
		require.NoError(t, collector.SendTraces(t.Context(), []byte(wrappedCall)))
		require.NoError(t, collector.SendLogs(t.Context(), []byte(
			`{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"eventName":"gen_ai.user.message","body":{"stringValue":"CANARY"}}]}]}]}`)))
		printed := stop(t, collector)
		assert.Contains(t, printed, "gen_ai.usage.input_tokens: Int(1234)")
		assert.Contains(t, printed, "gen_ai.user.message")
		assert.NotContains(t, printed, "CANARY")
	})
	t.Run("tool_span", func(t *testing.T) {
		collector := startAlone(t, "tool_span")
		require.NoError(t, collector.SendTraces(t.Context(), []byte(wrappedCall)))
		printed := stop(t, collector)
		assert.Contains(t, printed, "Name: gen_ai.client.token.usage")
		assert.Contains(t, printed, "Sum: 1234.")
		assert.NotContains(t, printed, "Sum: 2468.")
	})
	t.Run("langfuse", func(t *testing.T) {
		langfuse := fakelangfuse.New(t)
		collector := startAlone(t, "langfuse", langfuseEnv(langfuse)...)
		require.NoError(t, collector.SendTraces(t.Context(), []byte(wrappedCall)))
		stop(t, collector)
		assert.Len(t, langfuse.Observations(), 2)
		assert.Equal(t, int64(1234), langfuse.Observations().Usage().Input())
	})
	t.Run("log_span", func(t *testing.T) {
		collector := startAlone(t, "log_span")
		require.NoError(t, collector.SendLogs(t.Context(), []byte(`{"resourceLogs":[{"scopeLogs":[{"logRecords":[
{"eventName":"gen_ai.client.inference.operation.details",`+wrappedCallFields+`}]}]}]}`)))
		assert.Contains(t, stop(t, collector), "chat gpt-4o")
	})
	t.Run("gen_ai_console", func(t *testing.T) {
		collector := startAlone(t, "gen_ai_console")
		require.NoError(t, collector.SendTraces(t.Context(), []byte(wrappedCall)))
		require.NoError(t, collector.Await(t.Context(), func() bool {
			return consoleView[summary.Senders](t, collector, "/api/senders").Total.Tokens == 1234
		}))
	})
	t.Run("harn", func(t *testing.T) {
		collector := startAlone(t, "harn")
		line, _, _ := strings.Cut(harnSample(t), "\n")
		body, err := json.Marshal(line)
		require.NoError(t, err)
		require.NoError(t, collector.SendLogs(t.Context(),
			fmt.Appendf(nil, `{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":%s}}]}]}]}`, body)))
		assert.Contains(t, stop(t, collector), "execute_tool read_file")
	})
}
