package genaiconsoleexporter

import (
	"context"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"

	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
)

// maxServiceLabels keeps all kinds of all services below the SDK's limit of 2,000 series.
const maxServiceLabels = 200

// observeFindings gives labels of their own to the services that need attention most, which come first.
func (c *console) observeFindings(_ context.Context, observer metric.Int64Observer) error {
	type series struct {
		service string
		kind    advice.Kind
	}
	counts, labelled := map[series]int64{}, 0
	services, _ := c.summary.Services()
	for i := range services {
		label := ident.Other
		if len(services[i].Findings) > 0 && labelled < maxServiceLabels {
			label, labelled = ident.Label(services[i].Name), labelled+1
		}
		for j := range services[i].Findings {
			counts[series{label, services[i].Findings[j].Kind}]++
		}
	}
	for of, count := range counts {
		observer.Observe(count, metric.WithAttributes(attribute.String("service", of.service), attribute.String("kind", string(of.kind))))
	}
	return nil
}
