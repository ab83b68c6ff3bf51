package genaiprocessor

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/series"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var disguiseSeed = flag.Uint64("seed", 1, "the first seed of the names that TestDisguise makes up")

// disguise gives made-up names to every scope, and to every namespace that is not
// OpenTelemetry's own, as a framework that nobody knows would have. Values stay.
type disguise struct {
	random *rand.Rand
	names  map[string]string
}

var (
	generalNamespaces = strings.Fields(`client cloud code container db deployment enduser error event exception faas host http k8s
		log messaging net network os otel peer process rpc server service session telemetry thread url user user_agent`)
	namespace = regexp.MustCompile(`^[\w-]+[.:]`)
)

func (d *disguise) madeUp(word string) string {
	if d.names[word] == "" {
		letters := make([]byte, 4+d.random.IntN(6))
		for i := range letters {
			letters[i] = 'a' + byte(d.random.IntN(26))
		}
		d.names[word] = string(letters)
	}
	return d.names[word]
}

func (d *disguise) renamed(name string) string {
	end := len(namespace.FindString(name)) - 1
	if end < 0 || slices.Contains(generalNamespaces, name[:end]) {
		return name
	}
	return d.madeUp(name[:end]) + name[end:]
}

func (d *disguise) attributes(attributes pcommon.Map) {
	original := pcommon.NewMap()
	attributes.MoveTo(original)
	for key, value := range original.All() {
		if key == semconv.EventName {
			value.SetStr(d.renamed(value.Str()))
		}
		value.CopyTo(attributes.PutEmpty(d.renamed(key)))
	}
}

func (d *disguise) scope(scope pcommon.InstrumentationScope) { scope.SetName(d.madeUp(scope.Name())) }

func (d *disguise) capture(c *capture) {
	for _, traces := range c.traces {
		for _, resource := range traces.ResourceSpans().All() {
			for _, scope := range resource.ScopeSpans().All() {
				d.scope(scope.Scope())
			}
		}
		for _, span := range spansOf(traces) {
			span.SetName(d.renamed(span.Name()))
			d.attributes(span.Attributes())
			for _, event := range span.Events().All() {
				event.SetName(d.renamed(event.Name()))
				d.attributes(event.Attributes())
			}
		}
	}
	for _, logs := range c.logs {
		for _, resource := range logs.ResourceLogs().All() {
			for _, scope := range resource.ScopeLogs().All() {
				d.scope(scope.Scope())
				for _, log := range scope.LogRecords().All() {
					log.SetEventName(d.renamed(log.EventName()))
					d.attributes(log.Attributes())
				}
			}
		}
	}
	for _, metrics := range c.metrics {
		for _, resource := range metrics.ResourceMetrics().All() {
			for _, scope := range resource.ScopeMetrics().All() {
				d.scope(scope.Scope())
				for _, metric := range scope.Metrics().All() {
					metric.SetName(d.renamed(metric.Name()))
					for labels := range series.Labels(metric) {
						d.attributes(labels)
					}
				}
			}
		}
	}
}

// TestDisguise holds the gate to its promise for frameworks that no table knows.
func TestDisguise(t *testing.T) {
	const seeds, required = 3, 0.9
	for seed := *disguiseSeed; seed < *disguiseSeed+seeds; seed++ {
		d := disguise{rand.New(rand.NewPCG(seed, 0)), map[string]string{}}
		var tried, leaking []string
		for _, c := range loadCaptures(t, "../testdata/traces/*/*", "../testdata/field/*") {
			original := c.wire(t)
			d.capture(&c)
			out := c.through(start(t, closed))
			sent, left := c.wire(t), out.wire(t)
			require.True(t, sent != original && !strings.Contains(sent, "\x15gen_ai.operation.name"), "%s is not disguised", c.name)
			markers := slices.DeleteFunc(slices.Concat(c.truth.Markers, c.truth.Content), func(m string) bool { return !strings.Contains(sent, m) })
			if len(markers) == 0 {
				continue
			}
			tried = append(tried, c.name)
			if slices.ContainsFunc(markers, func(m string) bool { return strings.Contains(left, m) }) {
				leaking = append(leaking, c.name)
			}
		}
		t.Logf("seed %d: %d of %d captures leak: %v", seed, len(leaking), len(tried), leaking)
		assert.GreaterOrEqual(t, 1-float64(len(leaking))/float64(len(tried)), required, "seed %d: %v", seed, leaking)
	}
}
