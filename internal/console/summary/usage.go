package summary

import (
	"cmp"
	"hash/maphash"
	"maps"
	"math"
	"strings"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	usageSlots = 60
	// The sizes include the slack of maps and slices, and rowBytes leaves out the names.
	seriesBytes, rowBytes, slotBytes = 56, 256, 96
	// seriesMaxAge is how long a series may be absent from the flushes. Each has all that are alive.
	seriesMaxAge = 15 * time.Minute
	// otherName stands for what had no room, here or in tool_span.
	otherName = "(other)"
)

// Amounts are tokens, in four parts that add up, and their cost.
type Amounts struct {
	Input      int64 `json:"input_tokens"`
	CacheRead  int64 `json:"cache_read_tokens"`
	CacheWrite int64 `json:"cache_write_tokens"`
	Output     int64 `json:"output_tokens"`
	// Unpriced are the tokens that Cost leaves out.
	Unpriced int64   `json:"unpriced_tokens"`
	Cost     float64 `json:"cost_usd"`

	callsWithoutUsage int64
}

// Tokens adds up the four parts.
func (a Amounts) Tokens() int64 { return a.Input + a.CacheRead + a.CacheWrite + a.Output }

func (a Amounts) plus(b Amounts) Amounts {
	return Amounts{
		a.Input + b.Input, a.CacheRead + b.CacheRead, a.CacheWrite + b.CacheWrite, a.Output + b.Output,
		a.Unpriced + b.Unpriced, a.Cost + b.Cost, a.callsWithoutUsage + b.callsWithoutUsage,
	}
}

// payer is what the console keeps of a series' labels.
type payer struct{ service, agent, model string }

func (p payer) bytes() int { return rowBytes + len(p.service) + len(p.agent) + len(p.model) }

// reading is a cumulative series as it was last heard.
type reading struct {
	start pcommon.Timestamp
	value float64
	heard int64 // Unix seconds
}

type usage struct {
	slots               slots
	maxBytes, maxSeries int
	seed                maphash.Seed

	mu       sync.Mutex
	readings map[uint64]reading
	rows     map[payer]timeline[Amounts]
	bytes    int
	// sinceStart is what the counters have added in all.
	sinceStart Amounts
	// crowded is when something last went to otherName, and lost when a series was last passed over.
	crowded, lost time.Time
}

func newUsage(maxBytes int, window time.Duration) *usage {
	return &usage{
		slots: slots{window, usageSlots}, maxBytes: maxBytes / 2, maxSeries: maxBytes / 2 / seriesBytes, seed: maphash.MakeSeed(),
		readings: map[uint64]reading{}, rows: map[payer]timeline[Amounts]{},
	}
}

func (u *usage) add(request pmetric.Metrics) {
	u.mu.Lock()
	defer u.mu.Unlock()
	now, heard := time.Now().Unix(), false
	for _, resource := range request.ResourceMetrics().All() {
		for _, scope := range resource.ScopeMetrics().All() {
			for _, metric := range scope.Metrics().All() {
				if metric.Type() == pmetric.MetricTypeSum && isRead(metric.Name()) {
					u.addCounter(resource.Resource(), metric, now)
					heard = true
				}
			}
		}
	}
	if heard {
		maps.DeleteFunc(u.readings, func(_ uint64, r reading) bool { return now-r.heard > int64(seriesMaxAge.Seconds()) })
	}
}

func isRead(metric string) bool {
	return metric == semconv.MetricSpendTokens || metric == semconv.MetricSpendCost ||
		metric == semconv.MetricUnpricedTokens || metric == semconv.MetricUsageMissing
}

func (u *usage) addCounter(resource pcommon.Resource, metric pmetric.Metric, now int64) {
	service, ofMetric := genaispan.Job(resource), maphash.Comparable(u.seed, [...]uint64{u.hash(resource.Attributes()), maphash.String(u.seed, metric.Name())})
	for _, point := range metric.Sum().DataPoints().All() {
		labels, value := point.Attributes(), point.DoubleValue()+float64(point.IntValue())
		if !(value >= 0 && value < math.MaxInt64>>10) { // Not a number is neither.
			continue
		}
		if metric.Sum().AggregationTemporality() == pmetric.AggregationTemporalityCumulative {
			value = u.increase(ofMetric+u.hash(labels), reading{point.StartTimestamp(), value, now})
		}
		if value > 0 {
			u.count(payerOf(service, labels), amountsOf(metric.Name(), genaispan.TextOf(labels, semconv.LegacyTokenType), value))
		}
	}
}

// hash does not depend on the order of the attributes.
func (u *usage) hash(attributes pcommon.Map) (sum uint64) {
	for key, value := range attributes.All() {
		sum += maphash.Comparable(u.seed, [...]string{key, value.AsString()})
	}
	return sum
}

// increase takes a series that is new, or has begun again, from zero.
func (u *usage) increase(series uint64, current reading) float64 {
	last, known := u.readings[series]
	if !known && len(u.readings) >= u.maxSeries {
		u.lost = time.Now()
		return 0
	}
	if u.readings[series] = current; current.start != last.start || current.value < last.value {
		return current.value
	}
	return current.value - last.value
}

func payerOf(service string, labels pcommon.Map) payer {
	if _, overflowed := labels.Get(semconv.MetricOverflow); overflowed {
		return payer{service, otherName, otherName}
	}
	model := cmp.Or(genaispan.TextOf(labels, semconv.RequestModel), genaispan.TextOf(labels, semconv.ResponseModel))
	return payer{service, clip(genaispan.TextOf(labels, semconv.AgentName)), clip(model)}
}

func amountsOf(metric, tokenType string, value float64) Amounts {
	switch count := int64(value); {
	case metric == semconv.MetricSpendCost:
		return Amounts{Cost: value}
	case metric == semconv.MetricUnpricedTokens:
		return Amounts{Unpriced: count}
	case metric == semconv.MetricUsageMissing:
		return Amounts{callsWithoutUsage: count}
	case tokenType == semconv.TokenTypeCacheRead:
		return Amounts{CacheRead: count}
	case tokenType == semconv.TokenTypeCacheWrite:
		return Amounts{CacheWrite: count}
	case tokenType == semconv.TokenTypeOutput:
		return Amounts{Output: count}
	default:
		return Amounts{Input: count}
	}
}

// count keeps the totals exact when there is no room for the names.
func (u *usage) count(of payer, amounts Amounts) {
	u.sinceStart = u.sinceStart.plus(amounts)
	slot := u.slots.now()
	if u.bytes >= u.maxBytes && !u.rows[of].reaches(slot) {
		of, u.crowded = payer{otherName, otherName, otherName}, time.Now()
	}
	row, known := u.rows[of]
	if !known {
		u.bytes += of.bytes()
	}
	if !row.reaches(slot) {
		u.bytes += slotBytes
	}
	// A map takes the new key even where it has an equal one.
	u.rows[payer{strings.Clone(of.service), strings.Clone(of.agent), strings.Clone(of.model)}] = row.add(slot, amounts)
}

func (u *usage) expire() {
	u.mu.Lock()
	defer u.mu.Unlock()
	for of, row := range u.rows {
		before := len(row)
		row = row.dropBefore(u.slots.oldest())
		u.bytes -= (before - len(row)) * slotBytes
		if len(row) == 0 {
			delete(u.rows, of)
			u.bytes -= of.bytes()
		} else if len(row) < before {
			u.rows[of] = append(timeline[Amounts](nil), row...)
		}
	}
}
