package genaiprocessor

import (
	"context"
	"hash/maphash"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/processor"
	"go.opentelemetry.io/otel/metric"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/keys"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/rules"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// How much the processor remembers between requests.
const (
	rememberedTraces       = 50_000
	rememberedCommandLines = 10_000
)

type genAIProcessor struct {
	lookup    *dialect.Lookup
	policies  *policies
	inherits  *inherit.Rules
	telemetry *telemetry
	workers   sync.Pool
	// gatesAll and gatesKeys say that ordinary records are gated too, wholly or
	// in the keys that the config names.
	gatesAll, gatesKeys bool

	// failedTraces holds, for traces in which a GenAI span failed, the
	// strictest mode that such a span's error text was in.
	failedTraces *bounded.SyncMap[pcommon.TraceID, policy.Mode]
	// commandLines holds hashes of the command lines of GenAI resources.
	commandLines *bounded.SyncMap[uint64, struct{}]
	seed         maphash.Seed
}

// worker is what one request needs to itself.
type worker struct {
	record   record.Record
	migrator *migrate.Migrator
	gate     *gate.Gate
	heirs    *inherit.Request
	scopes   record.Scopes
	// quoting holds the request's ordinary spans that have error text.
	quoting []quotingSpan
}

func newProcessor(set processor.Settings, cfg *Config) (*genAIProcessor, error) {
	lookup, err := compileDialects(cfg.Dialects)
	if err != nil {
		return nil, err
	}
	content := &cfg.Content
	policies, err := compilePolicies(content)
	if err != nil {
		return nil, err
	}
	redactor, err := content.Redaction.compile()
	if err != nil {
		return nil, err
	}
	telemetry, err := newTelemetry(set.TelemetrySettings, lookup, redactor.Names())
	if err != nil {
		return nil, err
	}
	p := &genAIProcessor{
		lookup:       lookup,
		policies:     policies,
		inherits:     newInheritRules(cfg, lookup, redactor),
		gatesAll:     content.GateAll,
		gatesKeys:    content.PseudonymizeUsers || len(content.ContentKeys) > 0,
		telemetry:    telemetry,
		failedTraces: bounded.NewSync[pcommon.TraceID, policy.Mode](rememberedTraces, 0),
		commandLines: bounded.NewSync[uint64, struct{}](rememberedCommandLines, 0),
		seed:         maphash.MakeSeed(),
	}
	settings := &gate.Settings{
		Structured:   cfg.Semconv == semconv.ModeLatest,
		AsEvents:     content.Format == ContentFormatEvents,
		MaxBytes:     content.MaxBytes,
		Strict:       content.Strict,
		Pseudonymize: content.PseudonymizeUsers,
		HashKey:      string(content.HashKey),
		Redactor:     redactor,
	}
	keySettings := &keys.Settings{Lookup: lookup, Content: content.ContentKeys, Keep: content.KeepKeys}
	p.workers.New = func() any {
		w := &worker{record: record.Record{Lookup: lookup, Keys: keys.NewCache(keySettings)}, heirs: inherit.NewRequest(p.inherits)}
		w.scopes.Lookup = lookup
		w.migrator, w.gate = migrate.New(&w.record, cfg.Semconv), gate.New(&w.record, settings)
		return w
	}
	return p, nil
}

func (p *genAIProcessor) shutdown(context.Context) error {
	p.telemetry.Shutdown()
	return nil
}

// release reports what a worker did, counting its records in `records`, and
// puts it back without the request's data.
func (p *genAIProcessor) release(ctx context.Context, w *worker, records metric.Int64Counter) {
	p.telemetry.report(ctx, &w.record.Tally, records)
	w.record.Tally.Reset()
	w.record.Release()
	w.migrator.Release()
	w.gate.Release()
	clear(w.quoting)
	w.quoting = w.quoting[:0]
	p.workers.Put(w)
}

// modesOf gives the modes that the rules chose. A rule that failed closes the
// gate, and is reported.
func (p *genAIProcessor) modesOf(ctx context.Context, position int, ok bool) policy.Modes {
	switch {
	case !ok:
		p.telemetry.ruleFailed(ctx, position)
		return policy.Modes{}
	case position == rules.None:
		return p.policies.fallback()
	}
	return p.policies.modes[position]
}
