package logspanconnector

import (
	"errors"
	"time"
)

// Config configures the log_span connector.
type Config struct {
	// Wait delays the span of a call that probably has a real span too, so that the
	// real one counts. A crash loses the spans that wait. Default: 7s.
	Wait time.Duration `mapstructure:"wait"`
	// TurnTimeout ends a turn that has had no record for this long. Default: 2m.
	TurnTimeout time.Duration `mapstructure:"turn_timeout"`
	// MaxBytes bounds what is remembered of sessions, and again the spans that wait. Default: 16 MiB.
	MaxBytes int `mapstructure:"max_bytes"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Validate reports every mistake in the settings.
func (c *Config) Validate() error {
	var errs []error
	if c.Wait < 0 {
		errs = append(errs, errors.New("wait cannot be negative"))
	}
	if c.TurnTimeout <= 0 {
		errs = append(errs, errors.New("turn_timeout must be positive"))
	}
	if c.MaxBytes <= 0 {
		errs = append(errs, errors.New("max_bytes must be positive"))
	}
	return errors.Join(errs...)
}
