package tests

import (
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

var node = flag.String("node", "", "the Node.js binary; with -python it enables TestRealLangfuseSDKs")

const storedPrompt = `{"id":"p1","name":"team/greeting","version":3,"type":"text","prompt":"Hello","config":{},"labels":["production"],"tags":[]}`

// TestRealLangfuseSDKs runs the programs that testdata/langfuse-sdks/README.md describes.
func TestRealLangfuseSDKs(t *testing.T) {
	if *python == "" || *node == "" {
		t.Skip("needs Python, Node and their registries: run `make test-real`")
	}
	for _, sdk := range []string{"sdk_2", "sdk_5"} {
		t.Run("python "+sdk, func(t *testing.T) {
			checkSDK(t, pythonWith(t, sdkData("python", sdk+".txt")), sdkData("python", sdk+".py"))
		})
	}
	packages := t.TempDir()
	require.NoError(t, os.CopyFS(packages, os.DirFS(sdkData("node"))))
	mustRun(t, packages, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund")
	for _, sdk := range []string{"sdk_3", "sdk_otel"} {
		t.Run("node "+sdk, func(t *testing.T) {
			checkSDK(t, *node, "--import", harness.Path("testdata", "recorder", "loopback.js"), filepath.Join(packages, sdk+".js"))
		})
	}
}

// runSDK runs a program against langfuse-sdks.yaml, with prompts forwarded.
func runSDK(t *testing.T, command []string, overlays ...string) (results, *fakelangfuse.Server) {
	prompts := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, secret, _ := r.BasicAuth()
		assert.Equal(t, fakelangfuse.SecretKey, secret)
		assert.Equal(t, "/api/public/v2/prompts/team%2Fgreeting", r.URL.EscapedPath())
		_, _ = io.WriteString(w, storedPrompt)
	}))
	t.Cleanup(prompts.Close)
	collector, langfuse := startForSDKs(t, append(overlays, fmt.Sprintf(`receivers: {langfuse: {prompts: {endpoint: %q}}}`, prompts.URL))...)

	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = t.TempDir()
	// Nothing is inherited, and the recorder's guards stop a program that would leave loopback.
	cmd.Env = []string{
		"PYTHONPATH=" + harness.Path("testdata", "recorder", "python"), "PYTHONDONTWRITEBYTECODE=1",
		"LANGFUSE_PUBLIC_KEY=" + fakelangfuse.PublicKey, "LANGFUSE_SECRET_KEY=" + fakelangfuse.SecretKey,
	}
	for _, name := range []string{"LANGFUSE_HOST", "LANGFUSE_BASEURL", "LANGFUSE_BASE_URL"} {
		cmd.Env = append(cmd.Env, name+"=http://"+collector.Langfuse)
	}
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.Empty(t, string(out), "the SDKs only print their failures")
	langfuse.Wait(t, 4)
	return finish(t, collector), langfuse
}

func checkSDK(t *testing.T, command ...string) {
	got, langfuse := runSDK(t, command)
	assert.Equal(t, harness.Usage{Calls: 2, FailedCalls: 1, InputTokens: 100, OutputTokens: 9}, got.metrics.Usage())
	assert.Equal(t, 1.0, got.metrics.Sum(harness.CallCount, harness.Labels{"gen_ai_provider_name": "openai"}))
	assert.Equal(t, 1.0, got.metrics.Sum(harness.ToolCallCount, harness.Labels{"gen_ai_tool_name": "get_weather"}))
	assert.NotRegexp(t, `\t(warn|error)\t`, got.Log)
	got.assertNowhere(t, "CANARY", fakelangfuse.SecretKey)
	assertNotSent(t, langfuse, "CANARY", fakelangfuse.SecretKey)

	observations := langfuse.Observations()
	require.Len(t, observations, 4)
	root := observations.Where(func(o fakelangfuse.Observation) bool { return o.ParentID == "" })
	require.Len(t, root, 1)
	for _, o := range observations {
		assert.Equal(t, []any{root[0].TraceID, "weather_agent", "session-1", "user-1", []string{"demo"}},
			[]any{o.TraceID, o.TraceName, o.SessionID, o.UserID, o.Tags}, o.Name)
		assert.Contains(t, []string{o.ID, o.ParentID}, root[0].ID)
	}
	assert.Len(t, observations.OfType("TOOL"), 1)
	billed := observations.OfType("GENERATION").Where(func(o fakelangfuse.Observation) bool { return o.Level != "ERROR" })
	require.Len(t, billed, 1)
	assert.Equal(t, fakelangfuse.Usage{"input": 80, "input_cached_tokens": 20, "output": 9}, billed[0].Usage)
	assert.Equal(t, []any{"team/greeting", int64(3)}, []any{billed[0].PromptName, billed[0].PromptVersion})
	assert.ElementsMatch(t, []scored{
		{"helpful", "NUMERIC", 0.5, root[0].TraceID},
		{"correct", "BOOLEAN", 1.0, root[0].TraceID},
		{"tone", "CATEGORICAL", "polite", root[0].TraceID + billed[0].ID},
	}, scoresIn(langfuse))

	// The proof that the content which is missed above was sent.
	got, langfuse = runSDK(t, command, contentOn)
	for _, marker := range []string{"USER", "TOOL_ARGS", "TOOL_RESULT", "ASSISTANT", "ERROR", "COMMENT"} {
		assert.Contains(t, fmt.Sprint(langfuse.Observations(), langfuse.Scores()), "CANARY_"+marker)
	}
	assert.Contains(t, got.Traces, "@@@langfuseMedia:")
}
