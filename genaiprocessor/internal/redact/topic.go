package redact

import "strings"

// topic is what the words before a number say that it is.
type topic uint8

const (
	noTopic topic = iota
	phoneTopic
	// contactTopic is a word such as "office" or "message", which other numbers follow too.
	contactTopic
	ssnTopic
	cardTopic
	versionTopic
	referenceTopic
)

// topicAt reads the words before s[i], or else the name of a field that holds little more.
func (sc *scanner) topicAt(s string, i int) topic {
	const window, shortValue = 48, 40
	t := topicOf(s[max(0, i-window):i])
	if (t == noTopic || t == contactTopic) && len(s) <= shortValue {
		// A field called "text" or "message" says nothing.
		if named := topicOf(sc.name); named != noTopic && named != contactTopic {
			return named
		}
	}
	return t
}

func topicOf(before string) topic {
	if t := foreignTopic(before); t != noTopic {
		return t
	}
	const maxWords = 5
	var buf [maxWordLength]byte
	isNumber := false
	for range maxWords {
		var last []byte
		before, last = cutLastWord(before, &buf)
		switch string(last) {
		case "phone", "phones", "telephone", "tel", "mobile", "cell", "cellphone", "fax", "call", "dial", "whatsapp", "sms",
			"msisdn", "phonenumber", "reach", "telefon", "telefono", "telefone", "fono", "handy", "contact", "ring", "landline", "hotline",
			"mob", "caller", "callback", "telefonnummer", "handynummer", "rufnummer", "ckruf", "anrufen", "erreichbar", "celular",
			"vil", "mame", "llamar", "llame", "ligue", "portable", "appelez", "cellulare", "chiamami", "telefoon", "mobil":
			// A word with an accent is known by what follows it, as in Rückruf, móvil and llámame.
			return phoneTopic
		case "my", "your", "his", "her", "our", "their":
			if isNumber { // "my number"
				return phoneTopic
			}
		case "desk", "office", "home", "work", "calls", "called", "calling", "answer", "answering", "text", "texts", "message", "messages":
			return contactTopic
		case "ssn", "social", "itin", "tin":
			return ssnTopic
		case "card", "cc", "pan", "visa", "mastercard", "amex", "maestro", "creditcard", "cardnumber", "ccn", "jcb", "kreditkarte", "tarjeta", "carte":
			return cardTopic
		case "version", "versions", "ver", "v", "release", "build", "firmware", "section", "chapter", "clause", "oid":
			return versionTopic
		case "order", "invoice", "tracking", "ticket", "sku", "isbn", "serial", "ref", "reference", "part", "po",
			"width", "widths", "height", "heights", "size", "sizes", "shape", "dims", "dimensions", "breakpoints", "ports", "counts":
			return referenceTopic
		case "number":
			isNumber = true
		case "numbers", "num", "no", "nr", "is", "was", "at", "on", "to", "me", "us", "him", "them", "back", "security", "new",
			"al", "es", "unter", "ist", "au", "est", "moi", "para":
		default:
			return noTopic
		}
	}
	return noTopic
}

func foreignTopic(before string) topic {
	before = strings.TrimRight(before, ` :"'=`)
	if at(before, len(before)-1) < 0x80 {
		return noTopic
	}
	const window = 18
	before = before[max(0, len(before)-window):]
	for _, name := range [...]string{"电话", "電話", "手机", "手機", "携帯", "전화", "елефон"} {
		if strings.Contains(before, name) {
			return phoneTopic
		}
	}
	return noTopic
}
