package gate

import (
	"hash/maphash"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/media"
)

// isIdentifier turns down a card number, an API key or a tiny inline image,
// though each is one short word.
func (g *Gate) isIdentifier(v pcommon.Value) bool {
	text := v.Str()
	return v.Type() == pcommon.ValueTypeStr && ident.Is(text) && !g.Redactor.Finds(text) && media.StripText(text) == text
}

// identifierMemo remembers keys with a text that passed as an identifier: most
// are an enum or an id that the next span has again. The verdict depends on
// nothing but the two, and both are compared in full, so a collision or another
// policy cannot let a value through.
type identifierMemo struct {
	entries [256]identifier
	seed    maphash.Seed
}

type identifier struct{ key, text string }

const (
	// hashedTextBytes is enough of a text to tell it from the others of its key.
	hashedTextBytes = 16
	// maxMemoKeyBytes bounds what a sender's keys can make the memo hold.
	maxMemoKeyBytes = 256
)

func (m *identifierMemo) entry(key, text string) *identifier {
	hash := maphash.String(m.seed, key) + maphash.String(m.seed, text[:min(len(text), hashedTextBytes)])
	return &m.entries[hash%uint64(len(m.entries))]
}

// holdsIdentifier reports whether an application's key has one identifier.
func (g *Gate) holdsIdentifier(key string, value pcommon.Value) bool {
	text := value.Str()
	if text == "" {
		return false
	}
	entry := g.identifiers.entry(key, text)
	if *entry == (identifier{key, text}) {
		return true
	}
	if isContentName(key) || !g.isIdentifier(value) {
		return false
	}
	if len(key) <= maxMemoKeyBytes {
		*entry = identifier{key, text}
	}
	return true
}
