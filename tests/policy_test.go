package tests

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const (
	hashKey      = "correct-horse-battery-staple"
	shortHashKey = "tr0ub4dor"
)

// validatePolicy runs `validate` with these keys under gen_ai's content.
func validatePolicy(t *testing.T, content string) (string, error) {
	t.Helper()
	env := append(langfuseEnv(fakelangfuse.New(t)), "HASH_KEY="+hashKey)
	return run(t, env, "validate", "--config", harness.ConfigPath("langfuse.yaml"),
		"--config", "yaml:processors: {gen_ai: {content: {"+content+"}}}")
}

func TestSoundPolicyValidates(t *testing.T) {
	out, err := validatePolicy(t, `mode: hash, hash_key: "${env:HASH_KEY}", max_bytes: 256, classes: {input: redact},
  rules: [{condition: 'resource.attributes["deployment.environment.name"] == "dev"', mode: full}]`)
	require.NoError(t, err, out)
}

func TestPolicyMistakeIsExplainedWithoutSecrets(t *testing.T) {
	const withKey = `hash_key: "${env:HASH_KEY}", `
	needsKey := []string{"hash_key", "at least 16 bytes"}
	for _, tt := range []struct {
		name, content string
		want          []string
	}{
		{"hash without a key", `mode: hash`, needsKey},
		{"hashed class without a key", `classes: {input: hash}`, needsKey},
		{"hashing rule without a key", `rules: [{condition: 'name == "chat"', mode: hash}]`, needsKey},
		{"short key", `mode: hash, hash_key: ` + shortHashKey, needsKey},
		{"key of the wrong type", `mode: hash, hash_key: [` + hashKey + `]`, []string{"hash_key", "expected"}},
		{
			"bad OTTL syntax",
			withKey + `rules: [{condition: 'name == "chat"', mode: full}, {condition: 'name = = "chat"', mode: full}]`,
			[]string{"rules[1]", "invalid syntax"},
		},
		{"unknown OTTL function", withKey + `rules: [{condition: 'IsDev()', mode: full}]`, []string{"rules[0]", "IsDev"}},
		{"unknown class", withKey + `classes: {prompts: full}`, []string{`unknown content class "prompts"`, "tool_arguments"}},
		{"unknown mode", withKey + `mode: masked`, []string{`unknown mode "masked"`, "none, hash, redact or full"}},
		{"unknown key", `hashkey: "${env:HASH_KEY}"`, []string{"invalid keys: hashkey"}},
		{"unknown key in a rule", withKey + `rules: [{when: 'true', mode: full}]`, []string{"rules[0]", "invalid keys: when"}},
		{"small max_bytes", withKey + `max_bytes: 255`, []string{"max_bytes must be at least 256"}},
	} {
		t.Run(tt.name, func(t *testing.T) {
			t.Parallel()
			out, err := validatePolicy(t, tt.content)
			require.ErrorContains(t, err, "exit status 1")
			assert.Contains(t, out, "gen_ai")
			for _, text := range tt.want {
				assert.Contains(t, out, text)
			}
			for _, secret := range []string{hashKey, shortHashKey, fakelangfuse.SecretKey} {
				assert.NotContains(t, out, secret)
			}
		})
	}
}

const (
	debugLog   = `service: {telemetry: {logs: {level: debug, sampling: {enabled: false}}}}`
	ruleErrors = "otelcol_processor_gen_ai_rule_errors"
)

// fullWhen opens the gate whether or not a condition is met, so that only an error can close it.
func fullWhen(spanCondition, logCondition string) string {
	return `processors: {gen_ai: {content: {mode: full, rules: [{condition: '` + spanCondition +
		`', mode: full}, {condition: '` + logCondition + `', mode: full}]}}}`
}

func TestFailingRuleClosesTheGate(t *testing.T) {
	t.Parallel()
	// Time's error quotes the text that it could not parse.
	got := observeApplication(t, overHTTP, together, debugLog,
		fullWhen(`Time(String(span.attributes), "%Y") < Now()`, `Time(String(log.body), "%Y") < Now()`))

	require.Contains(t, got.Log, "\tdebug\t")
	got.checkNoContent(t)
	got.checkVocabulary(t)
	got.checkBill(t)
	assert.Positive(t, got.selfMetrics.Sum(ruleErrors, nil))
}

// At debug level OTTL can log the whole record for each condition that it evaluates.
func TestWorkingRuleLogsNoContent(t *testing.T) {
	t.Parallel()
	got := observeApplication(t, overHTTP, together, debugLog,
		fullWhen(`String(span.attributes) != ""`, `String(log.body) != ""`))

	require.Contains(t, got.Log, "\tdebug\t")
	for _, text := range allContent {
		assert.Contains(t, got.Traces+got.Logs, text)
		assert.Zerof(t, strings.Count(got.Log, text), "%q is in the collector's log", text)
	}
	assert.Zero(t, got.selfMetrics.Sum(ruleErrors, nil))
}
