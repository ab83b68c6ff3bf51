package gate

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
)

// namesContentOrSecret goes by a key's own words, whatever the tables say.
func namesContentOrSecret(key string) bool { return namesContent(key) || redact.IsSecretName(key) }

// contentWords end the names of keys that hold content. Under them
// even one word is no identifier: "yes" is a whole prompt.
var contentWords = func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(`
		prompt prompts input inputs output outputs completion content contents text message messages
		question answer query instructions transcript reasoning thought thoughts summary description
		args arguments params parameters command cmd binary sql statement body payload request response result results
		document documents chunk comment feedback`) {
		words[word] = true
	}
	return words
}()

// namesContent goes by the last word of a key in any style: app.user_prompt,
// x-user-query, finalAnswer, app.input.value.
func namesContent(key string) bool {
	key = strings.TrimRight(strings.TrimSuffix(key, ".value"), ".0123456789")
	start := len(key)
	for start > 0 && isLetter(key[start-1]) {
		start--
		if start > 0 && isUpper(key[start]) && !isUpper(key[start-1]) {
			break
		}
	}
	var buffer [16]byte
	if len(key)-start > len(buffer) {
		return false
	}
	word := buffer[:0]
	for i := start; i < len(key); i++ {
		word = append(word, key[i]|0x20)
	}
	return contentWords[string(word)]
}

// userSuffixes end the keys that identify a person, once case and separators are gone.
var userSuffixes = []string{
	"userid", "useruuid", "username", "userfullname", "useraccountid", "useraccountuuid", "email", "emailaddress",
}

func namesUser(key string) bool {
	var buffer [16]byte
	start := len(buffer)
	for i := len(key) - 1; i >= 0 && start > 0; i-- {
		if isLetter(key[i]) {
			start--
			buffer[start] = key[i] | 0x20
		}
	}
	letters := buffer[start:]
	for _, suffix := range userSuffixes {
		if len(letters) >= len(suffix) && string(letters[len(letters)-len(suffix):]) == suffix {
			return true
		}
	}
	return false
}

func isUpper(c byte) bool  { return 'A' <= c && c <= 'Z' }
func isLetter(c byte) bool { return isUpper(c &^ 0x20) }
