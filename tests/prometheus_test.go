package tests

import (
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const (
	runsPerReplica  = 6
	inputPerReplica = runsPerReplica*troubledInputTokens + runawayTurns*runawayInput
	inputTokens     = "gen_ai_client_inference_usage_input_tokens_total"
	waitStep        = 250 * time.Millisecond
)

func needPrometheus(t *testing.T) {
	t.Helper()
	for _, command := range []string{"prometheus", "promtool"} {
		if _, err := exec.LookPath(command); err != nil {
			t.Skipf("%s is not on PATH: install Prometheus to test the rules and the dashboard", command)
		}
	}
}

func TestRulesWithPromtool(t *testing.T) {
	needPrometheus(t)
	for _, args := range [][]string{{"check", "config", "prometheus.yaml"}, {"test", "rules", "rules_test.yaml"}} {
		cmd := exec.CommandContext(t.Context(), "promtool", args...)
		cmd.Dir = harness.Path("deploy", "prometheus")
		out, err := cmd.CombinedOutput()
		assert.NoError(t, err, string(out))
	}
}

func TestEveryAlertHasTestsAndAdvice(t *testing.T) {
	alerts := captures(`- alert: (\w+)`, readFile(t, "deploy/prometheus/alerting-rules.yaml"))
	require.NotEmpty(t, alerts)
	tests := readFile(t, "deploy/prometheus/rules_test.yaml")
	assert.Equal(t, alerts, captures(`- alertname: (\w+)`, tests), "tested firing")
	assert.Equal(t, alerts, captures(`- \{alertname: (\w+)`, tests), "tested quiet")
	assert.Equal(t, alerts, captures("\\| `(GenAI\\w+)` \\|", readFile(t, "docs/alerting.md")), "in the manual")
}

// monitored is a Prometheus that has scraped an incident.
type monitored struct {
	*harness.Prometheus
	dashboard dashboard
	// instances are the replicas' ids.
	instances []string
	traceIDs  []string
}

// TestWithPrometheus has two replicas, one in each semconv mode, count the same
// kind of runs. Three more give only self-metrics: one at its limits, one that is rejected, and one that stops.
func TestWithPrometheus(t *testing.T) {
	needPrometheus(t)
	var replicas []*harness.Collector
	for _, mode := range []string{"dual", "latest"} {
		replicas = append(replicas, start(t, harness.Settings{Config: "collector.yaml", Overlays: append(spendRecipes(t),
			fmt.Sprintf(`{processors: {gen_ai: {semconv: %[1]s}}, connectors: {tool_span: {semconv: %[1]s, initial_zero_duration: 8s}}}`, mode),
		)}))
	}
	strained, rejected, stopped := startStrained(t), startRejected(t), start(t, harness.Settings{Config: "collector.yaml"})
	m := monitored{Prometheus: startPrometheus(t, calmHistory(), replicas, strained, rejected, stopped), dashboard: readDashboard(t)}
	m.await(t, `count(count_over_time(up[1m]) > 1 and up == 1) == 7`)

	for _, replica := range replicas {
		m.traceIDs = append(m.traceIDs, sendTroubledRuns(t, replica, runsPerReplica)...)
		m.traceIDs = append(m.traceIDs, sendRunaway(t, replica))
		sendOwnTokenCount(t, replica)
	}
	require.NoError(t, replicas[0].SendLogs(t.Context(), []byte(`{"resourceLogs": [{"scopeLogs": [{"logRecords": [{"body": {"stringValue": "some free text"}}]}]}]}`)))
	sendTroubledRuns(t, strained, runsPerReplica)
	sendOpenRuns(t, strained, troubledRunSpans/2)
	require.Error(t, rejected.SendTraces(t.Context(), []byte(`{"resourceSpans": [{"scopeSpans": [{"spans": [{"name": "a"}]}]}]}`)))
	m.await(t, fmt.Sprintf(`sum(%s{%s}) == %d`, inputTokens, inOurScope, len(replicas)*inputPerReplica))
	m.await(t, fmt.Sprintf(`count(%s{gen_ai_agent_name="triage"} > 0) == 2`, harness.SpendCost))
	m.await(t, fmt.Sprintf(`count(%s{otel_scope_name=%q}) == 2`, inputTokens, instrumentationScope))
	var err error
	m.instances, err = m.LabelValues(t.Context(), "{"+inOurScope+"}", "instance")
	require.NoError(t, err)
	require.Len(t, m.instances, len(replicas), "replicas write series of their own")

	assert.Empty(t, m.query(t, `ALERTS{alertname="GenAICollectorDown"}`))
	require.NoError(t, stopped.Stop())
	t.Run("every rule returns data", m.checkRules)
	t.Run("every panel returns data", m.checkPanels)
	t.Run("every variable has values", m.checkVariables)
	t.Run("tokens equal what was sent", m.checkTokens)
	t.Run("exemplars link to traces", m.checkExemplars)
}

// startStrained runs a collector whose Langfuse is down, and whose queue,
// series and ledger are too small for the runs.
func startStrained(t *testing.T) *harness.Collector {
	t.Helper()
	down := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(http.StatusServiceUnavailable)
	}))
	t.Cleanup(down.Close)
	return start(t, harness.Settings{
		Config: "langfuse.yaml",
		Env:    []string{"LANGFUSE_BASE_URL=" + down.URL, "LANGFUSE_PUBLIC_KEY=pk-lf-test", "LANGFUSE_SECRET_KEY=sk-lf-test", "OTELCOL_INHERIT_WAIT=0s"},
		Overlays: []string{
			`connectors: {tool_span: {max_series: 1, ledger: {max_spans: 20}}}`,
			fmt.Sprintf(`exporters: {langfuse: {sending_queue: {sizer: items, queue_size: %d, batch: {min_size: 1}}}}`, (runsPerReplica+1)*troubledRunSpans),
		},
	})
}

// startRejected runs a collector that has an old prices file, and no queue before a backend that takes nothing.
func startRejected(t *testing.T) *harness.Collector {
	t.Helper()
	backend := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(backend.Close)
	prices, longAgo := somePrices(t), time.Now().AddDate(0, -2, 0)
	require.NoError(t, os.Chtimes(prices, longAgo, longAgo))
	return start(t, harness.Settings{Config: "collector.yaml", Overlays: []string{
		fmt.Sprintf(`connectors: {tool_span: {spend: {prices_file: %q}}}`, prices),
		fmt.Sprintf(`exporters: {otlp_http: {endpoint: %q, sending_queue: {enabled: false}}}`, backend.URL),
		`service: {pipelines: {traces: {exporters: [otlp_http]}}}`,
	}})
}

// startPrometheus runs the shipped config with our targets and short intervals. Of the others it scrapes only self-metrics.
func startPrometheus(t *testing.T, history string, replicas []*harness.Collector, others ...*harness.Collector) *harness.Prometheus {
	t.Helper()
	var metrics, telemetry []string
	for _, replica := range replicas {
		metrics = append(metrics, replica.Metrics)
	}
	for _, collector := range slices.Concat(replicas, others) {
		telemetry = append(telemetry, collector.Telemetry)
	}
	config := readFile(t, "deploy/prometheus/prometheus.yaml")
	for shipped, ours := range map[string]string{
		"localhost:8889":           strings.Join(metrics, `", "`),
		"localhost:8888":           strings.Join(telemetry, `", "`),
		"scrape_interval: 10s":     "scrape_interval: 1s",
		"evaluation_interval: 30s": "evaluation_interval: 1s",
		"recording-rules.yaml":     fmt.Sprintf("%q", harness.Path("deploy/prometheus/recording-rules.yaml")),
		"alerting-rules.yaml":      fmt.Sprintf("%q", harness.Path("deploy/prometheus/alerting-rules.yaml")),
	} {
		require.Contains(t, config, shipped)
		config = strings.ReplaceAll(config, shipped, ours)
	}
	prometheus, err := harness.StartPrometheus(t.Context(), t.TempDir(), config, history)
	require.NoError(t, err)
	t.Cleanup(prometheus.Close)
	return prometheus
}

// calmHistory is what the rules would have recorded five hours ago: the
// baselines need a past.
func calmHistory() string {
	return fmt.Sprintf(`job:gen_ai_tokens:rate15m{job=%[1]q} 10 %[2]d
job:gen_ai_tokens:active15m{job=%[1]q} 1 %[2]d
job_agent:agentic_run_tokens:rate15m{job=%[1]q,gen_ai_agent_name="planner"} 10 %[2]d
job_agent:agentic_runs_with_tokens:rate15m{job=%[1]q,gen_ai_agent_name="planner"} 0.01 %[2]d
# EOF
`, serviceName, time.Now().Add(-5*time.Hour).Unix())
}

func (m monitored) query(t *testing.T, query string) model.Vector {
	t.Helper()
	result, err := m.Query(t.Context(), query)
	require.NoError(t, err)
	return result
}

// await waits until a query returns a number, and returns its result.
func (m monitored) await(t *testing.T, query string) model.Vector {
	t.Helper()
	for deadline := time.Now().Add(harness.Patience); ; time.Sleep(waitStep) {
		result := m.query(t, query)
		if slices.ContainsFunc(result, func(s *model.Sample) bool { return !math.IsNaN(float64(s.Value)) }) {
			return result
		}
		require.Truef(t, time.Now().Before(deadline), "no data from %s", query)
	}
}

var spendSelector = regexp.MustCompile(`(agentic_spend_\w+_total)(?:\{([^}]*)\})?`)

// onReplica narrows a query to one replica's metrics, and so to one semconv mode.
func onReplica(query, instance string) string {
	query = spendSelector.ReplaceAllString(query, fmt.Sprintf("${1}{instance=%q,${2}}", instance))
	return strings.ReplaceAll(query, inOurScope, fmt.Sprintf("%s,instance=%q", inOurScope, instance))
}

func (m monitored) awaitInBothModes(t *testing.T, query string) model.Vector {
	t.Helper()
	for _, instance := range m.instances {
		m.await(t, onReplica(query, instance))
	}
	return m.await(t, query)
}

func (m monitored) checkRules(t *testing.T) {
	rules, err := m.Rules(t.Context())
	require.NoError(t, err)
	require.NotEmpty(t, rules)
	for _, rule := range rules {
		assert.Empty(t, rule.LastError, rule.Name)
		m.awaitInBothModes(t, rule.Query)
		if rule.Type == "alerting" {
			m.await(t, fmt.Sprintf("ALERTS{alertname=%q}", rule.Name))
			continue
		}
		for _, sample := range m.await(t, rule.Name) {
			assert.EqualValues(t, serviceName, sample.Metric["job"], rule.Name)
			assert.NotContains(t, sample.Metric, model.LabelName("instance"), "%s sums over replicas", rule.Name)
		}
	}
}

func (m monitored) checkPanels(t *testing.T) {
	legendLabel := regexp.MustCompile(`\{\{(\w+)\}\}`)
	for _, p := range m.dashboard.Panels {
		for _, target := range p.Targets {
			result := m.awaitInBothModes(t, m.dashboard.interpolate(target.Expr))
			// Grouping by a misspelt label still returns data.
			for _, label := range legendLabel.FindAllStringSubmatch(target.LegendFormat, -1) {
				assert.Truef(t, slices.ContainsFunc(result, func(s *model.Sample) bool { return s.Metric[model.LabelName(label[1])] != "" }),
					"no series of %q has the label %s", p.Title, label[1])
			}
		}
	}
}

func (m monitored) checkVariables(t *testing.T) {
	got := map[string][]string{}
	for _, variable := range m.dashboard.Templating.List {
		if variable.Type == "datasource" {
			continue
		}
		call := regexp.MustCompile(`^label_values\((.+), (\w+)\)$`).FindStringSubmatch(m.dashboard.interpolate(variable.Query))
		require.NotNil(t, call, variable.Query)
		values, err := m.LabelValues(t.Context(), call[1], call[2])
		require.NoError(t, err)
		got[variable.Name] = values
	}
	assert.Equal(t, map[string][]string{"job": {serviceName}}, got)
}

// atScrape evaluates a query when a series was last scraped. increase() extrapolates,
// except back from a zero and at such an instant.
func (m monitored) atScrape(t *testing.T, series, query string) model.Vector {
	t.Helper()
	scraped := m.await(t, "timestamp("+series+")")
	result, err := m.QueryAt(t.Context(), query, model.Time(math.Round(float64(scraped[0].Value)*1000)))
	require.NoError(t, err)
	return result
}

func (m monitored) checkTokens(t *testing.T) {
	for title, perReplica := range map[string]float64{
		"Input tokens":     inputPerReplica,
		"Output tokens":    runsPerReplica*troubledOutputTokens + runawayTurns*runawayOutput,
		"Embedding tokens": runsPerReplica * troubledEmbeddingTokens,
		"Tokens by agent":  runsPerReplica * (troubledInputTokens + troubledOutputTokens + troubledEmbeddingTokens),
		"Unpriced tokens":  runsPerReplica * (troubledInputTokens + troubledOutputTokens),
		"Of it stated":     runsPerReplica * troubledStatedCost,
		"Cost":             runawayCost + runsPerReplica*troubledStatedCost,
	} {
		// Each replica has its own instants.
		for _, instance := range m.instances {
			result := m.atScrape(t, onReplica(inputTokens+"{"+inOurScope+"}", instance), "sum("+onReplica(m.dashboard.query(t, title), instance)+")")
			require.Len(t, result, 1, title)
			assert.InDelta(t, perReplica, float64(result[0].Value), 1e-6, title)
		}
	}

	// As the panel has it: both replicas, at any instant, beside another scope's copy.
	sent := float64(len(m.instances) * inputPerReplica)
	total := float64(m.await(t, m.dashboard.query(t, "Input tokens"))[0].Value)
	assert.GreaterOrEqual(t, total, sent)
	assert.Less(t, total, 1.5*sent)
}

func (m monitored) checkExemplars(t *testing.T) {
	var checked int
	for _, p := range m.dashboard.Panels {
		for _, target := range p.Targets {
			if !target.Exemplar {
				continue
			}
			ids, err := m.ExemplarTraceIDs(t.Context(), m.dashboard.interpolate(target.Expr))
			require.NoError(t, err)
			assert.NotEmpty(t, ids, p.Title)
			assert.Subset(t, m.traceIDs, ids, p.Title)
			checked++
		}
	}
	assert.Positive(t, checked)
}
