package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
)

func (p *genAIProcessor) processLogs(ctx context.Context, logs plog.Logs) (plog.Logs, error) {
	w := p.workers.Get().(*worker)
	for _, resourceLogs := range logs.ResourceLogs().All() {
		isGenAI := false
		for _, scopeLogs := range resourceLogs.ScopeLogs().All() {
			scope := p.lookup.Scope(scopeLogs.Scope().Name())
			for _, log := range scopeLogs.LogRecords().All() {
				signs := record.LogSigns(p.lookup, log, scope)
				if signs.Dialects == 0 && !signs.Roams {
					continue
				}
				isGenAI = isGenAI || signs.Dialects != 0
				p.processLog(w, resourceLogs, scopeLogs, log, signs)
			}
		}
		p.gateCommandLine(w, resourceLogs.Resource(), isGenAI)
	}
	p.release(ctx, w, p.telemetry.ProcessorGenAiLogRecords)
	return logs, nil
}

func (p *genAIProcessor) processLog(w *worker, resource plog.ResourceLogs, scope plog.ScopeLogs, log plog.LogRecord, signs record.Signs) {
	chosen := p.policy
	if signs.Dialects == 0 {
		w.gate.CallerMetadata(log.Attributes(), chosen)
		return
	}
	w.migrator.Log(log, signs.Dialects, migrate.Options{
		Scope: scope.Scope(), Resource: resource.Resource(), Closed: chosen.Modes.Closed(),
	})
	w.gate.Log(log, chosen)
}
