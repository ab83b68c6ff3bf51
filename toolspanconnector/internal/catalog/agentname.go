package catalog

import "strings"

// withoutID cuts a name before its first word that looks like an id, since some
// frameworks name an agent anew for each run: "sub-1a2b3c4d" becomes "sub".
func withoutID(name string) string {
	start := 0
	for i := 0; i <= len(name); i++ {
		if i < len(name) && isAlphanumeric(rune(name[i])) {
			continue
		}
		if looksLikeID(name[start:i]) {
			return strings.TrimRight(name[:start], " -_.:/#@([{<")
		}
		start = i + 1
	}
	return name
}

func isAlphanumeric(r rune) bool {
	return r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
}

// looksLikeID knows hexadecimal and long numbers, and random letters and digits.
func looksLikeID(word string) bool {
	if len(word) < 6 {
		return false
	}
	var digits, numbers, upper, hex int
	for i := range len(word) {
		switch c := word[i]; {
		case c <= '9':
			digits++
			if i == 0 || word[i-1] > '9' {
				numbers++
			}
		case c <= 'Z':
			upper++
		}
		if word[i] <= 'F' || word[i] >= 'a' && word[i] <= 'f' {
			hex++
		}
	}
	lower := len(word) - digits - upper
	switch {
	case hex == len(word):
		return digits > 0 || len(word) >= 8
	case numbers >= 3, digits >= 8:
		return true
	case lower == 0:
		return len(word) >= 10 && numbers >= 2
	}
	// Words in camel case have far fewer capitals than random letters.
	return len(word) >= 20 && 3*(upper+digits) > len(word)
}
