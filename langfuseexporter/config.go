package langfuseexporter

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"go.opentelemetry.io/collector/config/configcompression"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/config/configopaque"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/config/configretry"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/exporter/exporterhelper"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

// Config configures the exporter.
type Config struct {
	// ClientConfig has endpoint, timeout, tls, headers and compression. The
	// endpoint is Langfuse's base URL and has no default. The timeout defaults
	// to 30s, compression to gzip.
	ClientConfig confighttp.ClientConfig `mapstructure:",squash"`
	// PublicKey is the default project's public key. Required without Projects.
	PublicKey configopaque.String `mapstructure:"public_key"`
	// SecretKey is the default project's secret key. Required without Projects.
	SecretKey configopaque.String `mapstructure:"secret_key"`
	// RoutingAttribute is the span or resource attribute that chooses among
	// Projects. Required with them.
	RoutingAttribute string `mapstructure:"routing_attribute"`
	// Projects are further projects, each with a queue of its own. Default: none.
	Projects []ProjectConfig `mapstructure:"projects"`

	// Spans says which spans are sent. Default: gen_ai.
	Spans SpanSelection `mapstructure:"spans"`
	// DetachRemoteParents makes a root of a span whose parent is in another
	// process and has not arrived. Default: false.
	DetachRemoteParents bool `mapstructure:"detach_remote_parents"`
	// Environment is for observations and scores that name none. Default: none.
	Environment string `mapstructure:"environment"`
	// Release is for observations that name none. Default: none.
	Release string `mapstructure:"release"`
	// Tags are added to those of every observation. Default: none.
	Tags []string `mapstructure:"tags"`
	// Metadata is added to every observation that lacks the key. Default: none.
	Metadata map[string]string `mapstructure:"metadata"`
	// MetadataPrefixes start the span attributes that become top-level metadata,
	// without the prefix. Default: the caller metadata of known libraries.
	MetadataPrefixes []string `mapstructure:"metadata_prefixes"`

	// Ledger bounds the memory of earlier spans, which keeps a call from being billed twice.
	Ledger LedgerConfig `mapstructure:"ledger"`

	// Protocol is the API that observations are sent to. Default: auto.
	Protocol Protocol `mapstructure:"protocol"`
	// MaxRequestBytes caps a request before compression. Larger batches are
	// split, and a span that is larger alone is trimmed. Default: 3500000.
	MaxRequestBytes int `mapstructure:"max_request_bytes"`
	// ShutdownTimeout is how long a shutdown goes on sending. Default: 10s.
	ShutdownTimeout time.Duration `mapstructure:"shutdown_timeout"`
	// QueueConfig is the Collector's sending queue, with its defaults. In a config
	// file without sizer, queue_size and storage, it holds 64 MiB, or 32 MiB for
	// each of several projects.
	QueueConfig configoptional.Optional[exporterhelper.QueueBatchConfig] `mapstructure:"sending_queue"`
	// RetryConfig is the Collector's retry policy, with its defaults. With a
	// queue on disk, a config file's default is never to give up.
	RetryConfig configretry.BackOffConfig `mapstructure:"retry_on_failure"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Unmarshal fills in the defaults that depend on which other keys are set.
func (c *Config) Unmarshal(conf *confmap.Conf) error {
	if err := conf.Unmarshal(c); err != nil {
		return err
	}
	if c.queuesOnDisk() && conf.Get("retry_on_failure::max_elapsed_time") == nil {
		c.RetryConfig.MaxElapsedTime = 0
	}
	if conf.Get("sending_queue::sizer") == nil && conf.Get("sending_queue::queue_size") == nil {
		c.boundQueueInBytes()
	}
	return nil
}

// boundQueueInBytes is not in the default config, whose QueueSize programs set in requests.
func (c *Config) boundQueueInBytes() {
	queue, usual := c.QueueConfig.Get(), exporterhelper.NewDefaultQueueConfig()
	if queue == nil || queue.StorageID != nil || queue.Sizer != usual.Sizer || queue.QueueSize != usual.QueueSize {
		return
	}
	queue.Sizer, queue.QueueSize = exporterhelper.RequestSizerTypeBytes, defaultQueueBytes
	if len(c.Projects) > 1 || len(c.Projects) == 1 && c.hasDefaultProject() {
		queue.QueueSize /= 2
	}
	if batch := queue.Batch.Get(); batch != nil && batch.Sizer == queue.Sizer {
		queue.QueueSize = max(queue.QueueSize, batch.MinSize)
	}
}

func (c *Config) queuesOnDisk() bool {
	return c.QueueConfig.HasValue() && c.QueueConfig.Get().StorageID != nil
}

// LedgerConfig bounds the memory of earlier spans.
type LedgerConfig struct {
	// MaxSpans is the number of span ids remembered. Default: 200000.
	MaxSpans int `mapstructure:"max_spans"`
	// MaxAge is how long a trace is remembered after its latest span. Default: 1h.
	MaxAge time.Duration `mapstructure:"max_age"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Validate rejects limits that would remember nothing.
func (c *LedgerConfig) Validate() error {
	if c.MaxSpans <= 0 || c.MaxAge <= 0 {
		return errors.New("max_spans and max_age must be positive")
	}
	return nil
}

// Validate reports every fault of the config. It never quotes a key or the
// endpoint, which may hold one by mistake.
func (c *Config) Validate() error {
	errs := []error{c.validateProjects(), c.validateObservations()}
	if compression := c.ClientConfig.Compression; compression.IsCompressed() && compression != configcompression.TypeGzip {
		errs = append(errs, fmt.Errorf("compression %q is not one that Langfuse reads: use gzip or none", compression))
	}
	if c.MaxRequestBytes < mapping.MinRequestBytes {
		errs = append(errs, fmt.Errorf("max_request_bytes must be at least %d", mapping.MinRequestBytes))
	}
	if c.ShutdownTimeout < 0 {
		errs = append(errs, errors.New("shutdown_timeout must not be negative"))
	}
	for name := range c.ClientConfig.Headers.Iter {
		if strings.EqualFold(name, "Authorization") {
			errs = append(errs, errors.New("headers must not set Authorization: it is made from public_key and secret_key"))
		}
	}
	return errors.Join(errs...)
}

func validateKey(name string, key configopaque.String) error {
	switch {
	case key == "":
		return fmt.Errorf("%s is required: copy it from the API keys in the Langfuse project's settings", name)
	case strings.ContainsAny(string(key), " \t\r\n"):
		return fmt.Errorf("%s holds white space: look for a line break at its end", name)
	}
	return nil
}

// Protocol names one of Langfuse's APIs.
type Protocol string

const (
	// ProtocolAuto leaves the choice to the exporter.
	ProtocolAuto Protocol = "auto"
	// ProtocolOTLP is OTLP over HTTP, in protobuf.
	ProtocolOTLP Protocol = "otlp"
	// ProtocolIngestion is the batch API, which v2 and early v3 servers need.
	ProtocolIngestion Protocol = "ingestion"
)

// Validate rejects an unknown protocol.
func (p Protocol) Validate() error {
	if p != ProtocolAuto && p != ProtocolOTLP && p != ProtocolIngestion {
		return fmt.Errorf("unknown protocol %q: use %q, %q or %q", string(p), ProtocolAuto, ProtocolOTLP, ProtocolIngestion)
	}
	return nil
}

// UnmarshalText rejects an unknown protocol while the config is decoded.
func (p *Protocol) UnmarshalText(text []byte) error {
	*p = Protocol(text)
	return p.Validate()
}
