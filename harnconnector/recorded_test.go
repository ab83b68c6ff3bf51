package harnconnector

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// The recorded program makes five calls, of which three fail, and prints each with two sinks.
func TestTheLogOfARealHarn(t *testing.T) {
	data, err := os.ReadFile(filepath.Join("..", "testdata", "traces", "renewable", "harn", "stderr.log"))
	require.NoError(t, err)
	r := start(t).send(strings.Split(string(data), "\n")...)

	calls, layers := r.spans()
	failed := 0
	for _, call := range calls {
		if call.Status().Code() == ptrace.StatusCodeError {
			failed++
		}
	}
	require.Len(t, calls, 5)
	assert.Equal(t, 3, failed)
	assert.NotEmpty(t, layers)
	assert.Subset(t, calls[0].Attributes().AsRaw(), map[string]any{"gen_ai.tool.name": "get_weather", "harn.executor": "harn_builtin"})
	assert.Empty(t, r.log.All())
}
