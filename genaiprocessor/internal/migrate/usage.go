package migrate

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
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
func (m *Migrator) settleUsage() {
	input, output, reasoning := m.count(idInput), m.count(idOutput), m.count(idReasoning)
	if max(input, output, reasoning, m.count(idCacheRead), m.count(idCacheWrite)) > maxTokens {
		return
	}
	if cache := m.count(idCacheRead) + m.count(idCacheWrite); cache > 0 && m.has(idInput) && m.excludesCache(cache) {
		input += cache
		m.set(idInput, value{integer: input}, rankOfCode)
	}
	if reasoning > 0 && m.has(idOutput) && (reasoning > output || m.count(idTotal) == input+output+reasoning) {
		m.set(idOutput, value{integer: output + reasoning}, rankOfCode)
	}
}

func (m *Migrator) excludesCache(cache int64) bool {
	input := m.count(idInput)
	switch {
	case cache > input:
		return true
	case m.has(idUncached):
		return input == m.count(idUncached)
	case m.cache == cacheSeenIncluded:
		return false
	}
	// A total that equals input plus output proves nothing: libraries add it up themselves.
	return m.cache != cacheUnknown || m.count(idTotal) == input+cache+m.count(idOutput)
}

// ReadUsage implements dialect.Span.
func (m *Migrator) ReadUsage(usage *jsontree.Node) {
	if !usage.Is(jsontree.Object) {
		return
	}
	raw := readRawUsage(usage)
	m.rec.Tally.Malformed[record.FaultValue] += raw.malformed
	if raw.input != absent {
		whole := raw.input + raw.inputApart
		switch {
		case !m.has(idInput), m.count(idInput) == whole:
			m.offer(idInput, value{integer: whole})
			m.cache = cacheSeenIncluded
		case m.count(idInput) == raw.input:
			m.cache = cacheSeenExcluded
		default:
			return // These are the figures of something else, such as the last call of several.
		}
	}
	if raw.output != absent {
		m.offer(idOutput, value{integer: raw.output + raw.outputApart})
	}
	for _, part := range [...]struct {
		id    dialect.TargetID
		count int64
	}{{idCacheRead, raw.cacheRead}, {idCacheWrite, raw.cacheWrite}, {idReasoning, raw.reasoning}, {idTotal, raw.total}} {
		if part.count != absent {
			m.offer(part.id, value{integer: part.count})
		}
	}
}
