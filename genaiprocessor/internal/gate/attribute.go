package gate

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// messageContent is the field of a message event that holds what was said.
const messageContent = "content"

// recordAttributes gates the attributes of the record itself. Unlike those of its
// events and links, migration has read them, and may have found some malformed.
func (c *check) recordAttributes(attributes pcommon.Map, in *dialect.Event) {
	attributes.RemoveIf(func(name string, value pcommon.Value) bool {
		var key key
		switch c.describe(&key, name, c.meta.Dialects, c.runsTool()); {
		case slices.Contains(c.meta.MalformedKeys, name):
			return !c.pseudonymize(&key, value) && !c.textIsContent(policy.Other, name, value)
		case key.inContentKeys && key.IsMapped():
			return !c.content(c.classOfUndescribed(&key), name, value)
		default:
			return !c.attribute(&key, value, in)
		}
	})
}

func (c *check) attributes(attributes pcommon.Map, in *dialect.Event) {
	attributes.RemoveIf(func(name string, value pcommon.Value) bool {
		key := c.key(name)
		return !c.attribute(&key, value, in)
	})
}

// attribute gates one value in place, and reports whether it stays. The event
// that it is in, if that is a known one, may make all its text content.
func (c *check) attribute(key *key, value pcommon.Value, in *dialect.Event) bool {
	if !key.IsExact() && !utf8.ValidString(key.name) {
		c.tally.Malformed[tally.FaultUTF8]++
		return false
	}
	switch category := key.rule.Category; {
	case in != nil && key.name == in.Chunk && key.name != "" && value.Type() == pcommon.ValueTypeBytes:
		// As a text it would be taken for a chunk that has yet to be joined.
		return c.apply(policy.Output, policy.None, key.name, value)
	case key.IsErrorText && c.inFailedTrace:
		return c.content(policy.Errors, key.name, value)
	case c.isNearby && generalOf(key.name, value.Str()) != 0 && !key.inContentKeys:
		return c.general(key, value)
	case c.keepReference(key, value), c.isPoint && c.isEnumeration(key, value):
		return true
	case category == lookup.CategoryContent && !c.keepsContent(key):
		return c.content(key.rule.Content.Class, key.name, value)
	case key.inContentKeys:
		return c.content(c.classOfUndescribed(key), key.name, value)
	case c.isRemovedAsUnknown(key):
		c.countRemoved(policy.Other, sizeOfValue(value))
		return false
	case c.pseudonymize(key, value):
		return true
	case category == lookup.CategoryMetadata:
		return c.metadata(key, value)
	case key.inKeepKeys:
		return c.apply(policy.Other, policy.Full, key.name, value)
	case category == lookup.CategoryCaller: // As the application's own, in any event.
	case in != nil && in.Moves() && key.name == messageContent:
		return c.content(classOfEvent(in), key.name, value) // Even a number.
	case in != nil && in.HoldsContent():
		return c.textIsContent(classOfEvent(in), key.name, value)
	case c.namesToolData(key.name, value):
		return c.content(c.classOfUndescribed(key), key.name, value)
	case category == lookup.CategoryUndescribed:
		return c.textIsContent(c.classOfUndescribed(key), key.name, value)
	}
	return c.applicationValue(key.name, key.name, value, 0)
}

func (s *Settings) isRemovedAsUnknown(key *key) bool {
	return s.Strict && key.rule.Category != lookup.CategoryMetadata && key.name != semconv.ExceptionType && !key.inKeepKeys
}

// classOfUndescribed is `other`, unless a dialect that the record does not show
// gives the key a stricter class: libraries share namespaces.
func (c *check) classOfUndescribed(key *key) policy.Class {
	if row := key.Rule(lookup.EveryDialect, false).Content; row != nil && c.modeOf(row.Class, false) < c.modeOf(policy.Other, false) {
		return row.Class
	}
	return policy.Other
}

// keepsContent wants known content named in full, so that a broad glob cannot
// open the gate. Content that moves is governed by its class alone.
func (c *check) keepsContent(key *key) bool {
	return !key.rule.Moves() && c.KeepKeys.Names(key.name)
}

// metadata keeps a value unless it is too long, too deep or too wordy to be what its key says.
func (c *check) metadata(key *key, value pcommon.Value) bool {
	switch {
	case isShortText(value):
		c.repair(value)
		return !c.saysTooMuch(key, value.Str()) || c.wordyMetadata(key, value)
	case value.Type() == pcommon.ValueTypeSlice && all(value.Slice(), isShortText):
		wordy := false
		for _, item := range value.Slice().All() {
			c.repair(item)
			wordy = wordy || c.saysTooMuch(key, item.Str())
		}
		return !wordy || c.wordyMetadata(key, value)
	}
	return isHarmless(value) || c.textIsContent(policy.Other, key.name, value)
}

// textIsContent keeps numbers and booleans, and gates any text, even one word.
func (c *check) textIsContent(class policy.Class, name string, value pcommon.Value) bool {
	switch {
	case isHarmless(value):
		if !c.isTellingNumber(name, value) {
			return true
		}
	case value.Type() == pcommon.ValueTypeSlice && all(value.Slice(), isNumber):
		class = policy.Documents
	}
	return c.content(class, name, value)
}

// isTellingNumber is true of a number that redaction would mask under its key, such
// as a PIN or a card's, and of a list that has one.
func (s *Settings) isTellingNumber(name string, value pcommon.Value) bool {
	number := value.Int()
	switch value.Type() {
	case pcommon.ValueTypeSlice:
		return !all(value.Slice(), func(item pcommon.Value) bool { return !s.isTellingNumber(name, item) })
	case pcommon.ValueTypeDouble:
		if number = int64(value.Double()); float64(number) != value.Double() {
			return false
		}
	}
	const smallest = 100 // A card's check code has three.
	return number >= smallest && s.Redactor.FindsIn(name, strconv.FormatInt(number, 10)) ||
		value.Type() == pcommon.ValueTypeInt && number < smallest && redact.IsSecretName(name)
}
