package harness

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"time"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
)

const (
	flushInterval = 100 * time.Millisecond
	// quietFlushes is how many flushes must change nothing for metrics to count
	// as settled. One is too few: a new series may be exported at zero first.
	quietFlushes = 6
)

// FastFlush is the argument that SettledMetrics needs a collector from StartCommand to have.
var FastFlush = "--set=connectors.tool_span.flush_interval=" + flushInterval.String()

// Labels select the series that have these values.
type Labels map[string]string

// Metrics is one scrape of a Prometheus endpoint.
type Metrics struct {
	// Text is the page as it was served.
	Text    string
	samples model.Vector
}

// Sum adds up the series of a name, such as a histogram's "…_count".
func (m Metrics) Sum(name string, labels Labels) float64 {
	var sum float64
	for _, sample := range m.series(name, labels) {
		sum += float64(sample.Value)
	}
	return sum
}

// SumBy adds up the series of a name by the values of one label.
func (m Metrics) SumBy(name, label string) map[string]float64 {
	sums := map[string]float64{}
	for _, sample := range m.series(name, nil) {
		sums[string(sample.Metric[model.LabelName(label)])] += float64(sample.Value)
	}
	return sums
}

func (m Metrics) series(name string, labels Labels) model.Vector {
	var found model.Vector
	for _, sample := range m.samples {
		if string(sample.Metric[model.MetricNameLabel]) == name && labels.match(sample.Metric) {
			found = append(found, sample)
		}
	}
	return found
}

func (l Labels) match(metric model.Metric) bool {
	for name, value := range l {
		if string(metric[model.LabelName(name)]) != value {
			return false
		}
	}
	return true
}

func (m Metrics) values() map[model.Fingerprint]model.SampleValue {
	values := make(map[model.Fingerprint]model.SampleValue, len(m.samples))
	for _, sample := range m.samples {
		if sample.Metric[model.MetricNameLabel] != largestRunAge { // It never settles.
			values[sample.Metric.Fingerprint()] = sample.Value
		}
	}
	return values
}

// SettledMetrics scrapes the metrics endpoint until it shows a model call and
// has stopped changing.
func (c *Collector) SettledMetrics(ctx context.Context) (Metrics, error) {
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	var last Metrics
	for quiet := 0; quiet < quietFlushes; {
		if err := c.Pause(ctx, flushInterval); err != nil {
			return Metrics{}, fmt.Errorf("waiting for model calls to show in the metrics: %w", err)
		}
		now, err := scrape(ctx, c.Metrics)
		if err != nil {
			return Metrics{}, err
		}
		if now.Usage().Calls > 0 && maps.Equal(now.values(), last.values()) {
			quiet++
		} else {
			quiet = 0
		}
		last = now
	}
	return last, nil
}

// SettledSpend is SettledMetrics once spend, which may wait for other spans, has all the tokens.
func (c *Collector) SettledSpend(ctx context.Context) (Metrics, error) {
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	for {
		m, err := c.SettledMetrics(ctx)
		if err != nil || m.Sum(SpendTokens, nil) == m.Sum(TokenSum, nil) {
			return m, err
		}
	}
}

// CurrentMetrics scrapes the metrics endpoint once.
func (c *Collector) CurrentMetrics(ctx context.Context) (Metrics, error) {
	return scrape(ctx, c.Metrics)
}

// SelfMetrics scrapes the collector's own telemetry.
func (c *Collector) SelfMetrics(ctx context.Context) (Metrics, error) {
	return scrape(ctx, c.Telemetry)
}

func scrape(ctx context.Context, address string) (Metrics, error) {
	page, err := get(ctx, address, "/metrics")
	if err != nil {
		return Metrics{}, err
	}
	parser := expfmt.NewTextParser(model.UTF8Validation)
	families, err := parser.TextToMetricFamilies(bytes.NewReader(page))
	if err != nil {
		return Metrics{}, fmt.Errorf("parsing metrics: %w", err)
	}
	metrics := Metrics{Text: string(page)}
	for _, family := range families {
		samples, err := expfmt.ExtractSamples(&expfmt.DecodeOptions{}, family)
		if err != nil {
			return Metrics{}, fmt.Errorf("reading %s: %w", family.GetName(), err)
		}
		metrics.samples = append(metrics.samples, samples...)
	}
	return metrics, nil
}
