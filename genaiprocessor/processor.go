package genaiprocessor

import (
	"context"
	"hash/maphash"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor"
	"go.opentelemetry.io/otel/metric"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/recent"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// How much the processor remembers between requests.
const (
	rememberedTraces       = 50_000
	rememberedCommandLines = 10_000
)

type genAIProcessor struct {
	lookup    *dialect.Lookup
	policy    *gate.Policy
	telemetry *telemetry
	workers   sync.Pool

	// failedTraces holds, for traces in which a GenAI span failed, the
	// strictest mode that such a span's error text was in.
	failedTraces *recent.Map[pcommon.TraceID, policy.Mode]
	// commandLines holds hashes of the command lines of GenAI resources.
	commandLines *recent.Map[uint64, struct{}]
	seed         maphash.Seed
}

// worker is what one request needs to itself.
type worker struct {
	record   record.Record
	migrator *migrate.Migrator
	gate     *gate.Gate
	// quoting holds the request's ordinary spans that have error text.
	quoting []ptrace.Span
}

func newProcessor(set processor.Settings, cfg *Config) (*genAIProcessor, error) {
	lookup, err := dialect.Compile()
	if err != nil {
		return nil, err
	}
	telemetry, err := newTelemetry(set.TelemetrySettings, lookup)
	if err != nil {
		return nil, err
	}
	p := &genAIProcessor{
		lookup:       lookup,
		policy:       &gate.Policy{Modes: policy.NewModes(contentModes[cfg.Content.Mode], nil)},
		telemetry:    telemetry,
		failedTraces: recent.New[pcommon.TraceID, policy.Mode](rememberedTraces),
		commandLines: recent.New[uint64, struct{}](rememberedCommandLines),
		seed:         maphash.MakeSeed(),
	}
	settings := &gate.Settings{Structured: cfg.Semconv == semconv.ModeLatest}
	p.workers.New = func() any {
		w := &worker{record: record.Record{Lookup: lookup}}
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
	w.record.Tally = record.Tally{}
	w.record.Release()
	w.migrator.Release()
	clear(w.quoting)
	w.quoting = w.quoting[:0]
	p.workers.Put(w)
}

// gateCommandLine gates the command line of a resource that has GenAI records
// in this request, or had some in an earlier one.
func (p *genAIProcessor) gateCommandLine(w *worker, resource pcommon.Resource, isGenAI bool) {
	for _, key := range semconv.CommandLine {
		value, ok := resource.Attributes().Get(key)
		if !ok {
			continue
		}
		if hash := p.hashCommandLine(value); isGenAI {
			p.commandLines.Update(hash, func(struct{}, bool) struct{} { return struct{}{} })
		} else if _, known := p.commandLines.Get(hash); !known {
			return
		}
		w.gate.CommandLine(resource, p.policy)
		return
	}
}

func (p *genAIProcessor) hashCommandLine(value pcommon.Value) uint64 {
	var hash maphash.Hash
	hash.SetSeed(p.seed)
	hash.WriteString(value.Str())
	if value.Type() == pcommon.ValueTypeSlice {
		for _, argument := range value.Slice().All() {
			hash.WriteString(argument.Str())
		}
	}
	return hash.Sum64()
}
