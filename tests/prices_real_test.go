package tests

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/trace"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// seededCall is one that testdata/prices/seeded_calls.py has made up.
type seededCall struct {
	Began  time.Time
	Texts  map[string]string
	Counts map[string]int
	// Cost is nil if the package has no price.
	Cost *float64
}

func TestRealGenAIPrices(t *testing.T) {
	if *python == "" {
		t.Skip("needs Python and its registry: run `make test-real`")
	}
	const count, seed = 1000, 1
	sources := harness.Path("tests", "testdata", "prices")
	interpreter := pythonWith(t, filepath.Join(sources, "requirements.txt"))

	files := map[string]string{"the package's own data": filepath.Join(t.TempDir(), "prices.json")}
	published := harness.Path("..", "shared", "prices", "data_slim.json")
	if _, err := os.Stat(published); err == nil {
		files["a published file"] = published
	}
	for name, file := range files {
		t.Run(name, func(t *testing.T) {
			var calls []seededCall
			printed := mustRun(t, sources, interpreter, "-B", "seeded_calls.py", file, strconv.Itoa(count), strconv.Itoa(seed))
			require.NoError(t, json.Unmarshal([]byte(printed), &calls))
			assert.Equal(t, count, checkCosts(t, file, calls))
		})
	}
}

// checkCosts gives each call a series of its own. It returns the number of those with a price.
func checkCosts(t *testing.T, pricesFile string, calls []seededCall) (priced int) {
	collector := start(t, harness.Settings{Config: "collector.yaml", Overlays: []string{
		fmt.Sprintf(`connectors: {tool_span: {max_series: 1, spend: {prices_file: %q, max_series: 20000, dimensions: [{name: call}]}}}`, pricesFile),
	}})
	app := newSDK(t, collector, overHTTP, together)
	for i, call := range calls {
		attrs := []attribute.KeyValue{operation("chat"), attribute.Int("call", i)}
		for key, text := range call.Texts {
			attrs = append(attrs, attribute.String(key, text))
		}
		for key, count := range call.Counts {
			attrs = append(attrs, attribute.Int(key, count))
		}
		at := timeline{tracer: app.traces.Tracer("client"), now: call.Began}
		at.leaf(t.Context(), trace.SpanKindClient, attrs...)
	}
	app.shutdown(t)
	metrics, err := collector.SettledSpend(t.Context())
	require.NoError(t, err)

	costs, unpriced := metrics.SumBy(harness.SpendCost, "call"), metrics.SumBy(harness.UnpricedTokens, "call")
	for i, call := range calls {
		id := strconv.Itoa(i)
		if call.Cost == nil {
			assert.NotContains(t, costs, id, "%+v", call)
			assert.EqualValues(t, call.Counts["gen_ai.usage.input_tokens"]+call.Counts["gen_ai.usage.output_tokens"], unpriced[id], "%+v", call)
			continue
		}
		// The package reckons in decimals.
		assert.InDelta(t, *call.Cost, costs[id], *call.Cost*1e-12, "%+v", call)
		priced++
	}
	t.Logf("%d of %d calls have a price", priced, len(calls))
	return priced
}
