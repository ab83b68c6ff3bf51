package tests

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/manual"
)

// claudeCodeUsage is that of the capture's truth.json.
var claudeCodeUsage = harness.Usage{Calls: 5, FailedCalls: 1, InputTokens: 4370, OutputTokens: 470}

// sendClaudeCodeLogsTwice plays a session that has log records and no spans.
func sendClaudeCodeLogsTwice(t *testing.T, collector *harness.Collector) {
	t.Helper()
	lines := readFile(t, "testdata/field/claude-code-logs/logs.jsonl")
	for request := range bytes.Lines([]byte(lines + lines)) {
		require.NoError(t, collector.SendLogs(t.Context(), request))
	}
}

func TestEveryConfigCountsACodingAgentsLogRecords(t *testing.T) {
	forEachConfig(t, func(t *testing.T, name string) {
		t.Parallel()
		langfuse, other := fakelangfuse.New(t), newBackend(t)
		var counter *harness.Collector
		onDisk := durable(langfuse, t.TempDir())
		switch name {
		case onDisk.Config:
			counter = start(t, onDisk)
			sendClaudeCodeLogsTwice(t, counter)
		case "kafka-worker.yaml":
			t.Skip("It is tried behind the edge.")
		case "kafka-edge.yaml":
			s := startTiers(t)
			langfuse, counter = s.langfuse, s.startWorker(t, "only")
			sendClaudeCodeLogsTwice(t, s.edge)
			require.NoError(t, s.edge.Stop())
			s.broker.awaitCommitted(t)
		default:
			counter = start(t, harness.Settings{Config: name, Env: backendsEnv(langfuse, other)})
			sendClaudeCodeLogsTwice(t, counter)
		}
		got := finish(t, counter)
		const observations = 2 + 5 + 3
		if name == onDisk.Config { // The last turn's root is made at shutdown, and may stay in the queue.
			require.NoError(t, start(t, onDisk).Await(t.Context(), func() bool { return len(langfuse.Observations()) >= observations }))
		}

		assert.Equal(t, claudeCodeUsage, got.metrics.Usage())
		got.assertNowhere(t, "CANARY")
		assert.Equal(t, name == "archive.yaml", other.saw("CANARY"), "it stands in for the bucket too")
		if all := langfuse.Observations(); len(langfuse.Requests()) > 0 || name == "langfuse.yaml" {
			assert.Len(t, all, observations, "turns, calls and tools")
			assert.Equal(t, claudeCodeUsage.InputTokens, all.Usage().Input())
			assert.Equal(t, name == "two-backends.yaml", all.OfType("AGENT")[0].Input != "[removed by the collector]", "the prompt")
		}
	})
}

func TestThePagesSettingsDropGeminisSpansAndNameThePerson(t *testing.T) {
	overlays := []string{`service: {pipelines: {traces: {processors: [gen_ai, filter/gemini]}}}`}
	for _, block := range manual.Parse(readFile(t, "docs/coding-agents.md")).Blocks {
		if block.Language == "yaml" {
			overlays = append(overlays, block.Text)
		}
	}
	collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: overlays})
	for request := range strings.Lines(readFile(t, "testdata/field/gemini-cli/traces.jsonl")) {
		require.NoError(t, collector.SendTraces(t.Context(), []byte(request)))
	}
	// What a logged-in agent adds.
	loggedIn := strings.NewReplacer(`{"key":"interactive"`, `{"key":"user.email","value":{"stringValue":"dev@example.com"}},{"key":"interactive"`)
	for request := range strings.Lines(readFile(t, "testdata/field/gemini-cli/logs.jsonl")) {
		require.NoError(t, collector.SendLogs(t.Context(), []byte(loggedIn.Replace(request))))
	}
	got := finish(t, collector)

	assert.Len(t, spanIDs(t, []byte(got.Traces)), 2+4+2, "turns, calls and tools")
	assert.EqualValues(t, 342, got.metrics.Sum(harness.TokenSum, harness.Labels{
		"user_email": "dev@example.com", "gen_ai_request_model": "gemini-2.5-flash", "gen_ai_token_type": "output",
	}))
}
