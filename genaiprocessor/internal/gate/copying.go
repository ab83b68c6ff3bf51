package gate

import (
	"slices"
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxCopiedItems allows for a list of tags.
const maxCopiedItems = 64

// MayCopy reports whether a span's value may go to other spans. Their policy may be
// more open and this span may not be gated yet, so no policy may take the value from it.
func (s *Settings) MayCopy(from ptrace.Span, name string, value pcommon.Value) bool {
	var key key
	s.describe(&key, name, s.Lookup.Conventions(), false)
	if key.inContentKeys || s.isRemovedAsUnknown(&key) {
		return false
	}
	trusted := key.rule.Category == lookup.CategoryMetadata || key.inKeepKeys || s.Pseudonymize && key.isUser()
	if !key.IsTarget && s.isContentOn(from, &key, value, trusted) {
		// Where every policy keeps text, an identifier is the same in any of them.
		if trusted = false; slices.Min(s.StrictestModes[:]) < policy.Redact {
			return false
		}
	}
	// In every mode, the gate gives such an agent the same neutral name on each span.
	_, migrated := from.Attributes().Get(semconv.Dialect)
	isGatedLater := migrated && name == semconv.AgentName
	isSafeText := func(text pcommon.Value) bool {
		if trusted {
			return isShortText(text) && utf8.ValidString(text.Str()) && (isGatedLater || !s.isWordy(&key, text.Str()))
		}
		return s.isIdentifier(name, text) && !namesContentOrSecret(name)
	}
	switch value.Type() {
	case pcommon.ValueTypeInt, pcommon.ValueTypeDouble, pcommon.ValueTypeBool:
		return trusted || !s.isTellingNumber(name, value)
	case pcommon.ValueTypeSlice:
		return value.Slice().Len() <= maxCopiedItems && all(value.Slice(), isSafeText)
	}
	return isSafeText(value)
}

// isContentOn reports whether the gate could put a value of this span to its
// policy. In doubt about the span's dialects, it takes them all.
func (s *Settings) isContentOn(span ptrace.Span, key *key, value pcommon.Value, trusted bool) bool {
	if _, migrated := span.Attributes().Get(semconv.Dialect); !migrated && !s.GateAll {
		return false
	}
	onTool := semconv.KindOf(genaispan.TextOf(span.Attributes(), semconv.OperationName)) == semconv.KindTool
	switch {
	case key.CanBeContent(onTool):
		return !s.KeepKeys.Names(key.name) || key.Rule(lookup.EveryDialect, onTool).Moves()
	case trusted || isHarmless(value):
		return false
	}
	return key.rule.Category == lookup.CategoryUndescribed || value.Type() == pcommon.ValueTypeSlice && value.Slice().Len() > maxIdentifiers
}
