package toolspanconnector

import (
	"errors"
	"fmt"
	"time"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Config configures the tool_span connector.
type Config struct {
	// Semconv is "dual" to write the v1.41 metrics beside the current ones, or
	// "latest". The default is "dual", unless OTEL_SEMCONV_STABILITY_OPT_IN
	// contains gen_ai_latest_experimental.
	Semconv semconv.Mode `mapstructure:"semconv"`
	// Temporality is "cumulative" (the default) or "delta".
	Temporality Temporality `mapstructure:"temporality"`
	// FlushInterval is the time between exports. The default is 15s.
	FlushInterval time.Duration `mapstructure:"flush_interval"`
	// MaxSeries limits each metric, over all services. Past it, observations go
	// to an overflow series. The default is 2000.
	MaxSeries int `mapstructure:"max_series"`
	// Ledger bounds what is remembered in order to count each call once.
	Ledger LedgerConfig `mapstructure:"ledger"`

	_ struct{} // prevents unkeyed literals
}

// LedgerConfig bounds the memory of earlier spans.
type LedgerConfig struct {
	// MaxSpans is the number of span ids remembered. The default is 200000.
	MaxSpans int `mapstructure:"max_spans"`
	// MaxAge is how long a trace is remembered after its latest span. The
	// default is 1h.
	MaxAge time.Duration `mapstructure:"max_age"`

	_ struct{} // prevents unkeyed literals
}

// Validate reports every setting that is out of range.
func (c *Config) Validate() error {
	return errors.Join(
		requirePositive("flush_interval", c.FlushInterval),
		requirePositive("max_series", c.MaxSeries),
		requirePositive("ledger::max_spans", c.Ledger.MaxSpans),
		requirePositive("ledger::max_age", c.Ledger.MaxAge),
	)
}

func requirePositive[T int | time.Duration](key string, value T) error {
	if value <= 0 {
		return fmt.Errorf("%s must be above zero, not %v", key, value)
	}
	return nil
}

// Temporality says whether a point covers all time or one flush interval.
type Temporality string

// The values of Temporality.
const (
	TemporalityCumulative Temporality = "cumulative"
	TemporalityDelta      Temporality = "delta"
)

// Validate rejects anything but the two temporalities.
func (t Temporality) Validate() error {
	if t != TemporalityCumulative && t != TemporalityDelta {
		return fmt.Errorf("unknown temporality %q: use %q or %q", string(t), TemporalityCumulative, TemporalityDelta)
	}
	return nil
}

// UnmarshalText rejects a wrong temporality while the config is decoded.
func (t *Temporality) UnmarshalText(text []byte) error {
	*t = Temporality(text)
	return t.Validate()
}
