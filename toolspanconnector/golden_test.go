package toolspanconnector

import (
	"flag"
	"path/filepath"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/golden"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/pmetrictest"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// TestGolden ignores timestamps, which the temporality tests check.
func TestGolden(t *testing.T) {
	for _, mode := range []semconv.Mode{semconv.ModeDual, semconv.ModeLatest} {
		t.Run(string(mode), func(t *testing.T) {
			traces, err := golden.ReadTraces(filepath.Join("testdata", "golden", "traces.yaml"))
			require.NoError(t, err)
			r := start(t, func(cfg *Config) { cfg.Semconv = mode })
			r.send(traces)
			got := r.finish()

			path := filepath.Join("testdata", "golden", string(mode)+".yaml")
			if *update {
				require.NoError(t, golden.WriteMetricsToFile(path, got))
			}
			want, err := golden.ReadMetrics(path)
			require.NoError(t, err)
			require.NoError(t, pmetrictest.CompareMetrics(want, got,
				pmetrictest.IgnoreTimestamp(), pmetrictest.IgnoreStartTimestamp(), pmetrictest.IgnoreMetricDataPointsOrder()))
		})
	}
}
