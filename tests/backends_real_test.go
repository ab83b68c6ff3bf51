package tests

import (
	"bytes"
	"encoding/json"
	"flag"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/manual"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

var backends = flag.String("backends", "", "where `make test-backends` has installed the servers; enables TestBackend…")

func installed(t *testing.T, environment, program string) string {
	if *backends == "" {
		t.Skip("needs the real server: run `make test-backends`")
	}
	return filepath.Join(*backends, environment, "bin", program)
}

// startServer runs a server until the end of the test, and gives the URL of its HTTP endpoint.
// It inherits no variable, and the recorder's guard ends a Python that would leave loopback.
func startServer(t *testing.T, ready string, command func(on testprocess.Endpoints, dir string) *exec.Cmd) string {
	server, err := testprocess.Start(t.Context(), ready, func(on testprocess.Endpoints) *exec.Cmd {
		dir := t.TempDir()
		cmd := command(on, dir)
		cmd.Env = append(cmd.Env, "HOME="+dir, "DO_NOT_TRACK=true", "PYTHONPATH="+harness.Path("testdata", "recorder", "python"), "PYTHONPYCACHEPREFIX="+filepath.Join(*backends, "cache"))
		return cmd
	})
	require.NoError(t, err)
	t.Cleanup(func() {
		_ = server.Stop() // Unlike a kill, this ends its workers too. Its exit code is its own affair.
		server.Close()
	})
	return "http://" + server.HTTP
}

func portOf(address string) string {
	_, port, _ := net.SplitHostPort(address)
	return port
}

// ask posts JSON to a server's API.
func ask(t *testing.T, url string, body map[string]any) gjson.Result {
	t.Helper()
	encoded, err := json.Marshal(body)
	require.NoError(t, err)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, url, bytes.NewReader(encoded))
	require.NoError(t, err)
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.Equal(t, http.StatusOK, response.StatusCode, "%s", answer)
	return gjson.ParseBytes(answer)
}

func everyRecording(t *testing.T) []recording.Recording {
	all, err := recording.Matching("traces/recorded/*", "traces/renewable/*", "field/*")
	require.NoError(t, err)
	return all
}

// tokens are those of input and output.
type tokens [2]int64

// trueTokens allows for two agents whose log records have more of what was served than the spans that their truth counts.
func trueTokens(r recording.Recording) tokens {
	if r.Name == "codex-traces" || r.Name == "gemini-cli" {
		return tokens{r.Truth.Billed.InputTokens, r.Truth.Billed.OutputTokens}
	}
	return tokens{r.Truth.InputTokens, r.Truth.OutputTokens}
}

// followRecipe plays a recording through otlp.yaml with a recipe of docs/backends.md, and gives the spans that left.
func followRecipe(t *testing.T, title string, r recording.Recording, env ...string) (spans string) {
	recipe := filepath.Join(t.TempDir(), "my.yaml")
	require.NoError(t, os.WriteFile(recipe, []byte(onlyBlock(t, manual.Parse(readFile(t, "docs/backends.md")), "yaml", "# "+title)), 0o600))
	sent := filepath.Join(t.TempDir(), "sent.jsonl")
	cmd, err := harness.Command(env, "--config", harness.ConfigPath("otlp.yaml"), "--config", recipe, "--config",
		`yaml:{exporters: {file: {path: "`+sent+`"}}, service: {pipelines: {traces: {exporters: [otlp_http, tool_span, file]}}}}`)
	require.NoError(t, err)
	collector, err := harness.StartCommand(t.Context(), cmd)
	require.NoError(t, err)
	defer collector.Close()
	require.NoError(t, r.Play(t.Context(), collector))
	require.NoError(t, collector.Stop())
	failures := slices.DeleteFunc(strings.Split(collector.Log(), "\n"), func(line string) bool { return !strings.Contains(line, "Exporting failed") })
	require.Empty(t, failures)
	return fileText(t, sent)
}
