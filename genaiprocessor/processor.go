package genaiprocessor

import (
	"context"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/processor"
	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/emit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// How much the processor remembers between requests.
const (
	rememberedTraces       = 50_000
	rememberedCommandLines = 10_000
)

type genAIProcessor struct {
	// The settings of the stages, in their order.
	lookup      *lookup.Lookup
	migration   *migrate.Settings
	inheritance *inherit.Rules
	policies    *policies
	gating      *gate.Settings
	writing     emit.Settings

	telemetry *telemetry
	// failedTraces holds, for traces in which a GenAI span failed, the
	// strictest mode that such a span's error text was in.
	failedTraces *bounded.SyncMap[pcommon.TraceID, policy.Mode]
	// commandLines holds hashes of the command lines of GenAI resources.
	commandLines *bounded.SyncMap[uint64, struct{}]
}

func newProcessor(set processor.Settings, cfg *Config) (*genAIProcessor, error) {
	index, err := compileDialects(cfg.Dialects)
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
	telemetry, err := newTelemetry(set.TelemetrySettings, index, redactor.Names())
	if err != nil {
		return nil, err
	}
	policies.onFailure = telemetry.ruleFailed

	for _, pattern := range slices.Concat(content.ContentKeys, content.KeepKeys) {
		// Not an error, since a key may really have such a name.
		if err := glob.Check(pattern); err != nil {
			set.Logger.Warn("A pattern in content_keys or keep_keys is no valid glob, so only its * is special.", zap.String("pattern", pattern), zap.Error(err))
		}
	}

	latest, asEvents := cfg.Semconv == semconv.ModeLatest, content.Format == ContentFormatEvents
	gating := &gate.Settings{
		Lookup:         index,
		Redactor:       redactor,
		MaxBytes:       content.MaxBytes,
		ContentKeys:    glob.NewList(content.ContentKeys...),
		KeepKeys:       glob.NewList(content.KeepKeys...),
		StrictestModes: policies.strictest(),
		Strict:         content.Strict,
		GateAll:        content.GateAll,
		Pseudonymize:   content.PseudonymizeUsers,
		HashKey:        string(content.HashKey),
	}
	return &genAIProcessor{
		lookup: index,
		migration: &migrate.Settings{
			Lookup: index, Latest: latest, ForEvents: asEvents, ContentKeys: gating.ContentKeys, KeepRetired: len(content.Rules) > 0,
		},
		inheritance:  newInheritRules(cfg.Inherit.Keys, gating),
		policies:     policies,
		gating:       gating,
		writing:      emit.Settings{Structured: latest, AsEvents: asEvents, MaxBytes: content.MaxBytes},
		telemetry:    telemetry,
		failedTraces: bounded.NewSync[pcommon.TraceID, policy.Mode](rememberedTraces, 0),
		commandLines: bounded.NewSync[uint64, struct{}](rememberedCommandLines, 0),
	}, nil
}

// stages are those that have buffers. Each request gets its own, so that nothing
// of one request stays in memory or reaches another.
type stages struct {
	reader    *migrate.Reader
	converter *migrate.Converter
	gate      *gate.Gate
	writer    *emit.Writer
	counts    *tally.Counts
}

// request is the processor at work on one request.
type request struct {
	*genAIProcessor
	// started is nil until a record needs a stage, which ordinary traffic never does.
	started *stages
}

func (r *request) stages() *stages {
	if r.started == nil {
		counts := new(tally.Counts)
		r.started = &stages{
			reader:    migrate.NewReader(r.migration, counts),
			converter: migrate.NewConverter(r.migration, counts),
			gate:      gate.New(r.gating, counts),
			writer:    emit.NewWriter(r.writing, counts),
			counts:    counts,
		}
	}
	return r.started
}

func (r *request) report(ctx context.Context, records metric.Int64Counter) {
	if r.started != nil {
		r.telemetry.report(ctx, r.started.counts, records)
	}
}

func (p *genAIProcessor) shutdown(context.Context) error {
	p.telemetry.Shutdown()
	return nil
}
