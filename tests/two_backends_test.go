package tests

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

const (
	redactionLabel = "[REDACTED:"
	// In the recordings, the user's message has this marker and the personal data.
	userMarker = "CANARY_USER"
)

var personalData = []string{"jane.doe@example.com", "4111 1111 1111 1111"}

func TestTwoBackendsEachGetTheirOwnPolicy(t *testing.T) {
	recordings, err := recording.All()
	require.NoError(t, err)
	for _, text := range append([]string{userMarker}, personalData...) {
		require.True(t, slices.ContainsFunc(recordings, func(r recording.Recording) bool { return inSpans(r, text) }),
			"no recording has %q", text)
	}
	for _, r := range recordings {
		t.Run(r.Name, func(t *testing.T) {
			t.Parallel()
			langfuse, other := fakelangfuse.New(t), newBackend(t)
			collector := start(t, harness.Settings{Config: "two-backends.yaml", Env: backendsEnv(langfuse, other)})
			require.NoError(t, r.Play(t.Context(), collector))
			got := finish(t, collector)
			content := slices.Concat(r.Truth.Markers, personalData, []string{redactionLabel})

			t.Run("Langfuse has redacted content", func(t *testing.T) {
				assertNotSent(t, langfuse, personalData...)
				var shown strings.Builder
				for _, observation := range langfuse.Observations() {
					shown.WriteString(observation.Input + observation.StatusMessage)
				}
				assert.Equal(t, inSpans(r, userMarker), strings.Contains(shown.String(), userMarker), "the user's text")
				assert.Equal(t, inSpans(r, personalData[0]), strings.Contains(shown.String(), redactionLabel), "a label")
			})
			t.Run("the other has every record and no content", func(t *testing.T) {
				assert.ElementsMatch(t, spanIDs(t, r.Traces), spanIDs(t, other.traces(t)))
				assert.Equal(t, countLogRecords(t, &plog.JSONUnmarshaler{}, slices.Collect(bytes.Lines(r.Logs))), other.logRecordCount(t))
				assert.True(t, other.saw("gen_ai.operation.name"))
				for _, text := range content {
					assert.Falsef(t, other.saw(text), "%q reached the other backend", text)
				}
				got.assertNowhere(t, content...)
			})
			if r.Exact() {
				t.Run("counted once", func(t *testing.T) {
					assert.Equal(t, r.Truth.Usage, got.metrics.Usage())
					bill := langfuse.Observations().Usage()
					assert.Equal(t, r.Truth.InputTokens, bill.Input())
					assert.Equal(t, r.Truth.OutputTokens, bill.Output())
				})
			}
		})
	}
}

// inSpans leaves out the recording's logs, which do not go to Langfuse.
func inSpans(r recording.Recording, text string) bool {
	return bytes.Contains(r.Traces, []byte(text))
}
