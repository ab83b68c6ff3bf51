package langfusereceiver

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/confmap"
)

func load(settings map[string]any) (*Config, error) {
	cfg := createDefaultConfig().(*Config)
	err := confmap.NewFromStringMap(settings).Unmarshal(cfg)
	return cfg, errors.Join(err, confmap.Validate(cfg))
}

func TestDefaults(t *testing.T) {
	cfg, err := load(nil)
	require.NoError(t, err)
	assert.Equal(t, "localhost:4319", cfg.ServerConfig.NetAddr.Endpoint)
	assert.False(t, cfg.Prompts.HasValue())
}

func TestWrongSettings(t *testing.T) {
	for want, settings := range map[string]map[string]any{
		"endpoint is required": {"endpoint": ""},
		"must be positive":     {"batch": map[string]any{"wait": "0s"}},
		"max_bytes":            {"batch": map[string]any{"max_bytes": 64}},
		"prompts::endpoint":    {"prompts": map[string]any{"endpoint": "cloud.langfuse.com"}},
		"misspelt":             {"misspelt": 1},
		"wiat":                 {"batch": map[string]any{"wiat": "1s"}},
	} {
		_, err := load(settings)
		assert.ErrorContains(t, err, want)
	}
}
