package advice

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

// plainScalar needs a dot or an underscore, so that YAML cannot take it for a boolean or a null.
var plainScalar = regexp.MustCompile(`^[A-Za-z][\w/-]*[._-][\w./-]*$`)

// scalar writes a name from telemetry so that it stays one value, and so that the
// collector does not expand a ${file:…} or an ${env:…} in it.
func scalar(text string) string {
	if plainScalar.MatchString(text) {
		return text
	}
	// YAML reads all of Go's escapes.
	return strconv.QuoteToASCII(strings.ReplaceAll(text, "$", "$$"))
}

// pattern is scalar for an option that takes a glob. What would not be one matches by its ? marks.
func pattern(name string) string {
	if glob.Check(name) != nil {
		name = strings.NewReplacer("[", "?", "]", "?", "{", "?", "}", "?", `\`, "?").Replace(name)
	}
	return scalar(name)
}

func indented(by int, lines []string) string {
	margin := strings.Repeat(" ", by)
	return margin + strings.Join(lines, "\n"+margin) + "\n"
}

func contentYAML(lines ...string) string {
	return "processors:\n  gen_ai:\n    content:\n" + indented(6, lines)
}
