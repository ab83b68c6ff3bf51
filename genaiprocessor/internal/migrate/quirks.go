package migrate

import (
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var _ dialect.Span = (*Reader)(nil)

// Name implements dialect.Span.
func (r *Reader) Name() string { return r.meta.name }

// Scope implements dialect.Span.
func (r *Reader) Scope() (name, version string) {
	return r.origin.Scope.Name(), r.origin.Scope.Version()
}

// Service implements dialect.Span.
func (r *Reader) Service() string {
	name, ok := r.origin.Resource.Attributes().Get(semconv.ServiceName)
	if !ok || strings.HasPrefix(name.Str(), semconv.UnknownService) {
		return ""
	}
	return name.Str()
}

// Has implements dialect.Span.
func (r *Reader) Has(key string) bool { return r.find(key) != nil }

// Text implements dialect.Span.
func (r *Reader) Text(key string) string {
	if a := r.find(key); a != nil {
		return r.unquote(a.value.AsString())
	}
	return ""
}

// JSON implements dialect.Span.
func (r *Reader) JSON(key string) *jsontree.Node {
	if a := r.find(key); a != nil {
		return r.treeOf(a)
	}
	return nil
}

// Raised implements dialect.Span.
func (r *Reader) Raised() bool { return r.raised }

// Failed implements dialect.Span.
func (r *Reader) Failed() bool { return r.failed }

// Fail implements dialect.Span.
func (r *Reader) Fail() { r.failed = true }

// Operation implements dialect.Span. A step has none, whatever it calls itself.
func (r *Reader) Operation() string {
	if r.has(idStep) {
		return ""
	}
	return r.text(idOperation)
}

// SetOperation implements dialect.Span.
func (r *Reader) SetOperation(operation string) {
	r.replace(idOperation, operation)
	r.unset(idStep)
}

// SetStep implements dialect.Span. A name of the library's own stays.
func (r *Reader) SetStep(kind string) {
	r.replace(idStep, kind)
	if semconv.KindOf(r.text(idOperation)) != semconv.KindUnknown {
		r.unset(idOperation)
	}
}

// BeginsCall implements dialect.Span.
func (r *Reader) BeginsCall() { r.meta.BeginsCall = true }

// EndsCall implements dialect.Span.
func (r *Reader) EndsCall() { r.meta.EndsCall = true }

// Target implements dialect.Span.
func (r *Reader) Target(key string) string {
	id := lookup.MustTarget(key)
	s := &r.slots[id]
	switch t := id.Type(); {
	case !s.set || t == dialect.TypeString:
		return s.text
	case t == dialect.TypeStrings:
		return strings.Join(r.list(id), ",")
	case t == dialect.TypeDouble:
		return strconv.FormatFloat(s.double, 'g', -1, 64)
	case t == dialect.TypeBool:
		return strconv.FormatBool(s.flag)
	}
	return strconv.FormatInt(s.integer, 10)
}

// Offer implements dialect.Span.
func (r *Reader) Offer(key, text string) { r.offerText(lookup.MustTarget(key), text) }

// OfferName implements dialect.Span.
func (r *Reader) OfferName(key, name string) { r.offerName(lookup.MustTarget(key), name) }

// Replace implements dialect.Span.
func (r *Reader) Replace(key, text string) {
	id := lookup.MustTarget(key)
	r.unset(id)
	r.offerText(id, text)
	// Readers would fall back on the former name.
	if id == idProvider && !r.has(id) {
		if a := r.find(semconv.LegacySystem); a != nil {
			a.removed = true
		}
	}
}
