package genaiprocessor

import (
	"cmp"
	"context"
	"strings"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pipeline"
	"go.opentelemetry.io/collector/processor"
	"go.opentelemetry.io/otel/metric"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/emit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type genAIProcessor struct {
	// The settings of the stages, in their order.
	lookup      *lookup.Lookup
	migration   *migrate.Settings
	inheritance *inherit.Rules
	policies    *policies
	gating      *gate.Settings
	writing     emit.Settings

	// reachesNearby is false under gate_all too, which leaves no record to be found.
	reachesNearby, reachesServices bool
	rulesReadContent               bool

	telemetry *telemetry
	memory    *memory
	// memoryUse is this signal's share in memory.
	memoryUse component.Component
	// realCalls is not shared, since another pipeline may get other spans.
	realCalls *realCalls
}

func newProcessor(set processor.Settings, cfg *Config, signal pipeline.Signal) (*genAIProcessor, error) {
	index, err := compileDialects(cfg.Dialects)
	if err != nil {
		return nil, err
	}
	content := &cfg.Content
	policies, err := compilePolicies(content)
	if err != nil {
		return nil, err
	}
	gating, err := newGateSettings(content, index, policies)
	if err != nil {
		return nil, err
	}
	telemetry, err := newTelemetry(set.TelemetrySettings, index, gating.Redactor.Names())
	if err != nil {
		return nil, err
	}
	latest, asEvents := cfg.Semconv == semconv.ModeLatest, content.Format == ContentFormatEvents
	p := &genAIProcessor{
		lookup: index,
		migration: &migrate.Settings{
			Lookup: index, Latest: latest, ForEvents: asEvents, ContentKeys: gating.ContentKeys, KeepRetired: len(content.Rules) > 0,
			Lifting: migrate.NewLifting(cfg.Inherit.Keys, index), FingerprintKey: content.fingerprintKey(),
		},
		inheritance:      newInheritRules(cfg.Inherit.Keys, gating),
		policies:         policies,
		gating:           gating,
		writing:          emit.Settings{Structured: latest, AsEvents: asEvents, MaxBytes: content.MaxBytes},
		reachesNearby:    content.Reach != ReachDialects && !content.GateAll,
		reachesServices:  content.Reach == ReachServices,
		rulesReadContent: policies.conditions.AnyReads(dialect.ContentTargets),
		telemetry:        telemetry,
		realCalls:        newRealCalls(),
	}
	use, err := memories.Acquire(set.ID, cfg, func() (*memory, error) {
		p.warnOfSettings(set.Logger, content) // Here, so that it is once for all signals.
		return newMemory(&cfg.Inherit, p.inheritance, policies.conditions), nil
	})
	if err != nil {
		return nil, err
	}
	p.memory, p.memoryUse = use.Component(), use
	if signal == pipeline.SignalLogs {
		p.memory.takesLogs.Store(true)
	}
	p.warnOfRules(set.Logger, cfg, signal)
	return p, nil
}

func newGateSettings(c *ContentConfig, index *lookup.Lookup, policies *policies) (*gate.Settings, error) {
	redactor, err := c.Redaction.compile()
	if err != nil {
		return nil, err
	}
	personalData, err := c.Redaction.compile("ip_address")
	return &gate.Settings{
		Lookup:         index,
		Redactor:       redactor,
		PersonalData:   personalData,
		MaxBytes:       c.MaxBytes,
		ContentKeys:    glob.NewList(c.ContentKeys...),
		KeepKeys:       glob.NewList(c.KeepKeys...),
		StrictestModes: policies.strictest(),
		Strict:         c.Strict,
		GateAll:        c.GateAll,
		TrustsWording:  c.Reach == ReachDialects,
		Pseudonymize:   c.PseudonymizeUsers,
		HashKey:        string(c.HashKey),
		PseudonymKey:   string(cmp.Or(c.PseudonymKey, c.HashKey)),
	}, err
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
	// These are the last trace that was added to the memory, and the last that it was asked about.
	added, asked rememberedTrace
	// served is nil until isServed needs it.
	served map[pcommon.TraceID]bool
	// logsWithContent have been gated, and may belong to a span.
	logsWithContent []plog.LogRecord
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

// report adds to the self-metrics. records is for those that were migrated, if any can be.
func (r *request) report(ctx context.Context, records metric.Int64Counter) {
	if r.started != nil {
		r.telemetry.report(ctx, r.started.counts, records)
	}
}

type schemaHolder interface {
	SchemaUrl() string
	SetSchemaUrl(url string)
}

// dropOutdatedSchema keeps a backend from translating the latest names as older ones.
// The names that the processor writes have no schema of their own.
func (p *genAIProcessor) dropOutdatedSchema(scope schemaHolder) {
	if p.migration.Latest && strings.HasPrefix(scope.SchemaUrl(), "https://opentelemetry.io/schemas/1.") {
		scope.SetSchemaUrl("")
	}
}

func (p *genAIProcessor) shutdown(ctx context.Context) error {
	p.telemetry.Shutdown()
	return p.memoryUse.Shutdown(ctx)
}
