package langfuseexporter

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// These libraries follow the conventions, so they need no processor in front.
func TestRecordingsAreBilledExactly(t *testing.T) {
	for _, library := range []string{"anthropic-sdk-native", "otel-openai", "vercel-ai-v7"} {
		t.Run(library, func(t *testing.T) {
			read := func(name string) []byte {
				data, err := os.ReadFile(filepath.Join("..", "testdata", "traces", "recorded", library, name))
				require.NoError(t, err)
				return data
			}
			var truth struct {
				Spans     int   `json:"spans"`
				Calls     int   `json:"model_calls"`
				Input     int64 `json:"input_tokens"`
				Output    int64 `json:"output_tokens"`
				CacheRead int64 `json:"cache_read_tokens"`
			}
			require.NoError(t, json.Unmarshal(read("truth.json"), &truth))

			r := start(t)
			for line := range bytes.Lines(read("traces.jsonl")) {
				traces, err := (&ptrace.JSONUnmarshaler{}).UnmarshalTraces(line)
				require.NoError(t, err)
				require.NoError(t, r.consume(traces))
			}
			got := r.langfuse.Observations()
			assert.Len(t, got, truth.Spans)
			assert.Len(t, got.Where(priced), truth.Calls)
			assert.Equal(t, truth.Input, got.Usage().Input())
			assert.Equal(t, truth.Output, got.Usage().Output())
			assert.Equal(t, truth.CacheRead, got.Usage()["input_cached_tokens"])
		})
	}
}
