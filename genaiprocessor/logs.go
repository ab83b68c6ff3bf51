package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
)

// processLogs runs the stages of processTraces, except that a log record inherits nothing.
func (p *genAIProcessor) processLogs(ctx context.Context, logs plog.Logs) (plog.Logs, error) {
	r := request{genAIProcessor: p}
	for _, resource := range logs.ResourceLogs().All() {
		hasGenAI := false
		for _, scope := range resource.ScopeLogs().All() {
			ofScope := p.lookup.Scope(scope.Scope().Name())
			for _, log := range scope.LogRecords().All() {
				signs := p.lookup.Log(log, ofScope)
				if !signs.IsGenAI() {
					if p.gating.Concerns(signs) {
						r.stages().gate.OrdinaryLog(log, p.policies.forLog(ctx, resource, scope, log, nil))
					}
					continue
				}
				hasGenAI = true
				metadata := r.stages().reader.Log(log, signs.Dialects, migrate.Origin{Resource: resource.Resource(), Scope: scope.Scope()})
				modes := p.policies.forLog(ctx, resource, scope, log, metadata.Retired)
				var contents []migrate.Content
				if !modes.Closed() {
					contents = r.stages().converter.Log(log, metadata)
				}
				passed := r.stages().gate.Log(log, metadata, contents, modes)
				r.stages().writer.Log(log, passed)
			}
		}
		r.gateResource(resource.Resource(), hasGenAI)
	}
	r.report(ctx, p.telemetry.ProcessorGenAiLogRecords)
	return logs, nil
}
