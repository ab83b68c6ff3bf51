package langfuseexporter

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
)

// These libraries follow the conventions, so they need no processor in front.
func TestRecordingsAreBilledExactly(t *testing.T) {
	for _, library := range []string{"anthropic-sdk-native", "otel-openai", "vercel-ai-v7"} {
		t.Run(library, func(t *testing.T) {
			var truth struct {
				Spans     int   `json:"spans"`
				Calls     int   `json:"model_calls"`
				Input     int64 `json:"input_tokens"`
				Output    int64 `json:"output_tokens"`
				CacheRead int64 `json:"cache_read_tokens"`
			}
			traces := testtraces.Read(t, filepath.Join("..", "testdata", "traces", "recorded", library), &truth)

			r := start(t)
			require.NoError(t, r.consume(traces))
			got := r.langfuse.Observations()
			assert.Len(t, got, truth.Spans)
			assert.Len(t, got.Where(priced), truth.Calls)
			assert.Equal(t, truth.Input, got.Usage().Input())
			assert.Equal(t, truth.Output, got.Usage().Output())
			assert.Equal(t, truth.CacheRead, got.Usage()["input_cached_tokens"])
		})
	}
}
