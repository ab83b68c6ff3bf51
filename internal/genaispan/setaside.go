package genaispan

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// With `usage: once`, gen_ai sets usage aside under semconv.SentUsagePrefix. Our own
// components read it from there, and so count as they would without that setting.

// IsCountKey is true of the keys that hold a Usage.
func IsCountKey(key string) bool { return Usage{1, 1, 1, 1, 1}.Of(key).Known() }

// Of gives the count that goes under a key, current or older.
func (u Usage) Of(key string) Count {
	switch key {
	case semconv.UsageInput, semconv.LegacyUsagePrompt:
		return u.Input
	case semconv.UsageOutput, semconv.LegacyUsageCompletion:
		return u.Output
	case semconv.UsageCacheRead:
		return u.CacheRead
	case semconv.UsageCacheWrite, semconv.LegacyUsageCacheCreation:
		return u.CacheWrite
	case semconv.UsageReasoning:
		return u.Reasoning
	}
	return 0
}

// SentKey gives the key that a value had before it was set aside, or else the key itself.
func SentKey(key string) (sent string, isAside bool) {
	return strings.CutPrefix(key, semconv.SentUsagePrefix)
}

// SentValue finds a value whether or not it has been set aside.
func SentValue(attributes pcommon.Map, key string) (pcommon.Value, bool) {
	for name, value := range attributes.All() {
		if name, _ = SentKey(name); name == key {
			return value, true
		}
	}
	return pcommon.Value{}, false
}

// HasShare reports whether the span's counts are gen_ai's: its share of a call, in place of those that it came with.
func HasShare(attributes pcommon.Map) bool {
	for key := range attributes.All() {
		if sent, isAside := SentKey(key); isAside && IsCountKey(sent) {
			return true
		}
	}
	return false
}

func (r *Reader) readSetAside(attributes pcommon.Map) {
	if HasShare(attributes) {
		r.Usage, r.older.usage = Usage{}, Usage{}
	}
	for key, value := range attributes.All() {
		if sent, isAside := SentKey(key); isAside && strings.HasPrefix(sent, semconv.UsagePrefix) {
			r.readAttribute(sent, value)
		}
	}
}

// States reports whether n is one of the span's counts, or a sum or a rest that libraries make of them.
func (f *Facts) States(n int64) bool {
	u := &f.Usage
	input, output, read := u.Input.Value(), u.Output.Value(), u.CacheRead.Value()
	counts := [...]int64{
		input, output, input + output, input - read, input - read - u.CacheWrite.Value(), output - u.Reasoning.Value(),
		read, u.CacheWrite.Value(), u.Reasoning.Value(), f.HourWrite.Value(), f.InputSplit.Audio.Value(), f.OutputSplit.Audio.Value(),
	}
	return u.Known() && (n == 0 || slices.Contains(counts[:], n))
}
