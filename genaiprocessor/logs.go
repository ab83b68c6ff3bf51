package genaiprocessor

import (
	"context"

	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/shape"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// placedLog is a log record with its place in the request, which rules can test.
type placedLog struct {
	resource plog.ResourceLogs
	scope    plog.ScopeLogs
	log      plog.LogRecord
}

// notedLog is a GenAI record, which has been gated, or one that the gate has work on wherever it is.
type notedLog struct {
	log     plog.LogRecord
	isGated bool
}

// processLogs runs the stages of processTraces, except that a log record inherits nothing.
func (p *genAIProcessor) processLogs(ctx context.Context, logs plog.Logs) (plog.Logs, error) {
	r := request{genAIProcessor: p}
	if noted := r.gateGenAILogs(ctx, logs); len(noted) > 0 || !p.memory.IsEmpty() {
		r.gateOtherLogs(ctx, logs, noted)
	}
	if p.memory.joining != nil {
		p.memory.joining.Add(r.logsWithContent)
	}
	for _, resource := range logs.ResourceLogs().All() {
		r.gateResource(resource.Resource())
	}
	r.report(ctx, p.telemetry.ProcessorGenAiLogRecords)
	return logs, nil
}

func (r *request) gateGenAILogs(ctx context.Context, logs plog.Logs) (noted []notedLog) {
	var finder shape.Finder
	for _, resource := range logs.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			ofScope, from := r.lookup.Scope(scope.Scope().Name()), origin{resource: resource.Resource(), scope: scope.Scope()}
			for _, log := range scope.LogRecords().All() {
				switch l, signs := (placedLog{resource, scope, log}), r.lookup.Log(log, ofScope); {
				case signs.IsGenAI():
					r.rememberOrigin(&from, log.Attributes())
					r.gateKnownLog(ctx, l, signs)
				case r.reachesNearby && (ofScope.IsLibrary || finder.Log(log)):
					r.rememberOrigin(&from, log.Attributes())
					uncounted, chosen := uncountedKeyOf(log), r.logPolicy(ctx, l, nil)
					r.rememberLog(log, chosen)
					r.gateNearbyLog(log, chosen)
					log.Attributes().PutBool(semconv.Unrecognised, true)
					r.telemetry.logUsageUncounted(ctx, l, uncounted)
					r.stages().counts.Shaped++
				case r.gating.Concerns(signs):
					noted = append(noted, notedLog{log: log})
					continue
				default:
					continue
				}
				noted = append(noted, notedLog{log, true})
			}
		}
	}
	return noted
}

func (r *request) gateKnownLog(ctx context.Context, l placedLog, signs lookup.Signs) {
	meta := r.stages().reader.Log(l.log, signs.Dialects, migrate.Origin{Resource: l.resource.Resource(), Scope: l.scope.Scope()})
	r.dropOutdatedSchema(l.scope)
	var uncounted string
	if r.describesRecords(meta.Dialects) {
		r.memory.persons.note(l.log)
		r.memory.fingerprints.note(l.log)
	} else {
		uncounted = uncountedKeyOf(l.log)
	}
	chosen := r.logPolicy(ctx, l, &meta)
	if r.reachesNearby {
		// A call's messages may be here, and the keys that closed it only on its span.
		shown, _ := r.trace(l.log.TraceID())
		chosen = chosen.Within(shown.OfRules)
		r.rememberLog(l.log, chosen)
	}
	var contents []migrate.Content
	if !chosen.Closed() {
		contents = r.stages().converter.Log(l.log, meta)
	}
	r.stages().writer.Log(l.log, r.stages().gate.Log(l.log, meta, contents, chosen))
	r.telemetry.logUsageUncounted(ctx, l, uncounted)
	if len(contents) > 0 && r.memory.joining != nil {
		r.memory.joining.NoteRecords(nearby.Sender(l.resource.Resource()))
		r.logsWithContent = append(r.logsWithContent, l.log)
	}
}

// describesRecords is true if a table says which of its log records are calls.
func (p *genAIProcessor) describesRecords(dialects lookup.Set) bool {
	for d := range p.lookup.Each(dialects) {
		if len(d.Records) > 0 {
			return true
		}
	}
	return false
}

// rememberLog leaves the other GenAI records of its trace to their own rules.
func (r *request) rememberLog(log plog.LogRecord, chosen policy.Policy) {
	chosen.OfRule = false
	r.rememberTrace(log.TraceID(), log.Attributes(), chosen, false)
}

func (r *request) gateNearbyLog(log plog.LogRecord, chosen policy.Policy) {
	shown, _ := r.trace(log.TraceID())
	r.stages().gate.NearbyLog(log, chosen.Within(shown.Limit))
}

// gateOtherLogs gates the records that are not GenAI. noted is in the request's order.
func (r *request) gateOtherLogs(ctx context.Context, logs plog.Logs, noted []notedLog) {
	for _, resource := range logs.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			from := origin{resource: resource.Resource(), scope: scope.Scope()}
			for _, log := range scope.LogRecords().All() {
				isNoted, isGated := len(noted) > 0 && noted[0].log == log, false
				if isNoted {
					isGated, noted = noted[0].isGated, noted[1:]
				}
				switch l := (placedLog{resource, scope, log}); {
				case isGated:
				case r.isNearbyLog(log, &from):
					r.gateNearbyLog(log, r.logPolicy(ctx, l, nil))
					r.stages().counts.Nearby++
				case isNoted:
					r.stages().gate.OrdinaryLog(log, r.logPolicy(ctx, l, nil))
				}
			}
		}
	}
}

// isNearbyLog leaves a plain line outside a GenAI trace alone, since one logger
// serves a whole service. A scope's events and a sender's structured bodies are near.
func (r *request) isNearbyLog(log plog.LogRecord, from *origin) bool {
	if !r.reachesNearby {
		return false
	}
	if _, inTrace := r.trace(log.TraceID()); inTrace {
		return true
	}
	ofSender, ofScope := r.sentGenAI(from)
	return ofScope && lookup.EventName(log) != "" || ofSender && (r.reachesServices || shape.IsStructured(log.Body()))
}
