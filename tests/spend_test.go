package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/trace"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/manual"
)

// runawayCost is by the prices of the recipe.
const runawayCost = runawayTurns * (runawayInput*0.5 + runawayOutput*1) / 1e6

// somePrices writes a file with made-up prices for two models.
func somePrices(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "prices.json")
	require.NoError(t, os.WriteFile(path, []byte(`[{"id": "openai", "models": [
		{"match": {"starts_with": "gpt-4o-mini"}, "prices": {"input_mtok": 1, "output_mtok": 2}},
		{"match": {"starts_with": "gpt-4o"}, "prices": {"input_mtok": 4, "cache_read_mtok": 2, "output_mtok": 8}}]}]`), 0o600))
	return path
}

func pageOf(t *testing.T, name string) manual.Page {
	t.Helper()
	return manual.Parse(readFile(t, "docs/"+name+".md"))
}

// spendRecipes gives the configs of the manual's two recipes.
func spendRecipes(t *testing.T) []string {
	t.Helper()
	return []string{
		strings.Replace(onlyBlock(t, pageOf(t, "spend"), "yaml", "processors:"), "prices.json", somePrices(t), 1),
		onlyBlock(t, pageOf(t, "open-runs"), "yaml", "connectors:"),
	}
}

func TestRecipesOfSpendAndOpenRuns(t *testing.T) {
	needPrometheus(t)
	t.Parallel()
	// The zero is held until Prometheus has scraped it. That does not delay the alerts.
	collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: append(spendRecipes(t),
		`connectors: {tool_span: {initial_zero_duration: 8s}}`,
		`service: {pipelines: {logs/findings: {receivers: [tool_span], exporters: [file/captured_logs]}}}`,
	)})
	m := monitored{Prometheus: startPrometheus(t, "# EOF\n", []*harness.Collector{collector})}
	m.await(t, `count(count_over_time(up[1m]) > 1 and up == 1) == 2`)
	looping := onlyBlock(t, pageOf(t, "open-runs"), "promql", "ALERTS")
	assert.Empty(t, m.query(t, "ALERTS"))
	traceID := sendRunaway(t, collector)

	var firing []string
	for _, alert := range m.await(t, looping+" and on () count("+looping+") == 3") {
		of := alert.Metric
		firing = append(firing, fmt.Sprint(of["alertname"], " ", of["job"], " ", of["gen_ai_agent_name"], " ", of["gen_ai_tool_name"]+of["agentic_run_limit"]))
	}
	assert.ElementsMatch(t, []string{
		"GenAIAgentLoop travel-agent triage search", "GenAIRunOverLimit travel-agent triage tokens", "GenAIRunOverLimit travel-agent triage cost",
	}, firing)
	assert.EqualValues(t, runawayTurns*(runawayInput+runawayOutput), m.await(t, onlyBlock(t, pageOf(t, "open-runs"), "promql", "max by"))[0].Value)

	m.await(t, harness.SpendCost+" > 0")
	spent := m.atScrape(t, harness.SpendCost, onlyBlock(t, pageOf(t, "spend"), "promql", "sum by"))
	require.Len(t, spent, 1)
	assert.Equal(t, model.Metric{"team": "care", "customer_id": "c-7", "gen_ai_agent_name": "triage"}, spent[0].Metric)
	assert.InDelta(t, runawayCost, float64(spent[0].Value), 1e-6)

	got := finish(t, collector)
	got.assertNowhere(t, "CANARY")
	assert.Equal(t, 1.0, got.metrics.Sum("agentic_run_loops_total", nil))
	for _, findings := range []string{got.Log, got.Logs} {
		assert.Equal(t, 3, strings.Count(findings, traceID))
		assert.Equal(t, 3, strings.Count(findings, "chat-1"))
	}
}

func TestSpendOfManyCustomersFitsTheDefaults(t *testing.T) {
	t.Parallel()
	const services, customers, maxScrapeBytes = 15, 100, 5_000_000
	collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: []string{
		fmt.Sprintf(`connectors: {tool_span: {flush_interval: 500ms, spend: {prices_file: %q, dimensions: [{name: customer.id}]}}}`, somePrices(t)),
	}})
	str, num := attribute.String, attribute.Int
	for service := range services {
		app := newSDKOf(t, fmt.Sprint("service-", service), collector, overHTTP, together)
		at := timeline{tracer: app.traces.Tracer("framework"), now: time.Now().Add(-time.Hour)}
		for customer := range customers {
			ctx, run := at.start(t.Context(), trace.SpanKindInternal, operation("invoke_agent"),
				str("gen_ai.agent.name", "assistant"), str("customer.id", fmt.Sprint("customer-", customer)))
			input, output := num("gen_ai.usage.input_tokens", 1000), num("gen_ai.usage.output_tokens", 100)
			at.call(ctx, "chat", "gpt-4o", input, output, num("gen_ai.usage.cache_read.input_tokens", 500))
			at.call(ctx, "chat", "gpt-4o-mini", input, output)
			at.end(run, time.Second)
		}
		app.shutdown(t)
	}
	var got harness.Metrics
	require.NoError(t, collector.Await(t.Context(), func() bool {
		var err error
		got, err = collector.CurrentMetrics(t.Context())
		return err == nil && got.Sum(harness.SpendTokens, nil) == services*customers*2*1100
	}))

	assert.Zero(t, strings.Count(got.Text, "otel_metric_overflow"))
	t.Logf("the scrape has %d bytes", len(got.Text))
	assert.Less(t, len(got.Text), maxScrapeBytes)
	byCustomer := got.SumBy(harness.SpendCost, "customer_id")
	require.Len(t, byCustomer, customers)
	for customer, cost := range byCustomer {
		assert.InDelta(t, services*(500*4+500*2+100*8+1000*1+100*2)/1e6, cost, 1e-9, customer)
	}
}
