package genaiprocessor

import (
	"context"
	"sync"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"
	"golang.org/x/time/rate"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/hold"
)

// holdReport tells the operator what became of held spans.
type holdReport struct {
	*telemetry
	id               component.ID
	overflow, unheld rate.Sometimes
}

func newHoldReport(id component.ID, t *telemetry) *holdReport {
	return &holdReport{telemetry: t, id: id, overflow: rate.Sometimes{Interval: time.Minute}, unheld: rate.Sometimes{Interval: time.Minute}}
}

// losses belongs to the process. A reload replaces the self-metrics right after
// the shutdown that loses spans, so the next instance reports them again.
var losses = struct {
	sync.Mutex
	spans map[component.ID]int
	// reported keeps a processor that is in several pipelines from doing so twice.
	reported map[component.ID]bool
}{spans: map[component.ID]int{}, reported: map[component.ID]bool{}}

func (r *holdReport) started() {
	losses.Lock()
	defer losses.Unlock()
	if !losses.reported[r.id] {
		losses.reported[r.id] = true
		r.ProcessorGenAiLostSpans.Add(context.Background(), int64(losses.spans[r.id]))
	}
}

func (r *holdReport) released(reason hold.Reason, spans int) {
	r.ProcessorGenAiReleasedSpans.Add(context.Background(), int64(spans), metric.WithAttributes(attribute.String("reason", string(reason))))
	const counted = " They are counted in otelcol_processor_gen_ai_released_spans."
	switch reason {
	case hold.ReasonOverflow:
		r.overflow.Do(func() {
			r.logger.Warn("Spans go on before their root, and may lack its session and user: raise inherit::max_bytes." + counted)
		})
	case hold.ReasonUnheld:
		r.unheld.Do(func() {
			r.logger.Warn("Spans go on before their root, and may lack its session and user, until the next component takes those that it has refused." + counted)
		})
	case hold.ReasonRejected:
		r.lose(spans, "The next component rejected held spans for good. They are lost.")
	}
}

func (r *holdReport) stopped(lost int) {
	if lost > 0 {
		r.lose(lost, "The next component refused held spans until the end of shutdown. They are lost.")
	}
	losses.Lock()
	defer losses.Unlock()
	delete(losses.reported, r.id)
}

func (r *holdReport) lose(spans int, message string) {
	r.logger.Error(message, zap.Int("spans", spans))
	r.ProcessorGenAiLostSpans.Add(context.Background(), int64(spans))
	losses.Lock()
	defer losses.Unlock()
	losses.spans[r.id] += spans
}
