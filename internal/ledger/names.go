package ledger

import (
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// names are hashes of a tool's name, or of the requested and the responding
// model. An absent name is 0.
type names [2]uint32

func toolNames(name string) names { return names{hashName(name)} }

func modelNames(facts *genaispan.Facts) names {
	return names{hashName(modelFamily(facts.RequestModel)), hashName(modelFamily(facts.ResponseModel))}
}

func hashName(name string) uint32 {
	if name == "" {
		return 0
	}
	return uint32(xxhash.Sum64String(name)) | 1
}

// agree reports whether two spans could be about the same model.
func (n names) agree(other names) bool {
	if n == (names{}) || other == (names{}) {
		return true
	}
	for _, name := range n {
		if name != 0 && (name == other[0] || name == other[1]) {
			return true
		}
	}
	return false
}

// modelFamily drops what differs between two reports of one model: the route
// before its name, and the date or revision after it.
func modelFamily(model string) string {
	model = strings.ToLower(model[strings.LastIndexByte(model, '/')+1:])
	for { // us.anthropic.claude, openai:gpt-4o
		rest := skip(model, 'a', 'z')
		if len(rest) < 2 || rest[0] != '.' && rest[0] != ':' || rest[1] < 'a' || rest[1:] == "latest" {
			break
		}
		model = rest[1:]
	}
	for i := 1; i < len(model); i++ {
		if model[i] == '@' || (model[i] == '-' || model[i] == ':') && isRevision(model[i+1:]) {
			return model[:i]
		}
	}
	return model
}

// isRevision recognises "latest", "v1:0", a month with its day or year, and three
// or more digits that stand alone, as in "2024-07-18" and "001" but not "405b".
func isRevision(suffix string) bool {
	rest := skip(suffix, '0', '9')
	switch n := len(suffix) - len(rest); {
	case n >= 3:
		return rest == "" || rest[0] == '-'
	case n == 2:
		return len(rest) >= 3 && rest[0] == '-' && skip(rest[1:], '0', '9') == ""
	}
	return suffix == "latest" || len(suffix) > 2 && suffix[0] == 'v' && suffix[2] == ':'
}

// skip drops the bytes in a range from the start of s.
func skip(s string, low, high byte) string {
	for s != "" && low <= s[0] && s[0] <= high {
		s = s[1:]
	}
	return s
}
