package migrate

import (
	"cmp"
	"slices"
)

const absent = -1

// figures are one statement of a call's usage. A count that it lacks is absent.
type figures struct {
	input, output, total, cacheRead, cacheWrite, reasoning int64
	// inputApart and outputApart are what the form of the statement, or what is known
	// of its emitter, says that input and output leave out.
	inputApart, outputApart int64
}

func (f *figures) cache() int64 { return max(f.cacheRead, 0) + max(f.cacheWrite, 0) }

// isEvidence is false of bare counts, which cannot show what they leave out.
func (f *figures) isEvidence() bool {
	return max(f.total, f.cacheRead, f.cacheWrite, f.reasoning) != absent || f.inputApart+f.outputApart > 0
}

// side is input or output.
type side uint8

const (
	sideNone side = iota
	sideInput
	sideOutput
	// sideOnlyInput is of a call that has no output tokens, such as for embeddings.
	sideOnlyInput
)

// settle gives a call's whole input and output, by the strongest evidence there is:
// a stated total, then what is said to be apart, then arithmetic. unnamed is the side
// that gets what a total shows and no count names.
//
// The caller puts the provider's own figures before a library's, which is stronger still.
func (f *figures) settle(unnamed side) (input, output int64) {
	input, output = presumed(f.input, f.inputApart, f.cache()), presumed(f.output, f.outputApart, f.reasoning)
	if f.total <= 0 {
		return input, output
	}
	for _, in := range f.inputs(input) {
		for _, out := range f.outputs(output) {
			// A count that is in the total as it stands proves nothing: libraries add totals up themselves.
			if max(in, 0)+max(out, 0) == f.total {
				return changed(in, f.input, input), changed(out, f.output, output)
			}
		}
	}
	switch surplus := f.total - max(input, 0) - max(output, 0); {
	case surplus <= 0 || unnamed == sideNone:
	case unnamed == sideOnlyInput:
		input = cmp.Or(max(input, 0), surplus)
	case input <= 0 && output <= 0: // Nothing says how to split it.
	case output <= 0:
		output = surplus
	case input <= 0, unnamed == sideInput, f.reasoning > 0:
		input = max(input, 0) + surplus
	default:
		output += surplus
	}
	return input, output
}

// presumed is a count without the evidence of a total. No part exceeds its whole.
func presumed(count, apart, part int64) int64 {
	switch {
	case count == absent:
		return absent
	case part > count+apart:
		return count + part
	}
	return count + apart
}

func changed(found, stated, otherwise int64) int64 {
	if found == stated {
		return otherwise
	}
	return found
}

// inputs lists what the input can be, the likeliest first: its cache may be left
// out, in whole or in part, or added twice.
func (f *figures) inputs(likeliest int64) [6]int64 {
	read, cache := max(f.cacheRead, 0), f.cache()
	return [...]int64{likeliest, f.input, moved(f.input, cache), moved(f.input, read), moved(f.input, -cache), moved(f.input, -read)}
}

func (f *figures) outputs(likeliest int64) [4]int64 {
	reasoning := max(f.reasoning, 0)
	return [...]int64{likeliest, f.output, moved(f.output, reasoning), moved(f.output, -reasoning)}
}

// moved adds a part to a count, or takes it off if the count can hold it twice.
func moved(count, part int64) int64 {
	if count == absent || count < -2*part {
		return count
	}
	return count + part
}

// explainsInput reports whether a library can have made its count from these figures.
func (f *figures) explainsInput(count int64) bool {
	whole, _ := f.settle(sideNone)
	inputs := f.inputs(whole)
	return slices.Contains(inputs[:], count) || count == whole+f.cache()
}

func (f *figures) explainsOutput(count int64) bool {
	_, whole := f.settle(sideNone)
	outputs := f.outputs(whole)
	return slices.Contains(outputs[:], count)
}
