package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
)

func (p *genAIProcessor) processLogs(ctx context.Context, logs plog.Logs) (plog.Logs, error) {
	w := p.workers.Get().(*worker)
	for _, resource := range logs.ResourceLogs().All() {
		isGenAI := p.gatesAll
		for _, scope := range resource.ScopeLogs().All() {
			scopeDialects := w.scopes.Get(scope.Scope().Name()).Dialects
			for _, log := range scope.LogRecords().All() {
				switch signs := record.LogSigns(p.lookup, log, scopeDialects); {
				case signs.Dialects != 0:
					isGenAI = true
					p.genAILog(ctx, w, resource, scope, log, signs.Dialects)
				case p.gatesAll:
					w.record.Read(log.Attributes(), 0)
					w.gate.Log(log, p.logModes(ctx, resource, scope, log))
				case signs.Roams || p.gatesKeys:
					w.gate.OrdinaryLog(log, p.logModes(ctx, resource, scope, log))
				}
			}
		}
		p.gateResource(w, resource.Resource(), isGenAI)
	}
	p.release(ctx, w, p.telemetry.ProcessorGenAiLogRecords)
	return logs, nil
}

func (p *genAIProcessor) logModes(ctx context.Context, resource plog.ResourceLogs, scope plog.ScopeLogs, log plog.LogRecord) policy.Modes {
	if p.policies.conditions == nil {
		return p.policies.fallback()
	}
	position, ok := p.policies.conditions.Log(ctx, resource, scope, log)
	return p.modesOf(ctx, position, ok)
}

func (p *genAIProcessor) genAILog(ctx context.Context, w *worker, resource plog.ResourceLogs, scope plog.ScopeLogs, log plog.LogRecord, seen dialect.Set) {
	options := migrate.Options{Scope: scope.Scope(), Resource: resource.Resource(), Closed: p.policies.startsClosed()}
	w.migrator.Log(log, seen, options)
	w.migrator.Add()
	modes := p.logModes(ctx, resource, scope, log)
	if options.Closed && !modes.Closed() {
		w.migrator.OpenLog(log)
	}
	w.gate.Log(log, modes)
}
