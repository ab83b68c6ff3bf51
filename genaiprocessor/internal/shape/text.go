package shape

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

const (
	maxKeyBytes    = 48
	maxScalarBytes = 96
	quotes         = `"'\`
)

// messageClasses are how frameworks print a message that has no role.
var messageClasses = words.NewSet("HumanMessage AIMessage SystemMessage ToolMessage AssistantMessage UserPromptPart")

// text finds the pairs in JSON or a repr. It parses neither, so it also reads
// one that is cut, is inside a log line, or is quoted in another.
func (f *Finder) text(s string) {
	var objects [maxDepth]neighbours
	var depth uint
	for i := 0; i < len(s) && f.found&(1<<proof) == 0; i++ {
		if i == headBytes {
			i = max(i, len(s)-tailBytes) // With sorted keys, a role comes after its long content.
		}
		switch s[i] {
		case '{', '(':
			f.note(proof, s[i] == '(' && messageClasses.Lookup(keyBefore(s[:i])))
			depth++
			objects[depth%maxDepth] = neighbours{}
		case '}', ')':
			depth--
		case ':', '=':
			f.pair(keyBefore(s[:i]), scalarAfter(s[i+1:]), &objects[depth%maxDepth])
		}
	}
}

func keyBefore(s string) string {
	s = strings.TrimRight(s[max(0, len(s)-maxKeyBytes):], quotes)
	start := len(s)
	for start > 0 && isKeyByte(s[start-1]) {
		start--
	}
	return s[start:]
}

func isKeyByte(c byte) bool {
	return c == '_' || c == '.' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func scalarAfter(s string) scalar {
	s = strings.TrimLeft(s[:min(len(s), maxScalarBytes)], " ")
	ends := ",})] "
	if quoted := strings.TrimLeft(s, quotes); len(quoted) < len(s) {
		s, ends = quoted, quotes
	}
	if end := strings.IndexAny(s, ends); end >= 0 {
		s = s[:end]
	}
	return scalar{text: s}
}
