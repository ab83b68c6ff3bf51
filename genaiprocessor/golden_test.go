package genaiprocessor

import (
	"flag"
	"path/filepath"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/golden"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// TestGolden runs testdata/golden/<case>/input.yaml through each config.
func TestGolden(t *testing.T) {
	inputs, err := filepath.Glob(filepath.Join("testdata", "golden", "*", "input.yaml"))
	require.NoError(t, err)
	require.NotEmpty(t, inputs)
	for _, input := range inputs {
		for name, config := range map[string]string{
			// The key makes the fingerprints the same in every run.
			"default":     `{content: {hash_key: ` + hashKey + `}}`,
			"latest_full": `{semconv: latest, content: {mode: full, hash_key: ` + hashKey + `}}`,
		} {
			path := filepath.Join(filepath.Dir(input), name+".yaml")
			t.Run(filepath.Base(filepath.Dir(input))+"/"+name, func(t *testing.T) {
				traces, err := golden.ReadTraces(input)
				require.NoError(t, err)
				got := start(t, config).send(traces)
				if *update {
					require.NoError(t, golden.WriteTracesToFile(path, got))
				}
				want, err := golden.ReadTraces(path)
				require.NoError(t, err)
				require.NoError(t, ptracetest.CompareTraces(want, got))
			})
		}
	}
}
