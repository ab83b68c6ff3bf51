package migrate

import (
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var _ dialect.Span = (*Migrator)(nil)

// Name implements dialect.Span.
func (m *Migrator) Name() string { return m.name }

// Scope implements dialect.Span.
func (m *Migrator) Scope() (name, version string) {
	return m.Options.Scope.Name(), m.Options.Scope.Version()
}

// Service implements dialect.Span.
func (m *Migrator) Service() string {
	name, ok := m.Resource.Attributes().Get(semconv.ServiceName)
	if !ok || strings.HasPrefix(name.Str(), semconv.UnknownService) {
		return ""
	}
	return name.Str()
}

// Has implements dialect.Span.
func (m *Migrator) Has(key string) bool { return m.rec.Find(key) != nil }

// Text implements dialect.Span.
func (m *Migrator) Text(key string) string {
	if a := m.rec.Find(key); a != nil {
		return m.unquote(a.Value.AsString())
	}
	return ""
}

// JSON implements dialect.Span.
func (m *Migrator) JSON(key string) *jsontree.Node {
	if a := m.rec.Find(key); a != nil {
		return m.treeOf(a)
	}
	return nil
}

// Raised implements dialect.Span.
func (m *Migrator) Raised() bool { return m.raised }

// Failed implements dialect.Span.
func (m *Migrator) Failed() bool { return m.failed }

// Fail implements dialect.Span.
func (m *Migrator) Fail() { m.failed = true }

// Operation implements dialect.Span. A step has none, whatever it calls itself.
func (m *Migrator) Operation() string {
	if m.has(idStep) {
		return ""
	}
	return m.text(idOperation)
}

// SetOperation implements dialect.Span.
func (m *Migrator) SetOperation(operation string) {
	m.replace(idOperation, operation)
	m.unset(idStep)
}

// SetStep implements dialect.Span. A name of the library's own stays.
func (m *Migrator) SetStep(kind string) {
	m.replace(idStep, kind)
	if semconv.KindOf(m.text(idOperation)) != semconv.KindUnknown {
		m.unset(idOperation)
	}
}

// Target implements dialect.Span.
func (m *Migrator) Target(key string) string {
	id := dialect.MustTarget(key)
	s := &m.slots[id]
	switch t := id.Type(); {
	case !s.set || t == dialect.TypeString:
		return s.text
	case t == dialect.TypeStrings:
		return strings.Join(m.list(id), ",")
	case t == dialect.TypeDouble:
		return strconv.FormatFloat(s.double(), 'g', -1, 64)
	case t == dialect.TypeBool:
		return strconv.FormatBool(s.integer != 0)
	}
	return strconv.FormatInt(s.integer, 10)
}

// Offer implements dialect.Span.
func (m *Migrator) Offer(key, text string) { m.offerText(dialect.MustTarget(key), text) }

// Replace implements dialect.Span.
func (m *Migrator) Replace(key, text string) {
	id := dialect.MustTarget(key)
	m.unset(id)
	m.offerText(id, text)
	// Readers would fall back on the former name.
	if id == idProvider && !m.has(id) {
		if a := m.rec.Find(semconv.LegacySystem); a != nil {
			a.Removed = true
		}
	}
}

// InputExcludesCache implements dialect.Span.
func (m *Migrator) InputExcludesCache() { m.cache = max(m.cache, cacheSaidExcluded) }
