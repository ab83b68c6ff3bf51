// Package truncate bounds content in bytes, and keeps structured content valid.
package truncate

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	markerStart = "…[truncated, "
	markerEnd   = " bytes total]"
	// maxMarkerBytes holds a total of ten digits.
	maxMarkerBytes = len(markerStart) + 10 + len(markerEnd)
	// maxLabelBytes covers the labels that stand for redacted values.
	maxLabelBytes = 48
)

// Text cuts a text to at most limit bytes, marker included.
func Text(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return cut(text, limit, func(s string) int { return len(s) })
}

// cut shortens text until its size, as measured, is at most limit.
func cut(text string, limit int, measure func(string) int) string {
	text, marker := splitMarker(text)
	room := max(limit-len(marker), 0)
	kept := onBoundary(text, room)
	for size := measure(kept); size > room; size = measure(kept) {
		kept = onBoundary(kept, len(kept)*room/size)
	}
	// Half a label could be taken for a value, and be masked on a second pass.
	if open := strings.LastIndexByte(kept, '['); open >= 0 && len(kept)-open < maxLabelBytes && !strings.Contains(kept[open:], "]") &&
		strings.HasPrefix(text[open:], "[REDACTED") {
		kept = kept[:open]
	}
	return kept + marker
}

// splitMarker keeps the total of a text that has been cut before.
func splitMarker(text string) (body, marker string) {
	if rest, ok := strings.CutSuffix(text, markerEnd); ok {
		body, ok = strings.CutSuffix(strings.TrimRight(rest, "0123456789"), markerStart)
		if ok && len(text)-len(body) <= maxMarkerBytes {
			return body, text[len(body):]
		}
	}
	return text, markerStart + strconv.Itoa(len(text)) + markerEnd
}

func onBoundary(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	for limit > 0 && !utf8.RuneStart(text[limit]) {
		limit--
	}
	return text[:limit]
}
