package tests

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

func TestRecordingsAreGatedAndCounted(t *testing.T) {
	recordings, err := recording.All()
	require.NoError(t, err)
	require.NotEmpty(t, recordings)
	for _, r := range recordings {
		t.Run(r.Name, func(t *testing.T) {
			t.Parallel()
			langfuse := fakelangfuse.New(t)
			collector := start(t, harness.Settings{Config: "langfuse.yaml", Env: langfuseEnv(langfuse)})
			require.NoError(t, r.Play(t.Context(), collector))
			got := finish(t, collector)

			require.NotEmpty(t, r.Truth.Markers)
			got.assertNowhere(t, r.Truth.Markers...)
			assertNotSent(t, langfuse, r.Truth.Markers...)
			assert.ElementsMatch(t, spanIDs(t, r.Traces), spanIDs(t, []byte(got.Traces)))
			assert.Equal(t, len(r.Logs) > 0, got.Logs != "", "logs come out if and only if they went in")
			if r.Exact() {
				assert.Equal(t, r.Truth.Usage, got.metrics.Usage())
				bill := langfuse.Observations().Usage()
				assert.Equal(t, r.Truth.InputTokens, bill.Input())
				assert.Equal(t, r.Truth.OutputTokens, bill.Output())
			}
		})
	}
}
