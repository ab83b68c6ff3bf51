package genaiprocessor

import (
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

const defaultInheritBytes = 16 << 20

// InheritConfig says what GenAI spans take from their ancestors, besides the
// session, the user and the nearest agent's name.
type InheritConfig struct {
	// Keys lists more attributes to inherit.
	Keys []string `mapstructure:"keys"`
	// Wait holds spans until their trace's root arrives, at most this long. A
	// crash loses them. Default: 0, so only ancestors in the same request count.
	Wait time.Duration `mapstructure:"wait"`
	// MaxBytes bounds the encoded size of what is held. Default: 16 MiB.
	MaxBytes int `mapstructure:"max_bytes"`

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
	for _, key := range c.Keys {
		if key == "" || strings.Contains(key, "*") {
			errs = append(errs, fmt.Errorf("keys: %q: give an exact key", key))
		}
	}
	return errors.Join(errs...)
}

// checkInheritedKeys turns down keys that would undo the gate or the counting.
func checkInheritedKeys(cfg *Config, lookup *dialect.Lookup) error {
	var errs []error
	for _, key := range cfg.Inherit.Keys {
		switch {
		case isContentKey(lookup, key), glob.MatchAny(cfg.Content.ContentKeys, key):
			errs = append(errs, fmt.Errorf("inherit: keys: %q holds content, which is never copied", key))
		case strings.HasPrefix(key, semconv.UsagePrefix), key == semconv.OperationName, key == semconv.StepKind, key == semconv.ResponseID:
			errs = append(errs, fmt.Errorf("inherit: keys: %q decides how a span counts, so it cannot be copied", key))
		}
	}
	return errors.Join(errs...)
}

func newInheritRules(cfg *Config, lookup *dialect.Lookup, redactor *redact.Redactor) *inherit.Rules {
	content := &cfg.Content
	aliases := lookup.Sources(semconv.ConversationID, semconv.UserID)
	// Inherited values are written after the gate, so none may go to a content key.
	maps.DeleteFunc(aliases, func(_, target string) bool { return glob.MatchAny(content.ContentKeys, target) })
	return &inherit.Rules{
		Keys:    cfg.Inherit.Keys,
		Aliases: aliases,
		Allows: func(key string, value pcommon.Value) bool {
			if glob.MatchAny(content.ContentKeys, key) {
				return false
			}
			trusted := key == semconv.ConversationID || key == semconv.UserID || key == semconv.AgentName ||
				lookup.Key(key).Rule(lookup.Base(), false).Treatment == dialect.Metadata || glob.MatchAny(content.KeepKeys, key)
			return (trusted || !content.Strict) && isInheritable(value, func(text string) bool {
				if trusted {
					return len(text) <= policy.MaxMetadataBytes && validtext.Is(text)
				}
				return ident.Is(text) && !redactor.Finds(text)
			})
		},
	}
}

// maxInheritedItems allows for a list of tags.
const maxInheritedItems = 64

func isInheritable(value pcommon.Value, allowsText func(string) bool) bool {
	switch value.Type() {
	case pcommon.ValueTypeStr:
		return allowsText(value.Str())
	case pcommon.ValueTypeInt, pcommon.ValueTypeDouble, pcommon.ValueTypeBool:
		return true
	case pcommon.ValueTypeSlice:
		for _, item := range value.Slice().All() {
			if item.Type() != pcommon.ValueTypeStr || !allowsText(item.Str()) {
				return false
			}
		}
		return value.Slice().Len() <= maxInheritedItems
	}
	return false
}
