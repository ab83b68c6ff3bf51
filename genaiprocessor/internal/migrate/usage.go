package migrate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// cacheVerdict says whether the input count leaves cached tokens out. A
// higher one rests on better evidence.
type cacheVerdict uint8

const (
	cacheUnknown cacheVerdict = iota
	// cacheSaidExcluded is what a dialect knows of its library.
	cacheSaidExcluded
	// These two were seen in the provider's own figures.
	cacheSeenIncluded
	cacheSeenExcluded
)

// maxTokens keeps sums of counts from overflowing.
const maxTokens = 1 << 60

// settleUsage makes input include the cache, and output include reasoning.
func (r *Reader) settleUsage() {
	input, output, reasoning := r.count(idInput), r.count(idOutput), r.count(idReasoning)
	if max(input, output, reasoning, r.count(idCacheRead), r.count(idCacheWrite)) > maxTokens {
		return
	}
	if cache := r.count(idCacheRead) + r.count(idCacheWrite); cache > 0 && r.has(idInput) && r.excludesCache(cache) {
		input += cache
		r.set(idInput, value{integer: input}, rankOfCode)
	}
	if reasoning > 0 && r.has(idOutput) && (reasoning > output || r.count(idTotal) == input+output+reasoning) {
		r.set(idOutput, value{integer: output + reasoning}, rankOfCode)
	}
}

func (r *Reader) excludesCache(cache int64) bool {
	input := r.count(idInput)
	switch {
	case cache > input:
		return true
	case r.has(idUncached):
		return input == r.count(idUncached)
	case r.cache == cacheSeenIncluded:
		return false
	}
	// A total that equals input plus output proves nothing: libraries add it up themselves.
	return r.cache != cacheUnknown || r.count(idTotal) == input+cache+r.count(idOutput)
}

// ReadUsage implements dialect.Span.
func (r *Reader) ReadUsage(usage *jsontree.Node) {
	if !usage.Is(jsontree.Object) {
		return
	}
	raw := readRawUsage(usage)
	r.tally.Malformed[tally.FaultValue] += raw.malformed
	if raw.input != absent {
		whole := raw.input + raw.inputApart
		switch {
		case !r.has(idInput), r.count(idInput) == whole:
			r.offer(idInput, value{integer: whole})
			r.cache = cacheSeenIncluded
		case r.count(idInput) == raw.input:
			r.cache = cacheSeenExcluded
		default:
			return // These are the figures of something else, such as the last call of several.
		}
	}
	if raw.output != absent {
		r.offer(idOutput, value{integer: raw.output + raw.outputApart})
	}
	for _, part := range [...]struct {
		id    lookup.TargetID
		count int64
	}{{idCacheRead, raw.cacheRead}, {idCacheWrite, raw.cacheWrite}, {idReasoning, raw.reasoning}, {idTotal, raw.total}} {
		if part.count != absent {
			r.offer(part.id, value{integer: part.count})
		}
	}
}
