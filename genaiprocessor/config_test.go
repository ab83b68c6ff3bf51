package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func TestDefaultConfigIsClosedAndValid(t *testing.T) {
	t.Setenv("OTEL_SEMCONV_STABILITY_OPT_IN", "")
	cfg, err := parseConfig(`{}`)
	require.NoError(t, err)
	assert.Equal(t, semconv.ModeDual, cfg.Semconv)
	assert.Equal(t, ContentConfig{Mode: ContentModeNone, Reach: ReachNearby, MaxBytes: 65536, Format: ContentFormatAttributes}, cfg.Content)

	t.Setenv("OTEL_SEMCONV_STABILITY_OPT_IN", "http, gen_ai_latest_experimental")
	cfg, err = parseConfig(`{}`)
	require.NoError(t, err)
	assert.Equal(t, semconv.ModeLatest, cfg.Semconv)
}

func TestConfigMistakes(t *testing.T) {
	for yaml, want := range map[string]string{
		`{semconv: newest}`:                         `unknown semconv mode "newest"`,
		`{contents: {}}`:                            "invalid keys: contents",
		`{content: {mode: off}}`:                    `unknown mode "off": use none, hash, redact or full`,
		`{content: {mode: ""}}`:                     "unknown mode",
		`{content: {classes: {prompts: full}}}`:     `unknown content class "prompts": use one of other, system, input`,
		`{content: {classes: {input: yes}}}`:        `classes: input: unknown mode`,
		`{content: {classes: {mixed: full}}}`:       "cannot be set",
		`{content: {max_bytes: 255}}`:               "max_bytes must be at least 256",
		`{content: {format: logs}}`:                 `unknown format "logs"`,
		`{content: {keep_keys: [""]}}`:              "empty key",
		`{content: {mode: hash}}`:                   "need a secret hash_key",
		`{content: {classes: {input: hash}}}`:       "need a secret hash_key",
		`{content: {pseudonymize_users: true}}`:     "need a secret hash_key",
		`{content: {mode: hash, hash_key: CANARY}}`: "at least 16 bytes",

		`{content: {rules: [{condition: "true", mode: hash}]}}`:         "need a secret hash_key",
		`{content: {rules: [{mode: full}]}}`:                            "rules[0]: condition is missing",
		`{content: {rules: [{condition: "true"}]}}`:                     "rules[0]: unknown mode",
		`{content: {rules: [{condition: "name ==", mode: full}]}}`:      "rules[0]: ",
		`{content: {rules: [{condition: "nothing == 1", mode: full}]}}`: "rules[0]: ",
		`{content: {rules: [{condition: "log.bdy == 1", mode: full}]}}`: "bdy",
		`{inherit: {wait: -1s}}`:                                        "wait cannot be negative",
		`{inherit: {max_bytes: 0}}`:                                     "max_bytes must be positive",
		`{inherit: {keys: ["app.*"]}}`:                                  "give an exact key",
		`{inherit: {keys: [input.value]}}`:                              "holds content",
		`{inherit: {keys: [gen_ai.usage.input_tokens]}}`:                "decides how a span counts",
		`{content: {redaction: {disable: [names]}}}`:                    "redaction: ",
		`{content: {redaction: {patterns: [{name: a, regex: "("}]}}}`:   "redaction: ",
	} {
		t.Run(yaml, func(t *testing.T) {
			_, err := parseConfig(yaml)
			require.ErrorContains(t, err, want)
			assert.NotContains(t, err.Error(), canary)
		})
	}
}
