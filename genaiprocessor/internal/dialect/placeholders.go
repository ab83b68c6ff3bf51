package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
)

// placeholders are what libraries write for a name or an id that they lack.
var placeholders = []string{"none", "unknown", "undefined", "<not specified>"}

// IsPlaceholder reports whether a value only says that there is none.
func IsPlaceholder(written string) bool {
	return slices.ContainsFunc(placeholders, func(placeholder string) bool {
		return len(placeholder) == len(written) && strings.EqualFold(placeholder, written)
	})
}

// AgentName gives the name if someone chose it, or else "". Frameworks call an
// unnamed agent by its random id, which would start a metric series each time.
func AgentName(written string) string {
	if IsPlaceholder(written) || isUUID(written) {
		return ""
	}
	// Other instrumentations name an ADK agent after ADK's span.
	for _, span := range [...]string{adkAgentSpan, adkAppSpan} {
		if name, ok := glob.Capture(span, written); ok {
			return name
		}
	}
	return written
}

// isUUID accepts the form without dashes too, which .NET writes.
func isUUID(text string) bool {
	const digits, dashes = 32, 4
	return (len(text) == digits || len(text) == digits+dashes && strings.Count(text, "-") == dashes) &&
		strings.Trim(text, "0123456789abcdefABCDEF-") == ""
}
