package migrate

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// usageEvidence is what a record shows about its usage besides the counts in its slots.
type usageEvidence struct {
	// echoed is the first usage object of this call that has a total or a breakdown, or else the last.
	echoed    figures
	hasEchoed bool
	// excludesCache is what a dialect knows of the key that gave the input.
	excludesCache bool
}

// maxTokens keeps sums of counts from overflowing.
const maxTokens = 1 << 60

// settleUsage makes input include the cache, and output include reasoning, each once.
func (r *Reader) settleUsage() {
	f := r.statedFigures()
	if max(f.input, f.output, f.reasoning, f.cacheRead, f.cacheWrite) > maxTokens {
		return
	}
	if r.usage.hasEchoed {
		f = f.correctedBy(r.usage.echoed)
	}
	input, output := f.settle(r.sideOfUnnamedTokens())
	r.setCount(idInput, input)
	r.setCount(idOutput, output)
}

func (r *Reader) statedFigures() figures {
	stated := func(id lookup.TargetID) int64 {
		if !r.has(id) {
			return absent
		}
		return r.count(id)
	}
	f := figures{
		input: stated(idInput), output: stated(idOutput), total: stated(idTotal),
		cacheRead: stated(idCacheRead), cacheWrite: stated(idCacheWrite), reasoning: stated(idReasoning),
	}
	if uncached := stated(idUncached); uncached == absent && r.usage.excludesCache || uncached != absent && uncached == f.input {
		f.inputApart = f.cache()
	}
	return f
}

// correctedBy puts the echoed figures in place of those that they explain.
func (f figures) correctedBy(echoed figures) figures {
	if echoed.input != absent {
		f.input, f.inputApart = echoed.input, echoed.inputApart
	}
	if echoed.output != absent && echoed.isEvidence() && (f.output <= 0 || echoed.explainsOutput(f.output)) {
		f.output, f.outputApart, f.total = echoed.output, echoed.outputApart, echoed.total
	}
	return f
}

// sideOfUnnamedTokens goes by the APIs: Claude's and Bedrock's leave only the cache
// out of their counts, and the others only reasoning, or else a built-in tool's input.
func (r *Reader) sideOfUnnamedTokens() side {
	switch {
	case !r.meta.Kind.IsModelCall() || !r.has(idTotal):
		return sideNone
	case r.meta.Kind == semconv.KindEmbeddings, r.Operation() == semconv.OpRerank:
		return sideOnlyInput
	case dialect.ServesClaude(r), strings.Contains(r.text(idRequestModel), "claude"):
		return sideInput
	}
	return sideOutput
}

func (r *Reader) setCount(id lookup.TargetID, count int64) {
	if count != absent && (!r.has(id) || count != r.count(id)) {
		r.set(id, value{integer: count}, rankOfCode)
	}
}

// InputExcludesCache implements dialect.Span.
func (r *Reader) InputExcludesCache(keys ...string) {
	r.usage.excludesCache = r.usage.excludesCache || slices.Contains(keys, r.slots[idInput].from)
}

// ReadUsage implements dialect.Span.
func (r *Reader) ReadUsage(usage *jsontree.Node) {
	if !usage.Is(jsontree.Object) || genaispan.IsOtherUnit(usage.Get("unit").String()) {
		return
	}
	raw := readRawUsage(usage)
	r.tally.Malformed[tally.FaultValue] += raw.malformed
	if count := r.count(idInput); raw.input != absent && count > 0 && !raw.explainsInput(count) {
		return // These are the figures of something else, such as the last call of several.
	}
	for _, part := range [...]struct {
		id    lookup.TargetID
		count int64
	}{
		{idInput, raw.input},
		{idOutput, raw.output},
		{idTotal, raw.total},
		{idCacheRead, raw.cacheRead},
		{idCacheWrite, raw.cacheWrite},
		{idReasoning, raw.reasoning},
	} {
		if r.count(part.id) == 0 { // Many libraries write 0 for a count that they did not look for.
			r.setCount(part.id, part.count)
		}
	}
	r.readBreakdown(usage)
	if !r.usage.hasEchoed || !r.usage.echoed.isEvidence() {
		r.usage.echoed, r.usage.hasEchoed = raw.figures, true
	}
}
