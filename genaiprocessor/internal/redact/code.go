package redact

import (
	"slices"
	"strings"
)

// maxTypeLength is enough for Annotated[Optional[SecretStr], Field(min_length=8)].
const maxTypeLength = 96

// afterType returns the place after the equals sign of "NAME: TYPE = VALUE" if a type starts at s[start], or 0.
func afterType(s string, start int) int {
	if q, ok := openQuote(s, start); ok { // Python lets a type be quoted.
		if end, next := q.end(s[:min(len(s), start+maxTypeLength)], false); isTypeName(s[q.body:end]) && strings.HasPrefix(s[next:], " = ") {
			return next + len(" =")
		}
	}
	depth := 0
	for i := start; i < min(len(s), start+maxTypeLength); i++ {
		switch c := s[i]; {
		case c == '[' || c == '<' || c == '(':
			depth++
		case c == ']' || c == '>' || c == ')':
			if depth--; depth < 0 {
				return 0
			}
		case is(s, i, lineBreak):
			return 0
		case depth > 0:
		case c == '=':
			// Base64 ends in this sign too.
			if i == start || oneOf(at(s, i+1), "=>") || !oneOf(s[i-1], " ]>:") && !isTypeName(s[start:i]) {
				return 0
			}
			return i + 1
		case c == ' ':
			// In "password: x user = y", two words are no type.
			if is(s, i-1, word) && is(s, i+1, word) && !endsInModifier(s[start:i]) {
				return 0
			}
		case !is(s, i, word|dot) && !oneOf(c, "&*|?!:") && (c != '\'' || at(s, i-1) != '&'):
			return 0
		}
	}
	return 0
}

func endsInModifier(s string) bool {
	start := skipBack(s, len(s), word, maxWordLength)
	return at(s, start-1) == '\'' || s[start:] == "mut" || s[start:] == "const"
}

// declaredName returns the name in a declaration whose type ends at s[end], or "":
// var NAME string, Dim NAME As String, char NAME[32] and NAME { get; set; }.
func declaredName(s string, end int) string {
	if c := at(s, end-1); c == ']' || c == '}' {
		floor := max(0, end-maxGap)
		opening := strings.LastIndexAny(s[floor:end], "[{")
		if opening < 0 {
			return ""
		}
		inside := s[floor+opening+1 : end-1]
		if c == ']' && skip(inside, 0, upper|digit|underscore) < len(inside) || c == '}' && !strings.Contains(inside, "get;") {
			return ""
		}
		end = skipBack(s, floor+opening, blank, 1)
		name := nameBefore(s, end)
		// Without a type before it, tokens[0] is an element.
		if before := end - len(name); at(s, before-1) != ' ' || !is(s, before-2, word) && !oneOf(at(s, before-2), "?*") {
			return ""
		}
		return name
	}
	start := wordStart(s, end)
	typeName := s[start:end]
	if end = skipBack(s, start, blank, maxGap); end == start {
		return ""
	}
	for _, link := range [...]string{" as", " constant"} {
		if hasSuffixFold(s[:end], link) {
			end -= len(link)
		}
	}
	if endsPublicName(s[:end]) || !is(s, end-1, word) {
		return ""
	}
	name := nameBefore(s, end)
	before := s[:end-len(name)]
	isDeclared := strings.HasSuffix(before, "var ") || strings.HasSuffix(before, "const ") && classesIn(typeName)&(upper|dot) != 0
	if !isDeclared && !isTypeName(typeName) {
		return ""
	}
	return name
}

// isTypeName knows the types that hold a text or a number, also as in &str, []byte and VARCHAR(64).
func isTypeName(s string) bool {
	s = strings.TrimLeft(s, "&*[]")
	end := skip(s, 0, word)
	if end < len(s) && !oneOf(s[end], "(?[<") {
		return false
	}
	return equalsAnyFold(s[:end], "str", "string", "byte", "bytes", "int", "integer", "u8", "bool", "char", "text", "varchar", "varchar2",
		"nvarchar", "SecretStr", "SecretString", "Option", "Optional", "Vec", "Cow", "Box", "Arc")
}

// literalAt returns where the string starts that the expression at s[i] is made of, or i:
// b"…", r#"…"#, @"…", String::from("…"), Field(default="…") and env.NAME || "…".
func literalAt(s string, i int) int {
	const maxWrappers = 3
	start := i
	for range maxWrappers + 1 {
		window := s[:min(len(s), start+maxNameLength)]
		if strings.HasPrefix(s[start:], "new ") {
			start += len("new ")
		}
		end := start
		for is(window, end, word|dot) || oneOf(at(window, end), ":&[]@#$") {
			end++
		}
		if q, ok := openQuote(s, end); ok {
			if start > i && end == start || is(s, q.body, alphanumeric) && isStringPrefix(s[start:end]) {
				return end
			}
			return i
		}
		switch rest := s[end:]; {
		case at(s, end) == '(' && (isWrapper(s[start:end]) || end == start && is(s, end+1, lineBreak)):
			start = skip(s, end+1, space)
			for _, keyword := range [...]string{"default=", "value="} {
				if strings.HasPrefix(s[start:], keyword) {
					start += len(keyword)
				}
			}
		case end > start && strings.Contains(s[start:end], "env.") && (strings.HasPrefix(rest, " || ") || strings.HasPrefix(rest, " ?? ")):
			start = end + len(" || ")
		default:
			return i
		}
	}
	return i
}

func isStringPrefix(s string) bool {
	return slices.Contains([]string{"b", "f", "r", "u", "rb", "br", "r#", "L", "N", "u8", "@"}, s)
}

// isWrapper knows the calls that make a value of their argument. To others, such as getenv, it is a name.
func isWrapper(callee string) bool {
	switch callee {
	case "Some", "Field", "field", "bytes", "[]byte", "Buffer.from", "Optional.of", "to.Ptr":
		return true
	}
	for _, constructor := range [...]string{"::from", "::new", "::Borrowed"} {
		if strings.HasSuffix(callee, constructor) {
			return !strings.Contains(callee, "Path") && !strings.Contains(callee, "Regex")
		}
	}
	callee = callee[skipBack(callee, len(callee), word, maxNameLength):]
	return equalsAnyFold(callee, "str", "string", "Secret", "SecretStr", "SecretBytes", "SecretString")
}

// isCode reports whether the value at s[start] is a type, a call, an index or a variable.
func isCode(s string, start int, value string) bool {
	if value[0] == '&' && (at(s, start+1) == '\'' || value == "&mut") || strings.ContainsAny(value, "&*[(<") && isTypeName(value) {
		return true
	}
	// What a pointer or a sigil leads to is read in the same way.
	sigil := 0
	if oneOf(value[0], "&*$") {
		sigil = 1
	}
	name := value[sigil:skip(value, sigil, letter|underscore|dot)]
	end := start + sigil + len(name)
	switch next := at(s, end); {
	case next == '(' || next == '[':
		return classesIn(value)&digit == 0 || strings.Contains(name, ".") || next == '[' && end+len("[0]") == start+len(value) && s[end+2] == ']'
	case next == '{':
		return name != "" && (is(s, end+1, space) || at(s, end+1) == '}' || end+1 == len(s))
	case next == '-':
		return value[0] == '$' && at(s, end+1) == '>'
	case sigil+len(name) < len(value):
		return false
	case next == ',' || next == ')':
		return sigil > 0 || isSecretWord(name) || strings.HasPrefix(name, "self.") || strings.HasPrefix(name, "process.env.")
	}
	return isSecretWord(name) && strings.ContainsAny(name, "._") || strings.HasPrefix(name, "process.env.")
}
