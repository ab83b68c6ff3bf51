package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/series"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/shape"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// processMetrics gates the labels of GenAI metrics and of those in their scopes. It migrates nothing.
func (p *genAIProcessor) processMetrics(ctx context.Context, metrics pmetric.Metrics) (pmetric.Metrics, error) {
	r := request{genAIProcessor: p}
	var finder shape.Finder
	for _, resource := range metrics.ResourceMetrics().All() {
		for _, scope := range resource.ScopeMetrics().All() {
			r.gateScopeMetrics(&finder, resource.Resource(), scope)
		}
	}
	for _, resource := range metrics.ResourceMetrics().All() {
		r.gateResource(resource.Resource())
	}
	r.report(ctx, nil)
	return metrics, nil
}

func (r *request) gateScopeMetrics(finder *shape.Finder, resource pcommon.Resource, scope pmetric.ScopeMetrics) {
	ofScope := r.lookup.Scope(scope.Scope().Name())
	// Every point of a metric is treated alike, so that its series stay comparable.
	genAI := map[pmetric.Metric]lookup.Set{}
	_, isNear := r.sentGenAI(&origin{resource: resource, scope: scope.Scope()})
	for _, metric := range scope.Metrics().All() {
		for labels := range series.Labels(metric) {
			signs := r.lookup.Point(metric.Name(), labels, ofScope)
			if signs.IsGenAI() || r.gating.GateAll || r.reachesNearby && (ofScope.IsLibrary || finder.Point(metric.Name(), labels)) {
				genAI[metric] = genAI[metric].With(signs.Dialects)
				isNear = isNear || r.reachesNearby && !genaispan.IsPlainWork(labels)
			}
		}
	}
	if len(genAI) > 0 {
		r.rememberSender(resource)
	}
	for _, metric := range scope.Metrics().All() {
		ring := gate.RingOrdinary
		dialects, isGenAI := genAI[metric]
		switch {
		case isGenAI:
			ring = gate.RingGenAI
		case isNear:
			ring = gate.RingNearby
		case !r.gating.NamesKeys():
			continue
		}
		stages := r.stages()
		stages.counts.MergedPoints += int64(series.Relabel(metric, func(labels pcommon.Map) { stages.gate.Labels(labels, ring, dialects) }))
	}
}
