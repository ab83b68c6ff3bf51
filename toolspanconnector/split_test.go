package toolspanconnector

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/catalog"
)

// author makes up an agent's trace, in the order in which its spans end.
type author struct {
	*rand.Rand
	spans  []span
	lastID uint64
	clock  int64
}

func (a *author) oneIn(n int) bool { return a.IntN(n) == 0 }

// enclose adds a span around those that body adds.
func (a *author) enclose(parent uint64, body func(id uint64), describe func(span) span) {
	a.lastID++
	a.clock += 10
	id, start := a.lastID, a.clock
	if body != nil {
		body(id)
	}
	a.clock += 10 + a.Int64N(500)
	a.spans = append(a.spans, describe(plain(id, parent, start, a.clock)))
}

func (a *author) run(parent uint64, depth int) {
	name := fmt.Sprint("agent", a.IntN(3))
	inner := func(parent uint64) {
		a.enclose(parent, func(id uint64) { a.work(id, depth) }, func(s span) span {
			switch s = s.agent(name).with(semconv.UsageInput, 999); a.IntN(5) {
			case 0:
				return s.with(semconv.ErrorType, "timeout")
			case 1:
				return s.as(ptrace.SpanKindClient)
			}
			return s
		})
	}
	if a.oneIn(3) {
		a.enclose(parent, inner, func(s span) span { return s.agent(name).from("vendor") })
	} else {
		inner(parent)
	}
}

func (a *author) work(parent uint64, depth int) {
	var below func(uint64)
	if depth > 0 {
		below = func(id uint64) { a.work(id, depth-1) }
	}
	for range 1 + a.IntN(4) {
		switch a.IntN(10) {
		case 0, 1, 2:
			a.modelCall(parent)
		case 3:
			a.toolCall(parent, below)
		case 4:
			a.enclose(parent, below, func(s span) span { return s })
		case 5:
			a.enclose(parent, below, func(s span) span { return s.step(semconv.StepTurn).with(semconv.ContextUtilization, a.Float64()) })
		case 6:
			a.enclose(parent, nil, func(s span) span { return s.step(semconv.StepCompaction) })
		case 7:
			a.enclose(parent, nil, func(s span) span { return s.op(semconv.OpRetrieval).with(semconv.GuardrailDecision, "warn") })
		default:
			if depth > 0 {
				a.run(parent, depth-1)
			}
		}
	}
}

// modelCall adds up to three nested spans, each of which knows a part of one call.
func (a *author) modelCall(parent uint64) {
	known := attributes{
		semconv.UsageInput: 100 + a.IntN(900), semconv.UsageOutput: 10 + a.IntN(90),
		semconv.UsageCacheRead: 50, semconv.UsageCacheWrite: 20, semconv.UsageReasoning: 5,
		semconv.RequestModel: "m", semconv.ResponseID: fmt.Sprint("r", a.lastID), semconv.ResponseTimeToFirstChunk: a.Float64(),
		semconv.Attempt: 1 + a.IntN(2), semconv.FallbackUsed: a.oneIn(2),
	}
	operation, failed := []string{semconv.OpChat, semconv.OpChat, semconv.OpEmbeddings}[a.IntN(3)], a.oneIn(6)
	var layer func(parent uint64, n int)
	layer = func(parent uint64, n int) {
		if n == 0 {
			return
		}
		a.enclose(parent, func(id uint64) { layer(id, n-1) }, func(s span) span {
			s = s.op(operation).from(fmt.Sprint("layer", n))
			for _, key := range slices.Sorted(maps.Keys(known)) {
				if a.oneIn(2) {
					s = s.with(key, known[key])
				}
			}
			if failed {
				return s.with(semconv.ErrorType, "429")
			}
			return s
		})
	}
	layer(parent, 1+a.IntN(3))
}

func (a *author) toolCall(parent uint64, below func(uint64)) {
	name := fmt.Sprint("tool", a.lastID)
	side := func(kind ptrace.SpanKind) func(span) span {
		return func(s span) span {
			return s.tool(name).with(semconv.MCPMethodName, semconv.MCPMethodCallTool).as(kind).noting(attributes{semconv.EgressDecision: "allow"})
		}
	}
	if a.oneIn(2) {
		a.enclose(parent, below, func(s span) span { return s.tool(name) })
	} else {
		a.enclose(parent, func(id uint64) { a.enclose(id, below, side(ptrace.SpanKindServer)) }, side(ptrace.SpanKindClient))
	}
}

// childrenFirst gives the spans in any order in which none comes before its children.
func childrenFirst(random *rand.Rand, spans []span) (ordered []span) {
	left := slices.Clone(spans)
	for len(left) > 0 {
		i := random.IntN(len(left))
		if !slices.ContainsFunc(left, func(s span) bool { return s.parent == left[i].id }) {
			ordered = append(ordered, left[i])
			left = slices.Delete(left, i, i+1)
		}
	}
	return ordered
}

// A call's tokens may come in parts, each an observation, so only these sums are fixed.
var observedInParts = []string{
	semconv.MetricInferenceInputTokens, semconv.MetricInferenceOutputTokens, semconv.MetricEmbeddingsInputTokens, semconv.LegacyMetricTokenUsage,
}

func everyTotal(metrics pmetric.Metrics) sums {
	got := sums{}
	for _, p := range pointsOf(metrics) {
		if p.sum == 0 && strings.HasPrefix(p.metric, semconv.MetricOpenRuns) {
			continue // A flush saw a run that has since ended.
		}
		series := p.metric + " " + p.valuesOf(semconv.LegacyTokenType, semconv.AgentName, semconv.RunOutcome, semconv.Subagent, semconv.ErrorType)
		got[series+" sum"] += p.sum
		if !slices.Contains(observedInParts, p.metric) {
			got[series+" count"] += float64(p.count)
		}
	}
	return got
}

func TestTotalsDoNotDependOnRequests(t *testing.T) {
	// These traces end, and do nothing twice.
	seen := map[string]bool{
		semconv.MetricOpenRuns: true, semconv.MetricLargestRunTokens: true, semconv.MetricLargestRunAge: true,
		semconv.MetricRunLoops: true, semconv.MetricRunsOverLimit: true,
	}
	for seed := range uint64(200) {
		a := &author{Rand: rand.New(rand.NewPCG(seed, 0))}
		a.enclose(0, func(id uint64) { a.run(id, 3) }, func(s span) span { return s })
		whole := start(t, priced)
		whole.send(request(t, a.spans...))
		want := whole.finish()
		for _, p := range pointsOf(want) {
			seen[p.metric] = true
		}

		synctest.Test(t, func(t *testing.T) {
			split := start(t, func(cfg *Config) {
				priced(cfg)
				cfg.Ledger.MaxWait = time.Hour
			})
			for left := childrenFirst(a.Rand, a.spans); len(left) > 0; {
				part := left[:1+a.IntN(min(len(left), 1+int(seed%8)))]
				left = left[len(part):]
				a.Shuffle(len(part), func(i, j int) { part[i], part[j] = part[j], part[i] })
				split.send(request(t, part...))
				if a.oneIn(5) {
					split.send(request(t, part...))
					split.nextFlush()
				}
			}
			require.InDeltaMapValues(t, everyTotal(want), everyTotal(split.finish()), 1e-9, "seed %d", seed)
		})
	}
	assert.ElementsMatch(t, catalog.Names(), slices.Collect(maps.Keys(seen)), "the traces must reach every metric")
}
