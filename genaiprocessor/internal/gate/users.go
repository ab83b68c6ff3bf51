package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/keys"
)

// pseudonymize replaces a value that identifies a user with its digest, if the
// settings ask for that, and reports whether the value is such a one.
func (g *Gate) pseudonymize(key *keys.Key, value pcommon.Value) bool {
	return g.Pseudonymize && (key.Known != nil && key.Known.User || key.NamesUser()) && g.replaceWithDigest(value)
}

// pseudonymizeMember goes by the name alone: in an application's map, a
// dialect's key such as resourceId may mean anything.
func (g *Gate) pseudonymizeMember(key *keys.Key, value pcommon.Value) bool {
	return g.Pseudonymize && key.NamesUser() && g.replaceWithDigest(value)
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
