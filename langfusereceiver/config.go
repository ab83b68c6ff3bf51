package langfusereceiver

import (
	"errors"
	"net/url"
	"time"

	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/config/configoptional"
)

// minMaxBytes is the size of one event that the SDKs allow.
const minMaxBytes = 1 << 20

// Config configures the langfuse receiver.
type Config struct {
	// ServerConfig listens on localhost:4319 by default.
	ServerConfig confighttp.ServerConfig `mapstructure:",squash"`
	// Batch says how the events of the batch API wait to be merged.
	Batch BatchConfig `mapstructure:"batch"`
	// Prompts is the Langfuse server that requests for prompts are forwarded to. By default they are refused.
	Prompts configoptional.Optional[confighttp.ClientConfig] `mapstructure:"prompts"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// BatchConfig bounds the wait for an observation's or a trace's further events.
type BatchConfig struct {
	// Wait is the time after the last event of something that has ended. The default is 5s.
	Wait time.Duration `mapstructure:"wait"`
	// LateWait is that time for something that may have ended but lacks a part. The default is 15s.
	LateWait time.Duration `mapstructure:"late_wait"`
	// MaxAge is the longest that anything waits after its first event. The default is 10m.
	MaxAge time.Duration `mapstructure:"max_age"`
	// MaxBytes is the room for what waits. The default is 64 MiB.
	MaxBytes int `mapstructure:"max_bytes"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Validate implements confmap's validation.
func (c *Config) Validate() error {
	var errs []error
	if c.ServerConfig.NetAddr.Endpoint == "" {
		errs = append(errs, errors.New("endpoint is required, such as localhost:4319"))
	}
	if prompts := c.Prompts.Get(); prompts != nil {
		base, err := url.Parse(prompts.Endpoint)
		if err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Host == "" || base.User != nil || base.RawQuery != "" || base.Fragment != "" {
			errs = append(errs, errors.New("prompts::endpoint must be Langfuse's base URL, such as https://cloud.langfuse.com"))
		}
	}
	return errors.Join(errs...)
}

// Validate implements confmap's validation.
func (c *BatchConfig) Validate() error {
	var errs []error
	if c.Wait <= 0 || c.LateWait <= 0 || c.MaxAge <= 0 {
		errs = append(errs, errors.New("wait, late_wait and max_age must be positive"))
	}
	if c.MaxBytes < minMaxBytes {
		errs = append(errs, errors.New("max_bytes must be at least 1048576"))
	}
	return errors.Join(errs...)
}
