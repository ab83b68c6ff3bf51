package redact

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Markers are what the gate itself writes in place of content. They are never matched.
const (
	labelPrefix      = "[REDACTED:"
	hashPrefix       = semconv.DigestPrefix
	mediaPrefix      = "[inline "
	truncationPrefix = "…[truncated, "
	truncationSuffix = " bytes total]"

	hashDigits = 32
	// maxSizeDigits keeps a card number from passing as a marker's byte count.
	maxSizeDigits = 10
)

// markerLength returns the length of the label or media placeholder that starts s, or 0.
func (r *Redactor) markerLength(s string) int {
	if strings.HasPrefix(s, labelPrefix) {
		for _, label := range r.labels {
			if strings.HasPrefix(s, label) {
				return len(label)
			}
		}
	}
	if !strings.HasPrefix(s, mediaPrefix) {
		return 0
	}
	end := len(mediaPrefix)
	for is(s, end, base64URL|dot|base64Sign) {
		end++
	}
	if size, ok := strings.CutPrefix(s[end:], ", "); ok && strings.Contains(s[:end], "/") {
		if n := skip(size, 0, digit); isSize(size[:n]) && strings.HasPrefix(size[n:], " bytes]") {
			return end + len(", ") + n + len(" bytes]")
		}
	}
	return 0
}

// nextMarker returns the bounds of the first marker at or after from, or len(s) twice.
func (r *Redactor) nextMarker(s string, from int) (start, end int) {
	for start = from; ; start++ {
		i := strings.IndexByte(s[start:], '[')
		if i < 0 {
			return len(s), len(s)
		}
		start += i
		if n := r.markerLength(s[start:]); n > 0 {
			return start, start + n
		}
	}
}

// outsideMarkers cuts the markers out of ordered matches, and drops what is empty.
func (r *Redactor) outsideMarkers(s string, matches []match) (parts []match) {
	start, end := 0, 0
	for _, m := range matches {
		for m.start < m.end {
			if end <= m.start {
				start, end = r.nextMarker(s, end)
				continue
			}
			if m.start < start {
				parts = append(parts, match{start: m.start, end: min(m.end, start), kind: m.kind})
			}
			m.start = end
		}
	}
	return parts
}

// isMarker reports whether nothing in s is left to hide.
func (r *Redactor) isMarker(s string) bool {
	s = withoutTruncation(s)
	return r.markerLength(s) == len(s) || isHash(s)
}

func isHash(s string) bool {
	s, ok := strings.CutPrefix(s, hashPrefix)
	return ok && skip(s, 0, hex) == hashDigits && at(s, hashDigits) == ':' && isSize(s[hashDigits+1:])
}

func withoutTruncation(s string) string {
	if rest, ok := strings.CutSuffix(s, truncationSuffix); ok {
		start := skipBack(rest, len(rest), digit, maxSizeDigits)
		if text, ok := strings.CutSuffix(rest[:start], truncationPrefix); ok && start < len(rest) {
			return text
		}
	}
	return s
}

func isSize(s string) bool { return len(s) <= maxSizeDigits && isDigits(s) }

func isDigits(s string) bool { return s != "" && skip(s, 0, digit) == len(s) }
