package shape

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// A model's name is a family, and then a version or one of a few words. So later
// versions need no new row, and Claude-Monet or a car called Phi is none.
var (
	families = words.NewSet(`gpt chatgpt claude gemini gemma llama codellama mistral mixtral ministral codestral devstral pixtral
		deepseek qwen qwq grok kimi glm phi dall whisper voyage jamba sonar`)
	tiers = words.NewSet(`oss image realtime audio sonnet opus haiku instant pro flash embedding large medium small nemo latest
		chat reasoner coder max plus turbo e`)
	// fullPrefixes are for families that are common words.
	fullPrefixes = []string{
		"text-embedding-", "nomic-embed-", "titan-text-", "titan-embed-", "nova-micro", "nova-lite", "nova-pro", "nova-premier",
		"meta-llama", "gpt-35", "command-r", "command-a", "o1-mini", "o1-pro", "o3-mini", "o3-pro", "o4-mini",
	}
)

const maxModelBytes = 128

// isKnownModel also takes a provider's prefix, as in openai/gpt-4o or us.anthropic.claude-3.
func isKnownModel(name string) bool {
	if len(name) > maxModelBytes || strings.IndexByte(name, ' ') >= 0 || !strings.ContainsFunc(name, startsVersion) {
		return false
	}
	for !startsModel(name) {
		next := strings.IndexAny(name, "/.:")
		if next < 0 {
			return false
		}
		name = name[next+1:]
	}
	return true
}

func startsVersion(r rune) bool { return r == '-' || '0' <= r && r <= '9' }

func startsModel(name string) bool {
	if name == "o1" || name == "o3" {
		return true
	}
	for _, prefix := range fullPrefixes {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	family, rest := cutLetters(name)
	if rest == "" || !families.Lookup(family) {
		return false
	}
	// A version starts with one digit, unlike a year. A letter may stand before it, as in deepseek-r1.
	tier, rest := cutLetters(strings.TrimPrefix(rest, "-"))
	return tiers.Lookup(tier) || len(tier) <= 1 && len(rest)-len(strings.TrimLeft(rest, "0123456789")) == 1
}

func cutLetters(s string) (letters, rest string) {
	i := 0
	for i < len(s) && 'a' <= s[i]|0x20 && s[i]|0x20 <= 'z' {
		i++
	}
	return s[:i], s[i:]
}
