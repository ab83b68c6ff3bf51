package dialect

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/glob"
)

// madeUpResponseIDs are globs of the ids that frameworks invent when the
// provider gave none, or before they have seen it.
var madeUpResponseIDs = []string{
	"run-*", "lc_run-*", "lc_run_*", // LangChain. OpenAI's own runs start with run_.
	"aitxt-*", "aiobj-*", // Vercel AI SDK
}

// placeholderResponseIDs are the same on every call.
var placeholderResponseIDs = []string{"__fake_id__", "unknown", "undefined", "n/a"}

// ResponseID gives the id if it can be the provider's, or else "". Calls are
// told apart by it: an invented one would count a call twice, and a
// placeholder would count many calls as one.
func ResponseID(written string) string {
	isPlaceholder := func(placeholder string) bool { return strings.EqualFold(placeholder, written) }
	if glob.MatchAny(madeUpResponseIDs, written) || slices.ContainsFunc(placeholderResponseIDs, isPlaceholder) {
		return ""
	}
	return written
}
