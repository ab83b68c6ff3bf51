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
	"go.opentelemetry.io/collector/exporter/exporterhelper"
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

func loaded(t *testing.T, keys attrs) *Config {
	t.Helper()
	cfg := createDefaultConfig().(*Config)
	access := attrs{"endpoint": "https://langfuse.example.com", "public_key": "pk-lf-1", "secret_key": "sk-lf-1"}
	require.NoError(t, confmap.NewFromStringMap(access.with(keys)).Unmarshal(cfg))
	require.NoError(t, confmap.Validate(cfg))
	return cfg
}

func TestAQueueOnDiskNeverGivesUpUnlessToldTo(t *testing.T) {
	const storage, limit = "sending_queue::storage", "retry_on_failure::max_elapsed_time"
	assert.Equal(t, 5*time.Minute, loaded(t, nil).RetryConfig.MaxElapsedTime)
	assert.Equal(t, 5*time.Minute, loaded(t, attrs{storage: "file_storage", "sending_queue::enabled": false}).RetryConfig.MaxElapsedTime)
	assert.Zero(t, loaded(t, attrs{storage: "file_storage"}).RetryConfig.MaxElapsedTime)
	assert.Zero(t, loaded(t, attrs{storage: "file_storage", "retry_on_failure::max_interval": "1m"}).RetryConfig.MaxElapsedTime)
	assert.Equal(t, 5*time.Minute, loaded(t, attrs{storage: "file_storage", limit: "5m"}).RetryConfig.MaxElapsedTime)
}

func TestTheQueueInMemoryIsBoundedInBytesUnlessItIsSized(t *testing.T) {
	bytes, items, requests := exporterhelper.RequestSizerTypeBytes, exporterhelper.RequestSizerTypeItems, exporterhelper.RequestSizerTypeRequests
	for name, tt := range map[string]struct {
		keys  attrs
		sizer exporterhelper.RequestSizerType
		size  int64
	}{
		"nothing":       {nil, bytes, 64 << 20},
		"num_consumers": {attrs{"sending_queue::num_consumers": 2}, bytes, 64 << 20},
		"batch":         {attrs{"sending_queue::batch::min_size": 5000}, bytes, 64 << 20},
		"a large batch": {attrs{"sending_queue::batch::sizer": "bytes", "sending_queue::batch::min_size": 100 << 20}, bytes, 100 << 20},
		"two projects":  {projects(attrs{}), bytes, 32 << 20},
		"queue_size":    {attrs{"sending_queue::queue_size": 1000}, requests, 1000},
		"sizer":         {attrs{"sending_queue::sizer": "items"}, items, 1000},
		"usual sizer":   {attrs{"sending_queue::sizer": "requests"}, requests, 1000},
		"storage":       {attrs{"sending_queue::storage": "file_storage"}, requests, 1000},
	} {
		t.Run(name, func(t *testing.T) {
			queue := loaded(t, tt.keys).QueueConfig.Get()
			assert.Equal(t, []any{tt.sizer, tt.size}, []any{queue.Sizer, queue.QueueSize})
		})
	}
	assert.Equal(t, items, loaded(t, attrs{"sending_queue::batch::min_size": 5000}).QueueConfig.Get().Batch.Get().Sizer)
	assert.False(t, loaded(t, attrs{"sending_queue::enabled": false}).QueueConfig.HasValue())
	assert.Equal(t, requests, createDefaultConfig().(*Config).QueueConfig.Get().Sizer, "a program's QueueSize is in requests")
}

func TestEmptyConfigNamesAllThatIsMissing(t *testing.T) {
	err := createDefaultConfig().(*Config).Validate()
	for _, key := range []string{"endpoint", "public_key", "secret_key"} {
		assert.ErrorContains(t, err, key+" is required")
	}
}

func projects(changes ...attrs) attrs {
	var list []any
	for _, change := range changes {
		list = append(list, map[string]any(attrs{"name": "acme", "public_key": "pk-lf-CANARY", "secret_key": "sk-lf-CANARY"}.with(change)))
	}
	return attrs{"routing_attribute": "tenant", "projects": list}
}

func TestProjectsNeedNoDefault(t *testing.T) {
	cfg := createDefaultConfig().(*Config)
	only := projects(attrs{"endpoint": "https://langfuse.example.com"}).with(attrs{"metadata_prefixes": []any{"app."}})
	require.NoError(t, confmap.NewFromStringMap(only).Unmarshal(cfg))
	require.NoError(t, cfg.Validate())
	assert.Equal(t, SpanSelectionGenAI, cfg.Spans)
	assert.Equal(t, []string{"app."}, cfg.MetadataPrefixes)

	cfg.PublicKey = "pk-lf-half"
	assert.ErrorContains(t, cfg.Validate(), "secret_key is required")
}

func TestInvalidConfig(t *testing.T) {
	valid := attrs{"endpoint": "https://langfuse.example.com", "public_key": "pk-lf-CANARY", "secret_key": "sk-lf-CANARY"}
	for want, change := range map[string]attrs{
		"starts with http":                    {"endpoint": "langfuse.example.com:3000"},
		"must not have a user":                {"endpoint": "https://pk:CANARY@langfuse.example.com"},
		"are swapped":                         {"public_key": "sk-lf-CANARY", "secret_key": "pk-lf-CANARY"},
		"holds white space":                   {"secret_key": "sk-lf-CANARY\n"},
		"use gzip or none":                    {"compression": "zstd"},
		"must not set Authorization":          {"headers": map[string]any{"authorization": "CANARY"}},
		"unknown spans":                       {"spans": "some"},
		"must be set together":                {"routing_attribute": "tenant"},
		"is empty or reserved":                {"metadata": map[string]any{"scope": "CANARY"}},
		"an empty prefix":                     {"metadata_prefixes": []any{""}},
		"at most 64 tags":                     {"tags": []any{" "}},
		"projects[0]: secret_key is required": projects(attrs{"secret_key": ""}),
		"projects[0]: name must be":           projects(attrs{"name": "Acme Inc"}),
		"projects[1]: name is that of":        projects(attrs{}, attrs{"values": []any{"b"}}),
		"listed twice":                        projects(attrs{}, attrs{"name": "b", "values": []any{"acme"}}),
		"unknown protocol":                    {"protocol": "grpc"},
		"at least 65536":                      {"max_request_bytes": 0},
		"invalid keys: secret":                {"secret": "CANARY"},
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
