package toolspanconnector

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/confmap"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func load(raw map[string]any) (*Config, error) {
	cfg := createDefaultConfig().(*Config)
	if err := confmap.NewFromStringMap(raw).Unmarshal(cfg); err != nil {
		return nil, err
	}
	return cfg, cfg.Validate()
}

func TestConfig(t *testing.T) {
	cfg, err := load(map[string]any{
		"semconv": "latest", "temporality": "delta", "flush_interval": "1s", "max_series": 5,
		"ledger": map[string]any{"max_spans": 10, "max_age": "1m"},
	})
	require.NoError(t, err)
	assert.Equal(t, &Config{
		Semconv: semconv.ModeLatest, Temporality: TemporalityDelta, FlushInterval: time.Second, MaxSeries: 5,
		Ledger: LedgerConfig{MaxSpans: 10, MaxAge: time.Minute},
	}, cfg)
}

func TestConfigErrorsNameTheKey(t *testing.T) {
	for key, value := range map[string]any{
		"semconv": "newest", "temporality": "Delta", "flush_interval": "0s", "max_series": -1,
		"ledger::max_spans": 0, "ledger::max_age": "-1s", "flush": "1s",
	} {
		_, err := load(map[string]any{key: value})
		assert.ErrorContains(t, err, key)
	}
}
