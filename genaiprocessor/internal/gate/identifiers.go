package gate

import (
	"hash/maphash"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/media"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
)

// isIdentifier turns down a card number, an API key or a tiny inline image,
// though each is one short word.
func (g *Gate) isIdentifier(v pcommon.Value) bool {
	text := v.Str()
	if text == "" || len(text) > ident.MaxBytes {
		return text == "" && v.Type() == pcommon.ValueTypeStr
	}
	passed := &g.identifiers.texts[maphash.String(g.identifiers.seed, text)%identifierMemoSize]
	if *passed != text {
		if !ident.Is(text) || g.Redactor.Finds(text) || media.StripText(text) != text {
			return false
		}
		*passed = text
	}
	return true
}

const identifierMemoSize = 256

// identifierMemo remembers texts that passed as an identifier: most are an enum
// or an id that the next span has again. The verdict depends on nothing but the
// text, which is compared in full, so a collision cannot let a value through.
type identifierMemo struct {
	texts [identifierMemoSize]string
	seed  maphash.Seed
}
