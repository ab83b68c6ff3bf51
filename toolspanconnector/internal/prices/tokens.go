package prices

import "github.com/otelcol-genai/otelcol-genai/internal/genaispan"

// Tokens are what a call used, in as much detail as its spans give.
type Tokens struct {
	Usage                    genaispan.Usage
	Input, Output, CacheRead genaispan.Modalities
	HourWrite                genaispan.Count
	// IsSum is true of several calls' tokens, whose size says nothing of any one's tier.
	IsSum bool
}

// Refine takes the details that another span of the call has.
func (t *Tokens) Refine(facts *genaispan.Facts) {
	fuller := func(a, b genaispan.Modalities) genaispan.Modalities {
		return genaispan.Modalities{Text: max(a.Text, b.Text), Image: max(a.Image, b.Image), Audio: max(a.Audio, b.Audio)}
	}
	t.Input, t.Output = fuller(t.Input, facts.InputSplit), fuller(t.Output, facts.OutputSplit)
	t.CacheRead, t.HourWrite = fuller(t.CacheRead, facts.CacheReadSplit), max(t.HourWrite, facts.HourWrite)
}

// The kinds of token. The first three are each followed by their modalities.
const (
	input = iota * modalities
	cached
	output
	reasoning
	written          = reasoning + 1
	writtenForAnHour = reasoning + 2
	kinds            = reasoning + 3
)

// A token of no known modality has the offset 0.
const (
	text = iota + 1
	image
	audio
	modalities
)

// byKind gives counts that add up to the totals. A detail that exceeds its total is cut to fit.
func (t *Tokens) byKind() (counts [kinds]int64) {
	move := func(from, to int, wanted int64) {
		moved := max(min(wanted, counts[from]), 0)
		counts[from] -= moved
		counts[to] += moved
	}
	counts[input], counts[output] = t.Usage.Input.Value(), t.Usage.Output.Value()
	move(input, cached, t.Usage.CacheRead.Value())
	move(input, written, t.Usage.CacheWrite.Value())
	move(written, writtenForAnHour, t.HourWrite.Value())
	move(output, reasoning, t.Usage.Reasoning.Value())
	for _, modality := range [...]int{audio, image, text} {
		move(cached, cached+modality, countOf(t.CacheRead, modality))
		move(input, input+modality, countOf(t.Input, modality)-counts[cached+modality])
		move(output, output+modality, countOf(t.Output, modality))
	}
	return counts
}

func countOf(m genaispan.Modalities, modality int) int64 {
	return [modalities]genaispan.Count{text: m.Text, image: m.Image, audio: m.Audio}[modality].Value()
}
