package harnconnector

import (
	"flag"
	"path/filepath"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/golden"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// TestGolden also pins the ids, which must not change between releases.
func TestGolden(t *testing.T) {
	r := start(t).send(sample(t)...)
	require.Len(t, r.sink.AllTraces(), 1)
	got := r.sink.AllTraces()[0]

	path := filepath.Join("testdata", "traces.yaml")
	if *update {
		require.NoError(t, golden.WriteTracesToFile(path, got))
	}
	want, err := golden.ReadTraces(path)
	require.NoError(t, err)
	require.NoError(t, ptracetest.CompareTraces(want, got))

	assert.Equal(t, map[string]int64{"": 6}, r.counted("calls"))
	assert.Equal(t, map[string]int64{"": 1}, r.counted("duplicate_records"))
	assert.Equal(t, map[string]int64{"": 2}, r.counted("skipped_logs"))
	assert.Equal(t, map[string]int64{"syntax": 1}, r.counted("broken_records"))
}
