package langfuseexporter

import (
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/golden"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func goldenPath(name string) string { return filepath.Join("testdata", "golden", name) }

func readTraces(tb testing.TB, path string) ptrace.Traces {
	traces, err := golden.ReadTraces(path)
	require.NoError(tb, err)
	return traces
}

// TestGolden checks what is sent for an agent run, and what Langfuse makes of it.
func TestGolden(t *testing.T) {
	r := start(t)
	require.NoError(t, r.consume(readTraces(t, goldenPath("traces.yaml"))))
	records, err := (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(r.langfuse.Requests()[0].Body)
	require.NoError(t, err)
	observations := r.langfuse.Observations()
	for _, o := range observations {
		delete(o.Metadata, "attributes") // Langfuse's echo of the record
	}
	derived, err := json.MarshalIndent(observations, "", "  ")
	require.NoError(t, err)

	if *update {
		require.NoError(t, golden.WriteTracesToFile(goldenPath("records.yaml"), records))
		require.NoError(t, os.WriteFile(goldenPath("observations.json"), append(derived, '\n'), 0o600))
	}
	require.NoError(t, ptracetest.CompareTraces(readTraces(t, goldenPath("records.yaml")), records))
	want, err := os.ReadFile(goldenPath("observations.json"))
	require.NoError(t, err)
	assert.JSONEq(t, string(want), string(derived))
}

// TestQueuedFormVersion1 reads a file that must never be rewritten: it stands
// for the queues that earlier releases left on disk.
func TestQueuedFormVersion1(t *testing.T) {
	r := start(t)
	queued := readTraces(t, filepath.Join("testdata", "queue", "version1.yaml"))
	require.NoError(t, r.defaultProject().ConsumeTraces(t.Context(), queued))
	got := r.langfuse.Observations()
	require.Len(t, got, 5)
	assert.Equal(t, []any{"ask", "s-9", []string{"beta"}}, []any{got[0].TraceName, got[0].SessionID, got[0].Tags})
	assert.Equal(t, usage{"input": 400, "input_cached_tokens": 600, "output": 50, "output_reasoning_tokens": 150}, got.Usage())
}
