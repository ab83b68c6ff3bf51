package toolspanconnector

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/otel/sdk/metric/metricdata"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
)

const customer = "customer.id"

// priced makes a token of the model m cost 2 dollars, 1 if it was cached, and 10 as output.
func priced(cfg *Config) {
	cfg.Spend = SpendConfig{
		PricesFile: filepath.Join("internal", "prices", "testdata", "made-up.json"),
		Prices:     []PriceConfig{{Model: "m", Input: new(2e6), CacheRead: new(1e6), Output: new(10e6)}},
	}
}

func byCustomer(cfg *Config) {
	priced(cfg)
	cfg.Spend.Dimensions = []DimensionConfig{{Name: customer, Default: "unknown"}}
}

func (s span) model(name string) span { return s.with(semconv.RequestModel, name) }

func costBy(metrics pmetric.Metrics, keys ...string) sums {
	return sumBy(metrics, semconv.MetricSpendCost, keys...)
}

// settled lets flushes pass in a synctest bubble until what is due has left its zero.
func (r *rig) settled() pmetric.Metrics {
	r.nextFlush()
	return r.nextFlush()
}

// inAnyOrder checks the spans together, one by one and twice, and backwards.
func inAnyOrder(t *testing.T, configure func(*Config), spans []span, check func(*testing.T, pmetric.Metrics)) {
	backwards := slices.Clone(spans)
	slices.Reverse(backwards)
	for name, requests := range map[string][][]span{
		"together": {spans}, "one by one": slices.Collect(slices.Chunk(spans, 1)), "backwards": slices.Collect(slices.Chunk(backwards, 1)),
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t, configure)
			for _, part := range requests {
				r.send(request(t, part...))
				r.send(request(t, part...))
			}
			check(t, r.finish())
		})
	}
}

func TestACallInPartsIsPricedOnce(t *testing.T) {
	inner, outer := plain(3, 2, 10, 20).op(semconv.OpChat).from("sdk"), plain(2, 1, 5, 25).op(semconv.OpChat).from("framework")
	run := plain(1, 0, 0, 30).agent("a").with(semconv.UsageInput, 50).with(semconv.UsageCost, 99)
	acme := inner.with(semconv.ProviderName, "acme")
	for name, c := range map[string]struct {
		inner, outer span
		cost         sums
		tokens       sums
		unpriced     float64
	}{
		"a late cache": {
			inner: inner.model("m").chat(50, 0), outer: outer.chat(50, 9).with(semconv.UsageCacheRead, 20),
			cost: sums{"": 30*2 + 20 + 90}, tokens: sums{"input": 30, "cache_read": 20, "output": 9},
		},
		"a late model": {inner: inner.chat(5, 1), outer: outer.model("m"), cost: sums{"": 20}, tokens: sums{"input": 5, "output": 1}},
		"late output has the input's tier": {
			inner: acme.model("long").with(semconv.UsageInput, 201), outer: outer.with(semconv.UsageOutput, 10),
			cost: sums{"": 1406e-6}, tokens: sums{"input": 201, "output": 10},
		},
		"one fee": {
			inner: acme.model("thinker").chat(1, 0), outer: outer.chat(1, 1), cost: sums{"": 5006e-6}, tokens: sums{"input": 1, "output": 1},
		},
		"both state a cost": {
			inner: inner.model("x").chat(5, 1).with(semconv.UsageCost, 0.5), outer: outer.chat(5, 1).with(semconv.StatedCost, 0.5),
			cost: sums{"stated": 0.5}, tokens: sums{"input": 5, "output": 1},
		},
		"the duplicate states it": {
			inner: inner.model("x").chat(5, 1), outer: outer.with(semconv.SentUsagePrefix+semconv.UsageCost, 0.5),
			cost: sums{"stated": 0.5}, tokens: sums{"input": 5, "output": 1},
		},
		"prices win": {
			inner: inner.model("m").chat(5, 1).with(semconv.UsageCost, 0.5), outer: outer, cost: sums{"": 20}, tokens: sums{"input": 5, "output": 1},
		},
		"a stated zero": {
			inner: inner.model("x").chat(5, 1).with(semconv.UsageCost, 0), outer: outer, cost: sums{}, tokens: sums{"input": 5, "output": 1}, unpriced: 6,
		},
		"an absurd cost": {
			inner: inner.model("x").chat(5, 1).with(semconv.UsageCost, "Inf"), outer: outer, cost: sums{}, tokens: sums{"input": 5, "output": 1}, unpriced: 6,
		},
		"a cost without tokens": {inner: inner.model("m").with(semconv.UsageCost, 0.04), outer: outer, cost: sums{"stated": 0.04}, tokens: sums{}},
		"a free model": {
			inner: inner.with(semconv.ProviderName, "openai").model("gratis").chat(5, 0), outer: outer, cost: sums{"": 0}, tokens: sums{"input": 5},
		},
	} {
		t.Run(name, func(t *testing.T) {
			inAnyOrder(t, priced, []span{c.inner, c.outer, run}, func(t *testing.T, got pmetric.Metrics) {
				assert.InDeltaMapValues(t, c.cost, costBy(got, semconv.CostSource), 1e-12)
				assert.Equal(t, c.tokens, sumBy(got, semconv.MetricSpendTokens, semconv.LegacyTokenType))
				assert.Equal(t, c.unpriced, sumBy(got, semconv.MetricUnpricedTokens)[""])
				for agent := range sumBy(got, semconv.MetricSpendTokens, semconv.AgentName) {
					assert.Equal(t, "a", agent)
				}
			})
		})
	}
}

func TestAWrappersCostIsNotAddedToItsAttempts(t *testing.T) {
	attempt := func(id uint64, at int64) span {
		return plain(id, 1, at, at+5).model("x").chat(10, 1).with(semconv.UsageCost, 1).from("sdk")
	}
	r := start(t, nil)
	r.send(request(t, attempt(2, 0), attempt(3, 10), plain(1, 0, 0, 20).chat(20, 2).with(semconv.UsageCost, 2).from("gateway")))
	assert.Equal(t, sums{"": 2}, costBy(r.finish()))
}

func TestACallInTwoTracesIsPricedOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		call := func(parent uint64) span {
			return plain(2, parent, 0, 20).model("m").chat(50, 9).with(semconv.ResponseID, "r1")
		}
		twin := request(t, call(0).with(semconv.UsageCacheRead, 20).from("gateway"))
		twin.ResourceSpans().At(0).ScopeSpans().At(0).Spans().At(0).SetTraceID(traceID(2))
		r := start(t, priced)
		r.send(request(t, call(1).from("sdk")))
		r.send(twin)
		r.settled()
		r.send(request(t, plain(1, 0, 0, 30).agent("a")))
		assert.Equal(t, sums{"a": 170}, costBy(r.settled(), semconv.AgentName))
	})
}

func TestAPartAfterThePostingPaysTheRest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t, priced)
		call := plain(2, 1, 5, 10).op(semconv.OpChat).with(semconv.AgentName, "a")
		r.send(request(t, call.with(semconv.ProviderName, "acme").model("long").with(semconv.UsageInput, 201)))
		assert.InDeltaMapValues(t, sums{"long": 1206e-6}, costBy(r.settled(), semconv.RequestModel), 1e-12)
		call.end++
		r.send(request(t, call.chat(201, 10)))
		assert.InDeltaMapValues(t, sums{"long": 1406e-6}, costBy(r.settled(), semconv.RequestModel), 1e-12)
	})
}

func TestAnAgentsOwnUsageHasNoTier(t *testing.T) {
	r := start(t, priced)
	r.send(request(t, plain(1, 0, 0, 9).chat(1000, 0).agent("a").with(semconv.OwnUsage, true).with(semconv.ProviderName, "acme").model("long")))
	assert.InDeltaMapValues(t, sums{"a": 3000e-6}, costBy(r.finish(), semconv.AgentName), 1e-12)
}

func TestSpendWaitsForItsAgentAndCustomer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := start(t, byCustomer)
		call := func(id, parent uint64, input int) span {
			return plain(id, parent, int64(id), int64(id)+1).model("m").chat(input, 0)
		}
		r.send(request(t, call(10, 4, 1), call(11, 2, 2), call(12, 99, 4), call(13, 99, 8).with(semconv.AgentName, "known").with(customer, 7)))
		assert.Equal(t, sums{"known 7": 16}, costBy(r.settled(), semconv.AgentName, customer))

		r.send(request(t, plain(4, 3, 0, 20)))
		r.send(request(t, plain(3, 2, 0, 30).agent("helper-1a2b3c4d")))
		r.send(request(t, plain(2, 1, 0, 40).agent("planner")))
		r.nextFlush()
		r.send(request(t, plain(1, 0, 0, 50).with(customer, "acme")))
		assert.Equal(t, sums{"known 7": 16, "helper acme": 2, "planner acme": 4}, costBy(r.settled(), semconv.AgentName, customer))

		time.Sleep(5 * time.Minute)
		got := r.settled()
		assert.Equal(t, 8.0, costBy(got, semconv.AgentName, customer)["unknown"], "its parent never came")
		for _, p := range pointsOf(got) {
			_, has := p.labels.Get(customer)
			assert.Equal(t, p.metric == semconv.MetricSpendCost || p.metric == semconv.MetricSpendTokens, has, p.metric)
		}
		assert.Zero(t, r.log.FilterMessageSnippet("dimension").Len(), "the gate removed nothing")
	})
}

func TestACallAfterItsAgentHasItsCustomer(t *testing.T) {
	call, agent, root := plain(3, 2, 1, 2).model("m").chat(1, 0), plain(2, 1, 0, 3).agent("a"), plain(1, 0, 0, 4).with(customer, "acme")
	for _, requests := range [][][]span{{{agent}, {call}, {root}}, {{agent, root}, {call}}} {
		r := start(t, byCustomer)
		for _, spans := range requests {
			r.send(request(t, spans...))
		}
		assert.Equal(t, sums{"a acme": 2}, costBy(r.finish(), semconv.AgentName, customer))
	}
}

func TestTheSpanWithAProviderNamesTheModel(t *testing.T) {
	call := func(id, parent uint64) span {
		return plain(id, parent, 0, 9).model("gpt-x").chat(1, 0).from(fmt.Sprint(id))
	}
	inAnyOrder(t, priced, []span{call(2, 1), call(1, 0).with(semconv.ProviderName, "acme")}, func(t *testing.T, got pmetric.Metrics) {
		assert.InDeltaMapValues(t, sums{"acme": 7e-6}, costBy(got, semconv.ProviderName), 1e-12)
	})
}

func TestBillsPastTheRoomAreNotLost(t *testing.T) {
	const calls = 25_000
	traces := ptrace.NewTraces()
	for i := range uint64(calls) {
		addSpan(t, traces, "shop", i+1, span{}.model("m").chat(1, 0).attributes).SetParentSpanID(spanID(9))
	}
	synctest.Test(t, func(t *testing.T) {
		r := start(t, priced)
		r.send(traces)
		assert.Equal(t, sums{"": 2 * (calls - 20_000)}, costBy(r.settled()))
		assert.Equal(t, sums{"": 2 * calls}, costBy(r.finish()))
	})
}

func TestARemovedDimensionIsLoggedOnce(t *testing.T) {
	r := start(t, byCustomer)
	root := plain(1, 0, 0, 50).agent("a").with(semconv.RemovedClasses, []any{semconv.ClassOther})
	r.send(request(t, plain(2, 1, 1, 2).chat(1, 1), plain(3, 1, 3, 4).chat(1, 1)))
	r.send(request(t, root))
	r.finish()
	logged := r.log.FilterMessageSnippet("keep_keys").All()
	require.Len(t, logged, 1)
	assert.Equal(t, customer, logged[0].ContextMap()["dimension"])
}

func TestSpendOverflowKeepsServiceAndTotals(t *testing.T) {
	traces := ptrace.NewTraces()
	for i := range uint64(300) {
		addSpan(t, traces, fmt.Sprint("service-", i%3), i+1, span{}.model("m").chat(7, 1).with(customer, int(i)).attributes)
	}
	r := start(t, func(cfg *Config) {
		byCustomer(cfg)
		cfg.Spend.MaxSeries = 10
	})
	r.send(traces)
	got := r.finish()
	require.Equal(t, 3, got.ResourceMetrics().Len())
	for _, resource := range got.ResourceMetrics().All() {
		own := pmetric.NewMetrics()
		resource.CopyTo(own.ResourceMetrics().AppendEmpty())
		service := genaispan.TextOf(resource.Resource().Attributes(), semconv.ServiceName)
		assert.Equal(t, sums{"input": 700, "output": 100}, sumBy(own, semconv.MetricSpendTokens, semconv.LegacyTokenType), service)
		assert.Equal(t, sums{"": 2400}, costBy(own, semconv.CostSource), service)
		assert.Positive(t, costBy(own, semconv.MetricOverflow)["true"], service)
	}
	assert.Positive(t, r.selfMetric("overflow_observations"))
}

func TestPricesAreReadAgain(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "prices.json")
		write := func(price string) {
			text := `[{"id": "p", "models": [{"match": {"equals": "x"}, "prices": {"input_mtok": ` + price + `}}]}]`
			require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
			require.NoError(t, os.Chtimes(path, time.Now(), time.Now()))
		}
		write("1e6")
		r := start(t, func(cfg *Config) { cfg.Spend.PricesFile = path })
		for i, step := range []struct {
			price string
			total float64
		}{{"1e6", 1}, {"2e6", 3}, {"-", 5}, {"-", 7}} {
			write(step.price)
			r.nextFlush()
			r.send(oneSpan(t, uint64(i+1), span{}.chat(1, 0).model("x").with(semconv.ProviderName, "p").attributes))
			assert.Equal(t, sums{"": step.total}, costBy(r.settled()))
		}
		assert.Equal(t, 1, r.log.FilterMessageSnippet("last good prices").Len())
		assert.Positive(t, r.selfMetric("failed_price_reloads"))
		age, err := r.telemetry.GetMetric("otelcol_connector_tool_span_prices_age")
		require.NoError(t, err)
		assert.EqualValues(t, 9*15, age.Data.(metricdata.Gauge[int64]).DataPoints[0].Value)
	})
}

func TestAMissingPricesFileStopsTheStart(t *testing.T) {
	cfg := createDefaultConfig().(*Config)
	cfg.Spend.PricesFile = "no-such.json"
	c, err := NewFactory().CreateTracesToMetrics(t.Context(), connectortest.NewNopSettings(metadata.Type), cfg, consumertest.NewNop())
	require.NoError(t, err)
	require.ErrorContains(t, c.Start(t.Context(), componenttest.NewNopHost()), "spend::prices_file: stat no-such.json")
	assert.NoError(t, c.Shutdown(t.Context()))
}
