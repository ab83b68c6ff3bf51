package tests

import (
	"encoding/json"
	"io/fs"
	"net"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// config is what the tests read of a merged config, defaults included.
type config struct {
	Receivers struct {
		OTLP struct {
			Protocols map[string]server
		}
		FileLog struct{ Include []string } `json:"file_log"`
		Kafka   *struct{ Brokers []string }
	}
	Processors struct {
		MemoryLimiter struct {
			LimitMiB int64 `json:"limit_mib"`
		} `json:"memory_limiter"`
		GenAI struct {
			Content struct{ Mode string }
			Inherit struct{ Wait time.Duration }
		} `json:"gen_ai"`
	}
	Connectors struct {
		ToolSpan struct {
			InitialZeroDuration time.Duration `json:"initial_zero_duration"`
		} `json:"tool_span"`
	}
	Exporters struct {
		Langfuse struct {
			ShutdownTimeout time.Duration `json:"shutdown_timeout"`
		}
		Kafka      *struct{ Brokers []string }
		Debug      struct{ Verbosity string }
		Prometheus server
	}
	Extensions struct {
		HealthCheck server                      `json:"health_check"`
		FileStorage *struct{ Directory string } `json:"file_storage"`
		Auth        *struct{ Filename string }  `json:"bearertokenauth"`
	}
	Service struct {
		Extensions []string
		Pipelines  map[string]struct{ Receivers, Exporters []string }
		Telemetry  struct {
			Metrics struct {
				Readers []struct {
					Pull struct {
						Exporter struct {
							Prometheus struct {
								Host string
								Port int
							}
						}
					}
				}
			}
		}
	}
}

type server struct {
	Endpoint string
	TLS      *struct {
		CertFile string `json:"cert_file"`
		KeyFile  string `json:"key_file"`
	}
}

func (c container) mergedConfig(t *testing.T) []byte {
	return c.run(t, "print-config", "--format=json")
}

func (c container) config(t *testing.T) config {
	var cfg config
	require.NoError(t, json.Unmarshal(c.mergedConfig(t), &cfg))
	return cfg
}

func (c config) exportsTo(id string) bool {
	for _, pipeline := range c.Service.Pipelines {
		if slices.Contains(pipeline.Exporters, id) {
			return true
		}
	}
	return false
}

func (c config) usesKafka() bool { return c.Receivers.Kafka != nil || c.Exporters.Kafka != nil }

// openPorts gives the ports that other pods can reach, by purpose.
func (c config) openPorts(t *testing.T) map[string]int32 {
	require.Len(t, c.Service.Telemetry.Metrics.Readers, 1)
	telemetry := c.Service.Telemetry.Metrics.Readers[0].Pull.Exporter.Prometheus
	addresses := map[string]string{
		"metrics":   c.Exporters.Prometheus.Endpoint,
		"health":    c.Extensions.HealthCheck.Endpoint,
		"telemetry": net.JoinHostPort(telemetry.Host, strconv.Itoa(telemetry.Port)),
	}
	for protocol, server := range c.Receivers.OTLP.Protocols {
		addresses["otlp-"+protocol] = server.Endpoint
	}
	ports := map[string]int32{}
	for name, address := range addresses {
		if port, open := strings.CutPrefix(address, "0.0.0.0:"); open {
			number, err := strconv.ParseInt(port, 10, 32)
			require.NoError(t, err)
			ports[name] = int32(number)
		}
	}
	return ports
}

func TestShippedConfigsValidate(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(checkout, "configs", "*"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		if filepath.Base(path) == "console.yaml" {
			continue // It only adds to another.
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			absolute, err := filepath.Abs(path)
			require.NoError(t, err)
			container{root: t.TempDir(), env: map[string]string{
				"LANGFUSE_BASE_URL":      "http://" + nowhere,
				"LANGFUSE_PUBLIC_KEY":    "pk-lf-test",
				"LANGFUSE_SECRET_KEY":    "sk-lf-test",
				"OTELCOL_BACKEND_URL":    "http://" + nowhere,
				"OTELCOL_ARCHIVE_BUCKET": "prompts",
				"OTELCOL_ARCHIVE_URL":    "http://" + nowhere,
				"OTELCOL_KAFKA_BROKERS":  nowhere,
			}}.run(t, "validate", "--config", absolute)
		})
	}
}

func TestGeneratedConfigsAreCurrent(t *testing.T) {
	copies := 0
	require.NoError(t, filepath.WalkDir("../kubernetes", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && filepath.Base(filepath.Dir(path)) == "generated" {
			copies++
			_, text, _ := strings.Cut(string(readFile(t, path)), "\n")
			source := readFile(t, filepath.Join(checkout, "configs", entry.Name()))
			assert.Equal(t, string(source), text, "%s: run `make generate-deploy`", path)
		}
		return err
	}))
	assert.Positive(t, copies)
}
