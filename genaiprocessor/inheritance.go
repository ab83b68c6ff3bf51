package genaiprocessor

import (
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	defaultInheritBytes = 16 << 20
	// defaultRequestBytes is what nginx, and so many a backend, takes by default.
	defaultRequestBytes = 1 << 20
)

// InheritConfig says what GenAI spans take from their ancestors, besides the
// session, the user and the nearest agent's name.
type InheritConfig struct {
	// Keys lists more attributes to inherit. One that a record lacks is also looked for
	// in the metadata that the application gave to its library.
	Keys []string `mapstructure:"keys"`
	// Wait holds spans until their trace's root arrives, at most this long. A
	// crash loses them. Default: 0, so only ancestors in the same request count.
	Wait time.Duration `mapstructure:"wait"`
	// MaxBytes bounds the memory of what is held. Default: 16 MiB.
	MaxBytes int `mapstructure:"max_bytes"`
	// MaxRequestBytes bounds the request in which a trace's held spans go on with
	// their root. A larger trace is split. Default, and the meaning of 0: 1 MiB.
	MaxRequestBytes int `mapstructure:"max_request_bytes"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// Validate reports every mistake in the settings.
func (c *InheritConfig) Validate() error {
	var errs []error
	if c.Wait < 0 {
		errs = append(errs, errors.New("wait cannot be negative"))
	}
	if c.MaxBytes <= 0 {
		errs = append(errs, errors.New("max_bytes must be positive"))
	}
	if c.MaxRequestBytes < 0 {
		errs = append(errs, errors.New("max_request_bytes cannot be negative"))
	}
	for _, key := range c.Keys {
		if key == "" || strings.Contains(key, "*") {
			errs = append(errs, fmt.Errorf("keys: %q: give an exact key", key))
		}
	}
	return errors.Join(errs...)
}

// checkInheritedKeys turns down keys that would undo the gate or the counting.
func checkInheritedKeys(cfg *Config, index *lookup.Lookup) error {
	var errs []error
	contentKeys := glob.NewList(cfg.Content.ContentKeys...)
	for _, key := range cfg.Inherit.Keys {
		switch {
		case index.IsContent(key), contentKeys.Match(key):
			errs = append(errs, fmt.Errorf("inherit: keys: %q holds content, which is never copied", key))
		case strings.HasPrefix(key, semconv.UsagePrefix), strings.HasPrefix(key, semconv.SentUsagePrefix),
			key == semconv.OperationName, key == semconv.StepKind, key == semconv.ResponseID:
			errs = append(errs, fmt.Errorf("inherit: keys: %q decides how a span counts, so it cannot be copied", key))
		}
	}
	return errors.Join(errs...)
}

func newInheritRules(keys []string, gating *gate.Settings) *inherit.Rules {
	aliases := gating.Lookup.Sources(semconv.ConversationID, semconv.UserID)
	// Nothing is copied to a content key, as nothing is from one.
	maps.DeleteFunc(aliases, func(_, target string) bool { return gating.ContentKeys.Match(target) })
	return &inherit.Rules{Keys: keys, Aliases: aliases, MayCopy: gating.MayCopy}
}
