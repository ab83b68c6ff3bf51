package tests

import (
	"flag"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/manual"
)

var python = flag.String("python", "", "a Python interpreter; enables TestDocsPythonProgram")

const (
	// firstPrompt is what the manual's program asks.
	firstPrompt = "Hello"
	firstAnswer = "CANARY_ASSISTANT"
	completion  = `{
		"id": "chatcmpl-1", "object": "chat.completion", "created": 1750000000, "model": "gpt-4o-mini-2024-07-18",
		"choices": [{"index": 0, "finish_reason": "stop", "message": {"role": "assistant", "content": "` + firstAnswer + `"}}],
		"usage": {"prompt_tokens": 1037, "completion_tokens": 107, "total_tokens": 1144}
	}`
)

// TestDocsPythonProgram follows docs/connecting.md, with its commands as they are written.
func TestDocsPythonProgram(t *testing.T) {
	if *python == "" {
		t.Skip("needs Python and PyPI: run `make test-python`")
	}
	page := manual.Parse(readFile(t, "docs/connecting.md"))
	interpreter := installInVenv(t, onlyBlock(t, page, "sh", "pip install "))
	openAI := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = io.WriteString(w, completion)
	}))
	t.Cleanup(openAI.Close)

	follow := func(t *testing.T, overlays ...string) results {
		t.Helper()
		collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: overlays})
		exports := onlyBlock(t, page, "sh", "export ")
		require.Contains(t, exports, "localhost:4318")
		script := strings.ReplaceAll(exports, "localhost:4318", collector.HTTP) + `exec "$0" -`
		cmd := exec.CommandContext(t.Context(), "sh", "-c", script, interpreter)
		cmd.Dir, cmd.Stdin = t.TempDir(), strings.NewReader(onlyBlock(t, page, "python", ""))
		// Nothing is inherited, so a developer's own key and endpoints are out of reach.
		cmd.Env = []string{"OPENAI_API_KEY=mock", "OPENAI_BASE_URL=" + openAI.URL + "/v1"}
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", out)
		// The SDK and the instrumentor only print their failures.
		require.Empty(t, string(out))
		require.NoError(t, collector.Await(t.Context(), func() bool {
			return consoleView[summary.Senders](t, collector, "/api/senders?service=my-agent").Matching == 1
		}))
		return finish(t, collector)
	}

	t.Run("as shipped", func(t *testing.T) {
		got := follow(t)
		assert.Equal(t, harness.Usage{Calls: 1, InputTokens: 1037, OutputTokens: 107}, got.metrics.Usage())
		assert.Equal(t, 1037.0, got.metrics.Sum("gen_ai_client_inference_usage_input_tokens_total", harness.Labels{"job": "my-agent"}))
		got.assertNowhere(t, firstPrompt, firstAnswer)
	})
	// The proof that the content which is missed above was sent.
	t.Run("with content on", func(t *testing.T) {
		got := follow(t, contentOn)
		assert.Contains(t, got.Traces, firstPrompt)
		assert.Contains(t, got.Traces, firstAnswer)
	})
}

// onlyBlock returns the page's one code block of a language that starts so.
func onlyBlock(t *testing.T, page manual.Page, language, prefix string) string {
	t.Helper()
	blocks := slices.DeleteFunc(slices.Clone(page.Blocks), func(block manual.Block) bool {
		return block.Language != language || !strings.HasPrefix(block.Text, prefix)
	})
	require.Len(t, blocks, 1, "%s blocks that start with %q", language, prefix)
	return blocks[0].Text
}

// installInVenv runs a pip command in a new environment, with pinned versions, and returns its interpreter.
func installInVenv(t *testing.T, pipCommand string) string {
	t.Helper()
	venv := t.TempDir()
	mustRun(t, venv, *python, "-m", "venv", ".")
	t.Setenv("PATH", filepath.Join(venv, "bin")+string(os.PathListSeparator)+os.Getenv("PATH"))
	mustRun(t, harness.Path("tests", "testdata"), "sh", "-c", strings.TrimSpace(pipCommand)+" --constraint python-constraints.txt")
	return filepath.Join(venv, "bin", "python")
}
