package redact

// endings is a filter for the last words of names. It has, by a word's last two letters, a bit for the letter before them.
type endings [26][26]uint32

func (e *endings) add(word string) {
	if a, b := at(word, len(word)-2)-'a', at(word, len(word)-1)-'a'; a < 26 && b < 26 {
		e[a][b] |= letterBit(at(word, len(word)-3))
	}
}

// lacks reports whether s surely ends in none of the words.
func (e *endings) lacks(s string) bool {
	a, b := at(s, len(s)-2)-'a', at(s, len(s)-1)-'a'
	return a < 26 && b < 26 && e[a][b]&letterBit(at(s, len(s)-3)) == 0
}

// letterBit is the same for both cases of a letter, and for all that is no letter.
func letterBit(c byte) uint32 { return 1 << min((c|0x20)-'a', 26) }
