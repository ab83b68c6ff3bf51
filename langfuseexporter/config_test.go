package langfuseexporter

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/config/configcompression"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/confmap/confmaptest"
)

func TestLoadConfig(t *testing.T) {
	file, err := confmaptest.LoadConf(filepath.Join("testdata", "config.yaml"))
	require.NoError(t, err)
	load := func(name string) *Config {
		section, err := file.Sub(name)
		require.NoError(t, err)
		cfg := createDefaultConfig().(*Config)
		require.NoError(t, section.Unmarshal(cfg))
		require.NoError(t, cfg.Validate())
		return cfg
	}

	least := load("langfuse")
	assert.Equal(t, ProtocolAuto, least.Protocol)
	assert.Equal(t, 3_500_000, least.MaxRequestBytes)
	assert.Equal(t, 30*time.Second, least.ClientConfig.Timeout)
	assert.Equal(t, configcompression.TypeGzip, least.ClientConfig.Compression)
	assert.True(t, least.QueueConfig.HasValue())
	assert.True(t, least.RetryConfig.Enabled)

	full := load("langfuse/full")
	assert.Equal(t, ProtocolOTLP, full.Protocol)
	assert.Equal(t, 1_000_000, full.MaxRequestBytes)
	assert.Equal(t, 5*time.Second, full.ClientConfig.Timeout)
	assert.EqualValues(t, 50, full.QueueConfig.Get().QueueSize)
	assert.Zero(t, full.RetryConfig.MaxElapsedTime)
}

func TestEmptyConfigNamesAllThatIsMissing(t *testing.T) {
	err := createDefaultConfig().(*Config).Validate()
	for _, key := range []string{"endpoint", "public_key", "secret_key"} {
		assert.ErrorContains(t, err, key+" is required")
	}
}

func TestInvalidConfig(t *testing.T) {
	valid := attrs{"endpoint": "https://langfuse.example.com", "public_key": "pk-lf-CANARY", "secret_key": "sk-lf-CANARY"}
	for want, change := range map[string]attrs{
		"starts with http":           {"endpoint": "langfuse.example.com:3000"},
		"must not have a user":       {"endpoint": "https://pk:CANARY@langfuse.example.com"},
		"are swapped":                {"public_key": "sk-lf-CANARY", "secret_key": "pk-lf-CANARY"},
		"holds white space":          {"secret_key": "sk-lf-CANARY\n"},
		"use gzip or none":           {"compression": "zstd"},
		"must not set Authorization": {"headers": map[string]any{"authorization": "CANARY"}},
		"unknown protocol":           {"protocol": "grpc"},
		"at least 65536":             {"max_request_bytes": 0},
		"invalid keys: secret":       {"secret": "CANARY"},
	} {
		t.Run(want, func(t *testing.T) {
			cfg := createDefaultConfig().(*Config)
			err := confmap.NewFromStringMap(valid.with(change)).Unmarshal(cfg)
			if err == nil {
				err = cfg.Validate()
			}
			require.ErrorContains(t, err, want)
			assert.NotContains(t, err.Error(), "CANARY")
		})
	}
}
