package genaiconsoleexporter

import (
	"errors"
	"fmt"
	"time"

	"go.opentelemetry.io/collector/config/confighttp"

	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

const minMaxBytes = 4 << 20

// Config configures the gen_ai_console exporter.
type Config struct {
	// ServerConfig listens on localhost:8890 by default.
	ServerConfig confighttp.ServerConfig `mapstructure:",squash"`
	// AllowedHosts are globs of the names under which the page may be asked for, besides
	// localhost, the loopback addresses and the endpoint's own host.
	AllowedHosts []string `mapstructure:"allowed_hosts"`
	// Window is how far back the page looks. Default: 30m.
	Window time.Duration `mapstructure:"window"`
	// MaxBytes bounds what the console keeps. Default: 64 MiB.
	MaxBytes int `mapstructure:"max_bytes"`
	// RecordsPerSecond is how many spans and log records it inspects before it takes a
	// sample. A large one counts as several. Default: 1000.
	RecordsPerSecond int `mapstructure:"records_per_second"`
	// ReviewedKeys are the keys whose free text or uncounted usage needs no attention, each as KEY or WHERE:KEY.
	ReviewedKeys []string `mapstructure:"reviewed_keys"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Validate implements confmap's validation.
func (c *Config) Validate() error {
	var errs []error
	if c.ServerConfig.NetAddr.Endpoint == "" {
		errs = append(errs, errors.New("endpoint is required, such as localhost:8890"))
	}
	for _, host := range c.AllowedHosts {
		if err := glob.Check(host); err != nil || host == "" || hostOf(host) != host {
			errs = append(errs, fmt.Errorf("allowed_hosts: %q must be a host's name or a glob, in lower case and without a scheme or a port", host))
		}
	}
	if c.Window < time.Minute || c.Window > 24*time.Hour {
		errs = append(errs, errors.New("window must be from 1m to 24h"))
	}
	if c.MaxBytes < minMaxBytes {
		errs = append(errs, fmt.Errorf("max_bytes must be at least %d", minMaxBytes))
	}
	if c.RecordsPerSecond < 1 {
		errs = append(errs, errors.New("records_per_second must be positive"))
	}
	return errors.Join(errs...)
}
