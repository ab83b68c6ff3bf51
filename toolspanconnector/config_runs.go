package toolspanconnector

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/openruns"
)

const (
	defaultLoopRepeats = 10
	// maxLoopRepeats bounds a run's history, which grows with the setting.
	maxLoopRepeats     = 200
	defaultIdleTimeout = 10 * time.Minute
	defaultMaxOpen     = 10_000
)

// RunsConfig says when a run is reported while it is going.
type RunsConfig struct {
	// LoopRepeats is how often a tool is called with the same arguments for a loop.
	// The default is 10, and 0 looks for none.
	LoopRepeats int `mapstructure:"loop_repeats"`
	// MaxTokens and MaxCost, in US dollars, limit a run with the runs below it. The default, 0, is no limit.
	MaxTokens int64   `mapstructure:"max_tokens"`
	MaxCost   float64 `mapstructure:"max_cost"`
	// IdleTimeout is how long a run without a new span still shows as open. The default, and the meaning of 0, is 10m.
	IdleTimeout time.Duration `mapstructure:"idle_timeout"`
	// MaxOpen is the number of open runs that are watched. The default, and the meaning of 0, is 10000.
	MaxOpen int `mapstructure:"max_open"`

	_ struct{} // prevents unkeyed literals
}

// Validate reports every setting that is out of range.
func (c *RunsConfig) Validate() error {
	var repeatsErr error
	if c.LoopRepeats < 0 || c.LoopRepeats == 1 || c.LoopRepeats > maxLoopRepeats {
		repeatsErr = fmt.Errorf("loop_repeats must be from 2 to %d, or 0 for off, not %d", maxLoopRepeats, c.LoopRepeats)
	}
	return errors.Join(
		repeatsErr,
		rejectNegative("max_tokens", c.MaxTokens),
		rejectNegative("max_cost", c.MaxCost),
		rejectNegative("idle_timeout", c.IdleTimeout),
		rejectNegative("max_open", c.MaxOpen),
	)
}

func (c *Config) watcherSettings(onEvict func()) openruns.Settings {
	idle := cmp.Or(c.Runs.IdleTimeout, defaultIdleTimeout)
	return openruns.Settings{
		LoopRepeats: c.Runs.LoopRepeats, MaxTokens: c.Runs.MaxTokens, MaxCost: c.Runs.MaxCost,
		MaxOpen: cmp.Or(c.Runs.MaxOpen, defaultMaxOpen), MaxAge: max(c.Ledger.MaxAge, idle), IdleTimeout: idle,
		Dimensions: dimensionsOf(c.Dimensions), OnEvict: onEvict,
	}
}
