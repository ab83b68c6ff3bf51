package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/prose"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/scrub"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// locatingWords end the names of the parameters that say which object is meant.
var locatingWords = words.NewSet("id version v generation rev revision name path file object format")

// keepReference reports whether a value is the place where an instrumentation has stored
// content instead of sending it. If so, it takes the credentials out, in every mode.
func (c *check) keepReference(key *key, value pcommon.Value) bool {
	if !strings.HasSuffix(key.name, "_ref") || !strings.HasPrefix(key.name, semconv.Namespace) || !isShortText(value) ||
		key.inContentKeys || c.Strict && key.rule.Category != lookup.CategoryContent {
		return false
	}
	u := scrub.SplitURL(c.repaired(value.Str()))
	if path, parameters, _ := strings.Cut(u.Path, ";"); strings.Contains(parameters, "=") {
		u.Path = path
	}
	if !isPlace(u) || c.PersonalData.Finds(u.Path) {
		return false
	}
	// Stores have many names for credentials, so only what locates the object stays.
	hide := func(name, value string) string {
		if _, last := words.CutLast(name); !locatingWords.Lookup(last) || c.isCredential(name, value) || !ident.Is(value) || c.Redactor.Finds(value) {
			return scrub.Removed
		}
		return value
	}
	u.Login, u.Query, u.Fragment = "", scrub.Parameters(u.Query, hide), scrub.Parameters(u.Fragment, hide)
	value.SetStr(u.String())
	return true
}

// isPlace tells a URI or a path from content that was put under a reference's key.
func isPlace(u scrub.URL) bool {
	place := u.Scheme + u.Host + u.Path
	if !strings.ContainsAny(place, "/:.") || strings.ContainsAny(place, `{}"`) || strings.HasPrefix(strings.ToLower(place), "data:") {
		return false
	}
	return prose.IsOneWord(place) || (u.Scheme != "" || place[0] == '/') && !prose.IsSentence(place, prose.MaxNameWords)
}
