package tests

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/tidwall/gjson"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const phoenixProject = `query($name: String!) { getProjectByName(name: $name) {
	recordCount tokenCountPrompt tokenCountCompletion
	spans(first: 1000, filterCondition: "span_kind == 'LLM' or span_kind == 'EMBEDDING'") { edges { node { spanKind tokenCountPrompt tokenCountCompletion attributes } } }
} }`

func TestBackendPhoenix(t *testing.T) {
	interpreter := installed(t, "phoenix", "python")
	url := startServer(t, "Uvicorn running", func(on testprocess.Endpoints, dir string) *exec.Cmd {
		cmd := exec.Command(interpreter, harness.Path("tests", "testdata", "backends", "serve_phoenix.py"), "serve")
		cmd.Env = []string{
			"PHOENIX_HOST=127.0.0.1", "PHOENIX_PORT=" + portOf(on.HTTP), "PHOENIX_WORKING_DIR=" + dir,
			"PHOENIX_TELEMETRY_ENABLED=false", "PHOENIX_ALLOW_EXTERNAL_RESOURCES=false", "PHOENIX_DISABLE_AGENT_ASSISTANT=true",
			"PHOENIX_ENABLE_MCP_SERVER=false", "PHOENIX_ALLOWED_SANDBOX_PROVIDERS=NONE",
		}
		return cmd
	})

	conversations := 0
	for _, r := range everyRecording(t) {
		t.Run(r.Name, func(t *testing.T) {
			sent := followRecipe(t, "Phoenix", r, "OTELCOL_BACKEND_URL="+url, "PHOENIX_PROJECT_NAME="+r.Name)
			distinct := len(slices.Compact(slices.Sorted(slices.Values(spanIDs(t, []byte(sent))))))
			// Phoenix stores spans a moment after it has taken them.
			var project gjson.Result
			for began := time.Now(); project.Get("recordCount").Int() < int64(distinct); time.Sleep(50 * time.Millisecond) {
				require.Less(t, time.Since(began), harness.Patience, "%.500s", project.Raw)
				project = askPhoenix(t, url, r.Name)
			}
			project = askPhoenix(t, url, r.Name) // Each field has a query of its own.

			var ofSpans, ofEmbeddings tokens
			shown := ""
			for _, span := range project.Get("spans.edges.#.node").Array() {
				attributes := gjson.Parse(span.Get("attributes").Str)
				ofSpans[0] += span.Get("tokenCountPrompt").Int()
				ofSpans[1] += span.Get("tokenCountCompletion").Int()
				switch span.Get("spanKind").Str {
				case "llm":
					shown += attributes.Get("llm.input_messages").Raw
				case "embedding":
					ofEmbeddings[0] += attributes.Get("llm.token_count.prompt").Int()
				}
			}
			// Phoenix shows the tokens of embeddings on their spans, and leaves them out of every total.
			want := trueTokens(r)
			want[0] -= ofEmbeddings[0]
			assert.Equal(t, want, tokens{project.Get("tokenCountPrompt").Int(), project.Get("tokenCountCompletion").Int()}, "the project's total")
			assert.Equal(t, want, ofSpans, "the traces' totals")
			if hasUserMessage(t, sent) {
				conversations++
				assert.Contains(t, shown, userMarker)
			}
		})
	}
	assert.Positive(t, conversations)
}

func askPhoenix(t *testing.T, url, project string) gjson.Result {
	answer := ask(t, url+"/graphql", map[string]any{"query": phoenixProject, "variables": map[string]any{"name": project}})
	require.Empty(t, answer.Get("errors").Raw)
	return answer.Get("data.getProjectByName")
}

func hasUserMessage(t *testing.T, lines string) bool {
	spans, err := harness.Spans([]byte(lines))
	require.NoError(t, err)
	for _, span := range spans {
		attributes := span.Attributes()
		isChat := semconv.KindOf(genaispan.TextOf(attributes, semconv.OperationName)) == semconv.KindInference
		if isChat && strings.Contains(genaispan.TextOf(attributes, semconv.InputMessages), userMarker) {
			return true
		}
	}
	return false
}
