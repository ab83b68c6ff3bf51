package gate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/prose"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
)

// Ring says how close to GenAI a metric is.
type Ring uint8

// The rings.
const (
	RingOrdinary Ring = iota
	RingNearby
	RingGenAI
)

// Labels gates the attributes of a metric's data point, or of an exemplar. No rule
// is for a point, so it gets the strictest modes.
func (g *Gate) Labels(labels pcommon.Map, ring Ring, dialects lookup.Set) {
	c := g.begin(labels, migrate.Metadata{Dialects: dialects.With(g.Lookup.Conventions())}, policy.Policy{Modes: g.StrictestModes})
	if ring == RingOrdinary {
		c.ordinary(labels)
		return
	}
	c.isPoint, c.isNearby = true, ring == RingNearby
	c.attributes(labels, nil)
}

// isEnumeration is true of a label such as result=success. On a span its key could hold
// content, but here it parts series that people alert on. Near GenAI, titles stay too.
func (c *check) isEnumeration(key *key, value pcommon.Value) bool {
	if key.rule.Category == lookup.CategoryMetadata || key.inContentKeys || c.Strict || c.Pseudonymize && key.isUser() || redact.IsSecretName(key.name) {
		return false
	}
	if row := key.rule.Content; row != nil && row.Class != policy.Errors {
		return false
	}
	if c.TrustsWording && !c.GateAll {
		return true
	}
	if text := value.Str(); c.isNearby && isShortText(value) {
		return !prose.IsSentence(text, prose.MaxNameWords) && !looksStructured(text) && !c.PersonalData.FindsIn(key.name, text)
	}
	class := classOfWording(key.name)
	return (class == policy.Other || class == policy.Mixed) && c.isIdentifier(key.name, value)
}
