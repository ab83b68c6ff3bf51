package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

// userSuffixes end the keys that identify a person, once case and separators are gone.
var userSuffixes = []string{
	"userid", "useruuid", "username", "userfullname", "useraccountid", "useraccountuuid", "email", "emailaddress",
}

// pseudonymize replaces a value that identifies a user with its digest, if the
// settings ask for that, and reports whether the value is such a one.
func (g *Gate) pseudonymize(key string, value pcommon.Value, known *dialect.Key) bool {
	if !g.Pseudonymize || (known == nil || !known.User) && !namesUser(key) {
		return false
	}
	if kind := value.Type(); kind == pcommon.ValueTypeBool || kind == pcommon.ValueTypeEmpty {
		return false
	}
	if text := value.AsString(); text != "" {
		value.SetStr(g.hasher.Of(text))
	}
	return true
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
