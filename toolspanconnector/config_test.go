package toolspanconnector

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/confmap"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func load(raw map[string]any) (*Config, error) {
	cfg := createDefaultConfig().(*Config)
	if err := confmap.NewFromStringMap(raw).Unmarshal(cfg); err != nil {
		return nil, err
	}
	return cfg, confmap.Validate(cfg)
}

func TestConfig(t *testing.T) {
	cfg, err := load(map[string]any{
		"semconv": "latest", "temporality": "delta", "flush_interval": "1s", "max_series": 5,
		"ledger":                map[string]any{"max_spans": 10, "max_age": "1m", "max_wait": "2s"},
		"initial_zero_duration": "1m", "series_expiration": "0s", "histogram": "exponential", "exemplars::enabled": true,
		"metrics":       attributes{"agentic.retries": attributes{"enabled": false}},
		"dimensions":    []any{attributes{"name": "tenant.id", "default": "none"}},
		"ignore_scopes": []any{"litellm*"},
		"spend": attributes{
			"prices_file": "prices.json", "dimensions": []any{attributes{"name": "customer.id"}}, "max_series": 7,
			"prices": []any{attributes{"model": "acme-1", "input": 0.5, "output": 1}, attributes{"provider": "openai", "discount": 0.2}},
		},
		"runs": attributes{"loop_repeats": 4, "max_tokens": 900, "max_cost": 2.5, "idle_timeout": "1m", "max_open": 8},
	})
	require.NoError(t, err)
	assert.Equal(t, &Config{
		Semconv: semconv.ModeLatest, Temporality: TemporalityDelta, FlushInterval: time.Second, MaxSeries: 5,
		Ledger:              LedgerConfig{MaxSpans: 10, MaxAge: time.Minute, MaxWait: 2 * time.Second},
		InitialZeroDuration: time.Minute, Histogram: HistogramExponential, Exemplars: ExemplarsConfig{Enabled: true},
		Metrics:      map[string]MetricConfig{"agentic.retries": {Enabled: new(false)}},
		Dimensions:   []DimensionConfig{{Name: "tenant.id", Default: "none"}},
		IgnoreScopes: []string{"litellm*"},
		Spend: SpendConfig{
			PricesFile: "prices.json", Dimensions: []DimensionConfig{{Name: "customer.id"}}, MaxSeries: 7,
			Prices: []PriceConfig{{Model: "acme-1", Input: new(0.5), Output: new(1.0)}, {Provider: "openai", Discount: 0.2}},
		},
		Runs: RunsConfig{LoopRepeats: 4, MaxTokens: 900, MaxCost: 2.5, IdleTimeout: time.Minute, MaxOpen: 8},
	}, cfg)
}

func TestConfigErrorsNameTheKey(t *testing.T) {
	for key, value := range map[string]any{
		"semconv": "newest", "temporality": "Delta", "flush_interval": "0s", "max_series": -1,
		"ledger::max_spans": 0, "ledger::max_age": "-1s", "flush": "1s",
		"ledger::max_wait": "-1s", "initial_zero_duration": "-1s", "series_expiration": "-1s", "histogram": "native",
		"metrics": attributes{"agentic.cost": attributes{"enabled": false}}, "ignore_scopes": []any{"[a"},
	} {
		_, err := load(map[string]any{key: value})
		assert.ErrorContains(t, err, key)
	}
}

func TestSpendAndRunSettingsAreChecked(t *testing.T) {
	row := func(members attributes) attributes { return attributes{"spend::prices": []any{members}} }
	for want, raw := range map[string]attributes{
		"give input and output":       row(attributes{"model": "m"}),
		"needs a model":               row(attributes{"input": 1}),
		"needs input":                 row(attributes{"model": "m", "cache_read": 1}),
		"from zero up":                row(attributes{"model": "m", "input": -1}),
		"0.2 for 20%":                 row(attributes{"discount": 20}),
		"no glob":                     row(attributes{"model": "[a", "discount": 0.1}),
		"spend: max_series":           {"spend::max_series": -1},
		"spend::dimensions: name":     {"spend::dimensions": []any{attributes{}}},
		"holds content":               {"spend::dimensions": []any{attributes{"name": "gen_ai.input.messages"}}},
		"an earlier dimension":        {"spend::dimensions": []any{attributes{"name": "team"}}, "dimensions": []any{attributes{"name": "team"}}},
		"runs: loop_repeats":          {"runs::loop_repeats": 1},
		"runs: max_cost must be zero": {"runs::max_cost": -1},
	} {
		_, err := load(raw)
		assert.ErrorContains(t, err, want)
	}
}

func TestDimensionNames(t *testing.T) {
	for name, want := range map[string]string{
		"": "must be set", "tenant_id": "earlier dimension",
		"gen_ai.request.model": "built-in", "gen_ai_token_type": "built-in", "agentic.run.subagent": "built-in",
		"instance": "built-in", "le": "built-in", "otel.scope.name": "built-in", "otel.metric.overflow": "built-in",
		"gen_ai.input.messages": "content", "gen_ai.prompt.0.content": "content", "exception.message": "content", "db.query.parameter.0": "content",
		"user.id": "", "gen_ai.prompt.version": "", "service.version": "",
	} {
		_, err := load(attributes{"dimensions": []any{attributes{"name": "tenant.id"}, attributes{"name": name}}})
		if want == "" {
			assert.NoError(t, err, name)
		} else {
			assert.ErrorContains(t, err, want, name)
		}
	}
}
