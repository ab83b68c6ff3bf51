package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/pmetric"
)

// counters gives one scope a counter of each name, with a point of 1 for each set of labels.
func counters(tb testing.TB, points map[string][]attrs) pmetric.Metrics {
	metrics := pmetric.NewMetrics()
	resource := metrics.ResourceMetrics().AppendEmpty()
	resource.Resource().Attributes().PutStr("process.command_line", "agent -p "+canary)
	scope := resource.ScopeMetrics().AppendEmpty()
	for name, list := range points {
		metric := scope.Metrics().AppendEmpty()
		metric.SetName(name)
		sum := metric.SetEmptySum()
		for _, labels := range list {
			point := sum.DataPoints().AppendEmpty()
			point.SetIntValue(1)
			fill(tb, point.Attributes(), labels)
			fill(tb, point.Exemplars().AppendEmpty().FilteredAttributes(), labels)
		}
	}
	return metrics
}

// totals gives each point of a counter by its labels.
func totals(metrics pmetric.Metrics, name string) map[string]int64 {
	found := map[string]int64{}
	for _, metric := range metrics.ResourceMetrics().At(0).ScopeMetrics().At(0).Metrics().All() {
		for _, point := range metric.Sum().DataPoints().All() {
			if metric.Name() == name {
				found[asJSON(point.Attributes().AsRaw())] = point.IntValue()
			}
		}
	}
	return found
}

func TestContentLeavesLabelsAndTotalsStay(t *testing.T) {
	sent := counters(t, map[string][]attrs{
		"known":  {{"gen_ai.request.model": "m", "gen_ai.prompt": canary}, {"gen_ai.request.model": "m", "gen_ai.prompt": "no"}, {"gen_ai.request.model": "n"}},
		"shaped": {{"model": "gpt-4o", "why": sentence, "result": "ok"}, {"model": "gpt-4o", "result": "ok"}, {"why": sentence, "result": "failed"}},
		"agents": {{agentName: task}, {agentName: task + " today"}, {agentName: "Senior Research Analyst"}},
		"beside": {{"why": sentence, "language": "Plain text"}},
	})
	r := start(t, closed)
	left := r.sendMetrics(sent)
	assert.NotContains(t, metricsWire(t, left), canary)
	for name, want := range map[string]map[string]int64{
		"known":  {`{"gen_ai.request.model":"m"}`: 2, `{"gen_ai.request.model":"n"}`: 1},
		"shaped": {`{"model":"gpt-4o","result":"ok"}`: 2, `{"result":"failed"}`: 1},
		"agents": {`{"gen_ai.agent.name":"unnamed"}`: 2, `{"gen_ai.agent.name":"Senior Research Analyst"}`: 1},
		"beside": {`{"language":"Plain text"}`: 1},
	} {
		assert.Equal(t, want, totals(left, name), name)
	}
	assert.EqualValues(t, 3, r.counted("merged_points")[""])
	assert.Len(t, totals(start(t, open).sendMetrics(sent), "known"), 3)
}

func TestOrdinaryMetricsLoseOnlyWhatTheUserNames(t *testing.T) {
	sent := counters(t, map[string][]attrs{"orders": {{"car.model": "Corolla Touring", "note": sentence, "user.id": "ann"}}})
	assert.Equal(t, metricsWire(t, sent), metricsWire(t, start(t, closed).sendMetrics(sent)))
	left := start(t, `{content: {content_keys: [note], pseudonymize_users: true, hash_key: `+hashKey+`}}`).sendMetrics(sent)
	for labels := range totals(left, "orders") {
		assert.Regexp(t, `^{"car.model":"Corolla Touring","user.id":"hmac-sha256:[^"]+"}$`, labels)
	}
}
