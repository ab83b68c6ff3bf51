package mapping

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// leastShare leaves ids, names and types whole.
const leastShare = 256

// Shrink cuts the texts of a stored record to about the given fraction of their
// length, longest first. It reports whether anything was left to cut. Usage and
// cost are never cut.
func Shrink(span ptrace.Span, fraction float64) bool {
	lengths, total := []int{len(span.Name())}, len(span.Name())
	for key, value := range span.Attributes().All() {
		if cuttable(key) {
			lengths, total = append(lengths, len(value.Str())), total+len(value.Str())
		}
	}
	share, _ := fairShare(lengths, int(float64(total)*fraction))
	if share = max(share, leastShare); slices.Max(lengths) <= share {
		return false
	}

	var m mapper
	span.SetName(m.shorten(span.Name(), share))
	for key, value := range span.Attributes().All() {
		switch {
		case !cuttable(key), len(value.Str()) <= share:
		case key == record.KeyParameters, strings.HasSuffix(key, ".metadata"):
			value.SetStr(m.shortenObject(value.Str(), share))
		default:
			value.SetStr(m.shorten(value.Str(), share))
		}
	}
	return true
}

// Trimmed reports whether a stored record's text has been cut before.
func Trimmed(span ptrace.Span) bool {
	for _, value := range span.Attributes().All() {
		if value.Type() == pcommon.ValueTypeStr && strings.Contains(value.Str(), cutMark) {
			return true
		}
	}
	return false
}

func cuttable(key string) bool { return key != record.KeyUsage && key != record.KeyCost }
