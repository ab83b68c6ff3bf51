package genaiprocessor

import (
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"sync"

	"go.opentelemetry.io/collector/config/configopaque"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	defaultMaxBytes = 65536
	minMaxBytes     = 256
	// A shorter key could be found by trying them all.
	minHashKeyBytes = 16
)

// Config configures the gen_ai processor.
type Config struct {
	// Semconv is `latest` to write only the current conventions, or `dual` to
	// add what today's backends read. Default: dual, unless
	// OTEL_SEMCONV_STABILITY_OPT_IN contains gen_ai_latest_experimental.
	Semconv SemconvMode `mapstructure:"semconv"`
	// Content says what content may leave.
	Content ContentConfig `mapstructure:"content"`
	// Inherit says what GenAI spans take from their ancestors.
	Inherit InheritConfig `mapstructure:"inherit"`
	// Usage is `once` for a backend that adds up every span. Default, and the meaning of "": as_sent.
	Usage UsageMode `mapstructure:"usage"`
	// Ledger bounds the memory that `once` takes.
	Ledger LedgerConfig `mapstructure:"ledger"`
	// Dialects describes in-house instrumentations. They win over built-in ones.
	Dialects []DialectConfig `mapstructure:"dialects"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// ContentConfig is the content policy.
type ContentConfig struct {
	// Mode applies to every class that Classes does not list. Default: none.
	Mode ContentMode `mapstructure:"mode"`
	// Classes sets the mode of single classes, by their names.
	Classes map[string]ContentMode `mapstructure:"classes"`
	// Rules replace Mode and Classes for some records. The first that is met wins.
	Rules []RuleConfig `mapstructure:"rules"`

	// Tools sets the mode of single tools' arguments and results, by the tools' names.
	// It can close what a rule opens, but not open what a rule closes.
	Tools map[string]ContentMode `mapstructure:"tools"`
	// Reach says which records are gated. Default, and the meaning of "": nearby.
	Reach Reach `mapstructure:"reach"`

	// MaxBytes bounds each content value as it is written. Default: 65536.
	MaxBytes int `mapstructure:"max_bytes"`
	// Format is where a span's messages are written. Default: attributes.
	Format ContentFormat `mapstructure:"format"`
	// HashKey is the secret of the `hash` mode, and of the fingerprints of tool calls.
	HashKey configopaque.String `mapstructure:"hash_key"`
	// PseudonymKey is the secret of PseudonymizeUsers. Default: HashKey.
	PseudonymKey configopaque.String `mapstructure:"pseudonym_key"`
	// Redaction tunes the `redact` mode.
	Redaction RedactionConfig `mapstructure:"redaction"`

	// KeepKeys are globs of keys whose values are safe. Known content must be named in full.
	KeepKeys []string `mapstructure:"keep_keys"`
	// ContentKeys are globs of keys that hold content, on any span or log record.
	ContentKeys []string `mapstructure:"content_keys"`
	// Strict removes every key that is neither known nor in KeepKeys. Default: false.
	Strict bool `mapstructure:"strict"`
	// GateAll gates every span and log record, GenAI or not. Default: false.
	GateAll bool `mapstructure:"gate_all"`
	// PseudonymizeUsers replaces user ids, names and emails with digests. Default: false.
	PseudonymizeUsers bool `mapstructure:"pseudonymize_users"`
	// NoFingerprints leaves out the digest of a tool call's arguments, by which loops are found. Default: false.
	NoFingerprints bool `mapstructure:"no_fingerprints"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// RuleConfig is the policy of the records that meet a condition.
type RuleConfig struct {
	// Condition is OTTL. It sees the record migrated and with what it inherits, before the gate.
	Condition string `mapstructure:"condition"`
	// Mode and Classes are as in ContentConfig, and inherit nothing from it.
	Mode    ContentMode            `mapstructure:"mode"`
	Classes map[string]ContentMode `mapstructure:"classes"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// RedactionConfig chooses what the `redact` mode looks for.
type RedactionConfig struct {
	// Disable lists built-in detectors to switch off.
	Disable []string `mapstructure:"disable"`
	// Patterns adds detectors.
	Patterns []PatternConfig `mapstructure:"patterns"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// PatternConfig is a detector of the user's own.
type PatternConfig struct {
	// Name appears in the label that replaces a match.
	Name string `mapstructure:"name"`
	// Regex is in RE2 syntax. If it has groups, only the first is replaced.
	Regex string `mapstructure:"regex"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// SemconvMode says which versions of the conventions are written.
type SemconvMode = semconv.Mode

const (
	// SemconvModeDual writes the current names, and the older ones that backends read.
	SemconvModeDual SemconvMode = semconv.ModeDual
	// SemconvModeLatest writes only the current names.
	SemconvModeLatest SemconvMode = semconv.ModeLatest
)

// ContentMode says what happens to content.
type ContentMode string

const (
	// ContentModeNone removes it.
	ContentModeNone ContentMode = "none"
	// ContentModeHash replaces it with a keyed digest and its size.
	ContentModeHash ContentMode = "hash"
	// ContentModeRedact masks the personal data and secrets in it.
	ContentModeRedact ContentMode = "redact"
	// ContentModeFull keeps it, except for inline media.
	ContentModeFull ContentMode = "full"
)

// Reach says which records are gated.
type Reach string

const (
	// ReachNearby gates what a dialect knows, what has the shape of GenAI telemetry, and what is near either.
	ReachNearby Reach = "nearby"
	// ReachServices takes every span and log record of a service that has sent GenAI ones to be near them.
	ReachServices Reach = "services"
	// ReachDialects gates only what a dialect knows, and lets its names pass.
	ReachDialects Reach = "dialects"
)

// ContentFormat says where a span's messages are written.
type ContentFormat string

const (
	// ContentFormatAttributes writes the conventions' message attributes.
	ContentFormatAttributes ContentFormat = "attributes"
	// ContentFormatEvents writes a span event for each message.
	ContentFormatEvents ContentFormat = "events"
)

// Validate reports the mistakes that take the dialects to see.
func (c *Config) Validate() error {
	index, err := compileDialects(c.Dialects)
	if err != nil {
		return fmt.Errorf("dialects: %w", err)
	}
	return checkInheritedKeys(c, index)
}

// Validate reports every mistake in the policy.
func (c *ContentConfig) Validate() error {
	var errs []error
	if c.MaxBytes < minMaxBytes {
		errs = append(errs, fmt.Errorf("max_bytes must be at least %d", minMaxBytes))
	}
	if c.Format != ContentFormatAttributes && c.Format != ContentFormatEvents {
		errs = append(errs, fmt.Errorf("unknown format %q: use attributes or events", string(c.Format)))
	}
	if !slices.Contains([]Reach{"", ReachDialects, ReachNearby, ReachServices}, c.Reach) {
		errs = append(errs, fmt.Errorf("unknown reach %q: use dialects, nearby or services", string(c.Reach)))
	}
	if c.PseudonymKey != "" && len(c.PseudonymKey) < minHashKeyBytes {
		errs = append(errs, fmt.Errorf("pseudonym_key must have at least %d bytes", minHashKeyBytes))
	}
	if slices.Contains(c.KeepKeys, "") || slices.Contains(c.ContentKeys, "") {
		errs = append(errs, errors.New("keep_keys and content_keys cannot hold an empty key"))
	}
	_, err := c.Redaction.compile()
	errs = append(errs, err)
	policies, err := compilePolicies(c)
	if (policies.uses(policy.Hash) || c.PseudonymizeUsers && c.PseudonymKey == "") && len(c.HashKey) < minHashKeyBytes {
		errs = append(errs, fmt.Errorf("the hash mode and pseudonymize_users need a secret hash_key of at least %d bytes, such as the output of `openssl rand -hex 32`", minHashKeyBytes))
	}
	return errors.Join(append(errs, err)...)
}

// processKey is shared, so that all processors of one collector give a call the same fingerprint.
var processKey = sync.OnceValue(rand.Text)

func (c *ContentConfig) fingerprintKey() string {
	switch {
	case c.NoFingerprints:
		return ""
	case len(c.HashKey) >= minHashKeyBytes:
		return string(c.HashKey)
	}
	return processKey()
}

// compile leaves out the detectors in Disable, and those in more.
func (c *RedactionConfig) compile(more ...string) (*redact.Redactor, error) {
	patterns := make([]redact.Pattern, len(c.Patterns))
	for i, pattern := range c.Patterns {
		patterns[i] = redact.Pattern{Name: pattern.Name, Regex: pattern.Regex}
	}
	redactor, err := redact.New(slices.Concat(c.Disable, more), patterns)
	if err != nil {
		return nil, fmt.Errorf("redaction: %w", err)
	}
	return redactor, nil
}
