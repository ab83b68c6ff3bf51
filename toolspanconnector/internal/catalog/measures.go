package catalog

import (
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func duration(o *observer, e *ledger.Entry) {
	if e.Counts {
		o.observe(e.CallDuration().Seconds())
	}
}

// clientDuration leaves out the operations that call no service.
func clientDuration(o *observer, e *ledger.Entry) {
	if op := e.Facts.Operation; op != semconv.OpPlan && op != semconv.OpUserSpeech {
		duration(o, e)
	}
}

// retrievalDuration leaves out the deprecated client form, which may be nested
// in the current one.
func retrievalDuration(o *observer, e *ledger.Entry) {
	if !isClient(e) {
		duration(o, e)
	}
}

func isClient(e *ledger.Entry) bool { return e.Span.Kind() == ptrace.SpanKindClient }

func isServer(e *ledger.Entry) bool {
	return e.Span.Kind() == ptrace.SpanKindServer || e.Span.Kind() == ptrace.SpanKindConsumer
}

func mcpClientDuration(o *observer, e *ledger.Entry) {
	if !isServer(e) {
		o.observe(e.Duration().Seconds())
	}
}

func mcpServerDuration(o *observer, e *ledger.Entry) {
	if isServer(e) {
		o.observe(e.Duration().Seconds())
	}
}

func firstChunk(o *observer, e *ledger.Entry) {
	if e.Marks.Has(genaispan.MarkFirstChunk) {
		o.observe(e.Facts.FirstChunk)
	}
}

func once(o *observer, _ *ledger.Entry) { o.observe(1) }

func utilization(o *observer, e *ledger.Entry) { o.observe(e.Facts.Utilization) }

func compaction(o *observer, e *ledger.Entry) {
	if e.Counts && e.Facts.StepKind == semconv.StepCompaction {
		o.observe(1)
	}
}

// missingUsage waits, since another span of the call may still bring the usage.
func missingUsage(o *observer, e *ledger.Entry) {
	if e.Counts && !e.Facts.Failed && !e.Facts.Usage.HasTokens() {
		o.countOnceKnown(&hasUsage)
	}
}

var hasUsage = question{ask: (*ledger.Ledger).HasUsage}

func inputPerCall(o *observer, e *ledger.Entry)  { perCall(o, e, e.Adds.Input) }
func outputPerCall(o *observer, e *ledger.Entry) { perCall(o, e, e.Adds.Output) }

// perCall observes 0 for a call without usage, as the conventions ask.
func perCall(o *observer, e *ledger.Entry, count genaispan.Count) {
	if e.Counts || count.Value() > 0 {
		o.observe(float64(count.Value()))
	}
}

func tokensByType(o *observer, e *ledger.Entry) {
	if input := e.Adds.Input; input.Known() {
		o.observeWith(semconv.LegacyTokenType, semconv.TokenTypeInput, input.Value())
	}
	if output := e.Adds.Output; output.Known() {
		o.observeWith(semconv.LegacyTokenType, semconv.TokenTypeOutput, output.Value())
	}
}

func inputByModality(o *observer, e *ledger.Entry) {
	byModality(o, e.Adds.Input, e.Facts.InputSplit)
}

func outputByModality(o *observer, e *ledger.Entry) {
	byModality(o, e.Adds.Output, e.Facts.OutputSplit)
}

func cacheReadByModality(o *observer, e *ledger.Entry) {
	byModality(o, e.Adds.CacheRead, e.Facts.CacheReadSplit)
}

func cacheWrite(o *observer, e *ledger.Entry) {
	byModality(o, e.Adds.CacheWrite, genaispan.Modalities{})
}

func reasoning(o *observer, e *ledger.Entry) {
	if n := e.Adds.Reasoning.Value(); n > 0 {
		o.observe(float64(n))
	}
}

// byModality observes parts that add up to total, ignoring a split that
// exceeds it.
func byModality(o *observer, total genaispan.Count, split genaispan.Modalities) {
	rest := total.Value() - split.Text.Value() - split.Image.Value() - split.Audio.Value()
	if rest < 0 {
		rest, split = total.Value(), genaispan.Modalities{}
	}
	part := func(modality string, n int64) {
		if n > 0 {
			o.observeWith(semconv.TokenModality, modality, n)
		}
	}
	part(semconv.TokenModalityText, split.Text.Value())
	part(semconv.TokenModalityImage, split.Image.Value())
	part(semconv.TokenModalityAudio, split.Audio.Value())
	part(semconv.TokenModalityUnknown, rest)
}
