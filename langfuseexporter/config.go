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
	"go.opentelemetry.io/collector/exporter/exporterhelper"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

// Config configures the exporter.
type Config struct {
	// ClientConfig has endpoint, timeout, tls, headers and compression. The
	// endpoint is Langfuse's base URL and has no default. The timeout defaults
	// to 30s, compression to gzip.
	ClientConfig confighttp.ClientConfig `mapstructure:",squash"`
	// PublicKey is the project's public key. Required.
	PublicKey configopaque.String `mapstructure:"public_key"`
	// SecretKey is the project's secret key. Required.
	SecretKey configopaque.String `mapstructure:"secret_key"`
	// Protocol is the API that observations are sent to. Default: auto.
	Protocol Protocol `mapstructure:"protocol"`
	// MaxRequestBytes caps a request before compression. Larger batches are
	// split, and a span that is larger alone is trimmed. Default: 3500000.
	MaxRequestBytes int `mapstructure:"max_request_bytes"`
	// ShutdownTimeout is how long a shutdown goes on sending. Default: 10s.
	ShutdownTimeout time.Duration `mapstructure:"shutdown_timeout"`
	// QueueConfig is the Collector's sending queue, with its defaults.
	QueueConfig configoptional.Optional[exporterhelper.QueueBatchConfig] `mapstructure:"sending_queue"`
	// RetryConfig is the Collector's retry policy, with its defaults.
	RetryConfig configretry.BackOffConfig `mapstructure:"retry_on_failure"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Validate reports every fault of the config. It never quotes a key or the
// endpoint, which may hold one by mistake.
func (c *Config) Validate() error {
	_, endpointErr := client.ParseEndpoint(c.ClientConfig.Endpoint)
	errs := []error{endpointErr, validateKey("public_key", c.PublicKey), validateKey("secret_key", c.SecretKey)}
	if strings.HasPrefix(string(c.PublicKey), "sk-lf-") || strings.HasPrefix(string(c.SecretKey), "pk-lf-") {
		errs = append(errs, errors.New("public_key and secret_key are swapped: the public key starts with pk-lf-, the secret key with sk-lf-"))
	}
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
