package mapping

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
)

// bucket is one member of an observation's usage. Langfuse prices each in full, so none may overlap.
type bucket struct {
	name  string
	count int64
}

type buckets []bucket

func (b buckets) index(name string) int {
	return slices.IndexFunc(b, func(one bucket) bool { return one.name == name })
}

func (b buckets) isUsed() bool {
	return slices.ContainsFunc(b, func(one bucket) bool { return one.count > 0 })
}

func (b buckets) with(name string, count int64) buckets {
	if count > 0 {
		return append(b, bucket{name, count})
	}
	return b
}

// usage fills m.buckets: with the caller's own if it has named them, or else from the bill.
func (m *mapper) usage(entry *ledger.Entry, model string) string {
	keys := m.priceKeysOf(model)
	own := m.ownUsage(entry)
	if named, ok := own.asNamed(keys, entry.Bill); ok {
		m.source.take(fieldUsage)
		m.buckets = append(m.buckets, named...)
	} else {
		if own.hasDetails && !keys.builtIn {
			keys.media = &openAIMedia // As Langfuse splits such an object, and so as the user has priced it.
		}
		m.buckets = appendBill(m.buckets, entry.Bill, partsOf(entry), keys)
		m.buckets = append(m.buckets, own.besides(&entry.Facts)...)
	}
	m.writer.start()
	for _, b := range m.buckets {
		m.writer.integer(b.name, b.count)
	}
	return m.writer.finish()
}

// parts are the pieces of a bill that can have prices of their own.
type parts struct {
	input, output, cached genaispan.Modalities
	hourWrite             genaispan.Count
}

// partsOf takes each from the first span of the call that has it, and whose total it is a part of.
func partsOf(entry *ledger.Entry) (p parts) {
	for e := range entry.SpansOfCall() {
		facts := &e.Facts
		if facts.Usage.Input == entry.Bill.Input {
			if p.input == (genaispan.Modalities{}) {
				p.input, p.cached = facts.InputSplit, facts.CacheReadSplit
			}
			p.hourWrite = max(p.hourWrite, facts.HourWrite)
		}
		if facts.Usage.Output == entry.Bill.Output && p.output == (genaispan.Modalities{}) {
			p.output = facts.OutputSplit
		}
	}
	return p
}

func appendBill(b buckets, bill genaispan.Usage, p parts, keys priceKeys) buckets {
	input, output := splitOf(bill.Input, p.input, keys), splitOf(bill.Output, p.output, keys)
	// OpenAI's models have one set of keys or the other, so audio on one side decides for both.
	hasAudio := input.audio+output.audio > 0
	inputKeys, outputKeys := keys.forSide(hasAudio || input.image > 0), keys.forSide(hasAudio || output.image > 0)

	read, written := bill.CacheRead.Value(), bill.CacheWrite.Value()
	// What does not fit beside the cache is in it.
	cachedAudio := min(max(p.cached.Audio.Value(), read+written+input.audio+input.image-bill.Input.Value()), input.audio, read)
	input.audio -= cachedAudio
	if bill.Input.Known() {
		b = input.appendTo(b, bill.Input.Value()-read-written, inputKeys.input)
	}
	if read > 0 {
		b = split{audio: cachedAudio}.appendTo(b, read, inputKeys.cached)
	}
	hour := min(p.hourWrite.Value(), written)
	b = b.with("input_cache_creation", written-hour).with("input_cache_creation_1h", hour)

	var reasoning int64
	if keys.reasoning {
		reasoning = bill.Reasoning.Value()
	}
	if bill.Output.Known() {
		b = output.appendTo(b, bill.Output.Value()-reasoning, outputKeys.output)
	}
	return b.with("output_reasoning_tokens", reasoning)
}

// split is the part of a count that is not text.
type split struct{ audio, image int64 }

func splitOf(total genaispan.Count, by genaispan.Modalities, keys priceKeys) split {
	s := split{by.Audio.Value(), by.Image.Value()}
	rest := total.Value() - by.Text.Value() - s.audio - s.image
	switch {
	case rest < 0:
		return split{}
	case keys.onlyByMedia && by.Text.Known() && !by.Audio.Known():
		s.audio = rest
	}
	return s
}

// appendTo adds buckets that make up total. The one for text is there even if it is empty.
func (s split) appendTo(b buckets, total int64, keys modalityKeys) buckets {
	text := len(b)
	b = append(b, bucket{keys.text, total})
	for _, part := range [...]bucket{{keys.audio, s.audio}, {keys.image, s.image}} {
		if part.name != "" {
			count := min(part.count, b[text].count)
			b[text].count -= count
			b = b.with(part.name, count)
		}
	}
	return b
}
