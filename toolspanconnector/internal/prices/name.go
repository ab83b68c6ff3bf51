package prices

import (
	"cmp"
	"regexp"
	"strings"
)

// bedrockPrefix is a region and a maker, as in us.anthropic.claude-opus-4-1.
var bedrockPrefix = regexp.MustCompile(`^((us|us-gov|eu|apac|au|ca|jp|global)\.)?((ai21|amazon|anthropic|cohere|google|meta|mistral|nvidia|openai|qwen|writer)\.)?`)

// respellings are applied in order.
var respellings = []struct {
	from *regexp.Regexp
	to   string
}{
	{bedrockPrefix, ""},
	{regexp.MustCompile(`^deepseek\.`), "deepseek-"},
	// A date in one of four forms or `latest`, Bedrock's version, and Claude Code's context window.
	{regexp.MustCompile(`([-@](20\d\d-\d\d-\d\d|20\d{6}|(0[1-9]|1[0-2])[0-3]\d|2[3-9](0[1-9]|1[0-2]))|[-@:]latest)?(-v\d+:\d+)?(\[\d+[km]\])?$`), ""},
	// In other makers' names, these would be part of the name.
	{regexp.MustCompile(`^(claude-.*\d)\.(\d)`), "$1-$2"},
	{regexp.MustCompile(`^(gemini-.+)-00\d$|^(claude-.+)-(0|v\d)$`), "$1$2"},
}

// commonName is the same for all the ways in which libraries report one model. It does not
// depend on prices, so that no reload renames a series. The ledger's model family is
// coarser: it only has to say that two spans could be of one call.
func commonName(model string) string {
	name := withoutRoute(model)
	for _, respelling := range respellings {
		name = respelling.from.ReplaceAllString(name, respelling.to)
	}
	return cmp.Or(name, model)
}

func withoutRoute(model string) string { return model[strings.LastIndexByte(model, '/')+1:] }

// namesProfile is true of Bedrock's form, whose region picks the price. The answer leaves that out.
func namesProfile(model string) bool { return bedrockPrefix.FindString(withoutRoute(model)) != "" }
