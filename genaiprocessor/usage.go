package genaiprocessor

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"go.opentelemetry.io/collector/consumer"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/countonce"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
)

// UsageMode says which spans have usage.
type UsageMode string

const (
	// UsageModeAsSent leaves usage on every span that came with it.
	UsageModeAsSent UsageMode = "as_sent"
	// UsageModeOnce leaves each token on one span, for backends that add up all spans.
	UsageModeOnce UsageMode = "once"
)

// Validate rejects an unknown mode.
func (m UsageMode) Validate() error {
	if m != "" && m != UsageModeAsSent && m != UsageModeOnce {
		return fmt.Errorf("unknown usage %q: use %s or %s", string(m), UsageModeAsSent, UsageModeOnce)
	}
	return nil
}

// LedgerConfig bounds what UsageModeOnce remembers of earlier requests.
type LedgerConfig struct {
	// MaxSpans is the number of span ids remembered. Default, and the meaning of 0: 200000.
	MaxSpans int `mapstructure:"max_spans"`
	// MaxAge is how long a trace is remembered after its latest span. Default, and the meaning of 0: 1h.
	MaxAge time.Duration `mapstructure:"max_age"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Validate rejects negative limits.
func (c *LedgerConfig) Validate() error {
	if c.MaxSpans < 0 || c.MaxAge < 0 {
		return errors.New("max_spans and max_age cannot be negative")
	}
	return nil
}

// countingOnce puts the stage for UsageModeOnce before next.
func (p *genAIProcessor) countingOnce(limits LedgerConfig, next consumer.Traces) consumer.Traces {
	var warn sync.Once
	evicted := func(lost ledger.Losses) {
		p.telemetry.ProcessorGenAiEvictedTraces.Add(context.Background(), int64(lost.Traces))
		warn.Do(func() {
			p.telemetry.logger.Warn("Forgetting the oldest traces for lack of room: a late duplicate of their calls would keep its usage. " +
				"Further ones are only counted, in otelcol_processor_gen_ai_evicted_traces.")
		})
	}
	return &countonce.Consumer{
		Lookup: p.lookup, Next: next,
		Ledger: ledger.New(ledger.Settings{MaxSpans: limits.MaxSpans, MaxAge: limits.MaxAge, OnEvict: evicted}),
	}
}
