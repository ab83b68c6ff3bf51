package harnconnector

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer/consumertest"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/metadata"
)

func BenchmarkConsumeLogs(b *testing.B) {
	const batch = 100
	records := make([]string, batch)
	for i := range records {
		records[i] = edited(b, sample(b)[0], "call_1", "call_"+strconv.Itoa(i))
	}
	for name, lines := range map[string][]string{
		"calls":       records,
		"other lines": slices.Repeat([]string{`{"level":"info","msg":"listening on port 8080"}`}, batch),
	} {
		b.Run(name, func(b *testing.B) {
			// With room for one call, each is new every time.
			cfg := &Config{DefaultServiceName: "harn", MaxCalls: 1}
			c, err := newConnector(connectortest.NewNopSettings(metadata.Type), cfg, consumertest.NewNop())
			require.NoError(b, err)
			logs := logsOf(lines...)
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, c.ConsumeLogs(b.Context(), logs))
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*batch), "ns/line")
		})
	}
}
