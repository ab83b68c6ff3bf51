package genaispan

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// usageWord is a set of the words that tell what a key counts.
type usageWord uint16

const (
	usageTokens usageWord = 1 << iota
	usageToken
	usageCount
	usageUsage
	usageSide
	usageCost
	// usageUnit is what a provider bills by, other than tokens.
	usageUnit
	// usageOther makes it a limit, a rate, a price or a guess.
	usageOther
)

var usageWords = words.NewVocabulary(map[usageWord]string{
	usageTokens: "tokens", usageToken: "token tok", usageCount: "count num", usageUsage: "usage",
	usageSide: "prompt completion input output in out", usageCost: "cost usd",
	usageUnit: "second seconds ms milliseconds minutes bytes chars characters images pages requests queries searches calls units credits",
	usageOther: `max maximum min limit limits ratelimit budget window remaining left reset threshold target top per rate first
		time latency duration price estimate estimated`,
})

func wordsOf(key string) (all usageWord) {
	for word := range words.Backward(key) {
		all |= usageWords.Lookup(word)
	}
	return all
}

func (w usageWord) has(some usageWord) bool { return w&some != 0 }

func (w usageWord) namesTokens() bool {
	return !w.has(usageOther|usageUnit|usageCost) &&
		(w.has(usageTokens) || w.has(usageToken) && w.has(usageCount|usageUsage|usageSide) || w.has(usageUsage) && w.has(usageSide))
}

// NamesTokens is true of prompt_tokens, tokenCount and usage.input.
func NamesTokens(key string) bool { return wordsOf(key).namesTokens() }

// NamesOtherUnit is true of images and input_characters.
func NamesOtherUnit(key string) bool {
	all := wordsOf(key)
	return all.has(usageUnit) && !all.has(usageTokens|usageToken)
}

// IsOtherUnit is true of a usage object's member "unit" if it says that the counts are not of tokens.
func IsOtherUnit(unit string) bool {
	return unit != "" && !wordsOf(strings.ToLower(unit)).has(usageTokens|usageToken)
}

// Measure is what an attribute says that a call used.
type Measure uint8

// The values of Measure.
const (
	MeasureNone Measure = iota
	// MeasureUsage is tokens or other units, as one number or as an object.
	MeasureUsage
	MeasureCost
)

// MeasureOf goes by a key's words alone.
func MeasureOf(key string) Measure {
	switch all := wordsOf(key); {
	case all.has(usageOther):
		return MeasureNone
	case all.has(usageCost):
		return MeasureCost
	case all.has(usageUsage) || all.namesTokens():
		return MeasureUsage
	}
	return MeasureNone
}
