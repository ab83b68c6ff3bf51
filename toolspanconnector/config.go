package toolspanconnector

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/catalog"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
)

// Config configures the tool_span connector.
type Config struct {
	// Semconv is "dual" to write the v1.41 metrics beside the current ones, or
	// "latest". The default is "dual", unless OTEL_SEMCONV_STABILITY_OPT_IN
	// contains gen_ai_latest_experimental.
	Semconv SemconvMode `mapstructure:"semconv"`
	// Temporality is "cumulative" (the default) or "delta".
	Temporality Temporality `mapstructure:"temporality"`
	// FlushInterval is the time between exports. The default is 15s.
	FlushInterval time.Duration `mapstructure:"flush_interval"`
	// MaxSeries limits each metric, over all services. Past it, observations go
	// to an overflow series. The default is 2000.
	MaxSeries int `mapstructure:"max_series"`
	// InitialZeroDuration is how long a new cumulative series is exported as zero,
	// so that increase() sees its first value. The default, 0, is one flush.
	InitialZeroDuration time.Duration `mapstructure:"initial_zero_duration"`
	// SeriesExpiration is how long an idle cumulative series is still exported.
	// The default is 1h, and 0 is for ever.
	SeriesExpiration time.Duration `mapstructure:"series_expiration"`
	// Histogram is "explicit" (the default) or "exponential".
	Histogram Histogram `mapstructure:"histogram"`
	// Exemplars links points to traces.
	Exemplars ExemplarsConfig `mapstructure:"exemplars"`
	// Metrics switches metrics off by name. All are on by default.
	Metrics map[string]MetricConfig `mapstructure:"metrics"`
	// Dimensions are further labels, on every metric.
	Dimensions []DimensionConfig `mapstructure:"dimensions"`
	// IgnoreScopes has globs for the instrumentation scopes to leave out.
	IgnoreScopes []string `mapstructure:"ignore_scopes"`
	// Spend has the prices, and says by what spend is told apart.
	Spend SpendConfig `mapstructure:"spend"`
	// Runs says when a run is reported while it is going.
	Runs RunsConfig `mapstructure:"runs"`
	// Ledger bounds what is remembered in order to count each call once.
	Ledger LedgerConfig `mapstructure:"ledger"`

	_ struct{} // prevents unkeyed literals
}

// ExemplarsConfig configures exemplars.
type ExemplarsConfig struct {
	// Enabled is false by default.
	Enabled bool `mapstructure:"enabled"`

	_ struct{} // prevents unkeyed literals
}

// MetricConfig configures one metric.
type MetricConfig struct {
	// Enabled is true by default.
	Enabled *bool `mapstructure:"enabled"`

	_ struct{} // prevents unkeyed literals
}

// DimensionConfig makes a label of an attribute.
type DimensionConfig struct {
	// Name is the key, looked for on the span and then on its resource.
	Name string `mapstructure:"name"`
	// Default is the value where neither has it. Without one, the label is left out.
	Default string `mapstructure:"default"`

	_ struct{} // prevents unkeyed literals
}

// LedgerConfig bounds the memory of earlier spans.
type LedgerConfig struct {
	// MaxSpans is the number of span ids remembered. The default is 200000.
	MaxSpans int `mapstructure:"max_spans"`
	// MaxAge is how long a trace is remembered after its latest span. The
	// default is 1h.
	MaxAge time.Duration `mapstructure:"max_age"`
	// MaxWait is how long a run's outcome, a call without usage, or the spend of a call
	// without an agent waits for the spans above it before it is counted. The default is 5m.
	MaxWait time.Duration `mapstructure:"max_wait"`

	_ struct{} // prevents unkeyed literals
}

// Validate reports every setting that is out of range.
func (c *Config) Validate() error {
	_, scopesErr := c.scopeFilter()
	return errors.Join(
		requirePositive("flush_interval", c.FlushInterval),
		requirePositive("max_series", c.MaxSeries),
		requirePositive("ledger::max_spans", c.Ledger.MaxSpans),
		requirePositive("ledger::max_age", c.Ledger.MaxAge),
		rejectNegative("ledger::max_wait", c.Ledger.MaxWait),
		rejectNegative("initial_zero_duration", c.InitialZeroDuration),
		rejectNegative("series_expiration", c.SeriesExpiration),
		c.validateMetrics(),
		c.validateDimensions(),
		scopesErr,
	)
}

func (c *Config) validateMetrics() error {
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(c.Metrics)) {
		if !slices.Contains(catalog.Names(), name) {
			errs = append(errs, fmt.Errorf("metrics: unknown metric %q: docs/metrics.md lists the names", name))
		}
	}
	return errors.Join(errs...)
}

// allDimensions are those of the spend counters: every metric's, and then their own.
func (c *Config) allDimensions() []DimensionConfig {
	return slices.Concat(c.Dimensions, c.Spend.Dimensions)
}

func (c *Config) validateDimensions() error {
	var errs []error
	taken := map[string]bool{}
	for i, d := range c.allDimensions() {
		label, key := catalog.PrometheusLabel(d.Name), "dimensions"
		if i >= len(c.Dimensions) {
			key = "spend::dimensions"
		}
		switch {
		case d.Name == "":
			errs = append(errs, fmt.Errorf("%s: name must be set", key))
		case semconv.HoldsContent(d.Name):
			errs = append(errs, fmt.Errorf("%s: %q holds content, which must not become a label", key, d.Name))
		case catalog.IsBuiltInLabel(d.Name):
			errs = append(errs, fmt.Errorf("%s: %q clashes with a built-in label", key, d.Name))
		case taken[label]:
			errs = append(errs, fmt.Errorf("%s: %q clashes with an earlier dimension", key, d.Name))
		}
		taken[label] = true
	}
	return errors.Join(errs...)
}

// scopeFilter gives the test for IgnoreScopes, or nil when there are none.
func (c *Config) scopeFilter() (func(name string) bool, error) {
	if len(c.IgnoreScopes) == 0 {
		return nil, nil
	}
	for _, pattern := range c.IgnoreScopes {
		if err := glob.Check(pattern); err != nil {
			return nil, fmt.Errorf("ignore_scopes: %q is no glob: %w", pattern, err)
		}
	}
	return glob.NewList(c.IgnoreScopes...).Match, nil
}

func (c *Config) catalogSettings() catalog.Settings {
	settings := catalog.Settings{
		Mode: c.Semconv, Disabled: map[string]bool{}, MaxWait: c.Ledger.MaxWait,
		Dimensions: dimensionsOf(c.Dimensions), SpendDimensions: dimensionsOf(c.allDimensions()),
		MaxSpendSeries: cmp.Or(c.Spend.MaxSeries, min(c.MaxSeries, math.MaxInt/spendSeriesFactor)*spendSeriesFactor),
	}
	for name, metric := range c.Metrics {
		settings.Disabled[name] = metric.Enabled != nil && !*metric.Enabled
	}
	return settings
}

func dimensionsOf(configs []DimensionConfig) (dimensions []owner.Dimension) {
	for _, d := range configs {
		dimensions = append(dimensions, owner.Dimension{Key: d.Name, Default: d.Default})
	}
	return dimensions
}

func rejectNegative[T int | int64 | float64 | time.Duration](key string, value T) error {
	if value < 0 || math.IsNaN(float64(value)) {
		return fmt.Errorf("%s must be zero or more, not %v", key, value)
	}
	return nil
}

func requirePositive[T int | time.Duration](key string, value T) error {
	if value <= 0 {
		return fmt.Errorf("%s must be above zero, not %v", key, value)
	}
	return nil
}
