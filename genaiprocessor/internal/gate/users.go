package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
)

// pseudonymize replaces a value that identifies a user with its digest, if the
// settings ask for that, and reports whether the value is such a one.
func (g *Gate) pseudonymize(key *key, value pcommon.Value) bool {
	return g.Pseudonymize && key.isUser() && g.replaceWithDigest(value)
}

func (g *Gate) replaceWithDigest(value pcommon.Value) bool {
	if kind := value.Type(); kind == pcommon.ValueTypeBool || kind == pcommon.ValueTypeEmpty {
		return false
	}
	if text := value.AsString(); text != "" {
		value.SetStr(g.hasher.Of(text))
	}
	return true
}
