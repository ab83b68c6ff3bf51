package dialect

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

// Span is what a quirk sees of the span or log record that is being migrated.
type Span interface {
	// Name is the name that the instrumentation gave it.
	Name() string
	// Scope returns the instrumentation scope's name and version.
	Scope() (name, version string)
	// Service is the resource's service name.
	Service() string
	// Has reports whether the source set a key.
	Has(key string) bool
	// Text returns a source attribute as text, or "".
	Text(key string) string
	// JSON returns a source attribute that holds JSON, a Python repr or a
	// map. It is nil when there is none, or when it cannot be parsed.
	JSON(key string) *jsontree.Node
	// Failed reports whether the span failed, however it says so.
	Failed() bool
	// Raised reports whether the span has an exception, as an event or in its attributes.
	Raised() bool
	// Fail reports a failure that the tables cannot see.
	Fail()

	// Operation returns the operation that the tables chose, or "".
	Operation() string
	// SetOperation and SetStep overrule the tables.
	SetOperation(operation string)
	SetStep(kind string)
	// BeginsCall and EndsCall are for a model span that covers only the end of its call.
	// It takes its start and its model from the last span before it that began one.
	BeginsCall()
	EndsCall()

	// Target returns what a target attribute holds so far, as text.
	Target(key string) string
	// Offer gives a value to a target attribute that has none yet.
	Offer(key, value string)
	// OfferName is Offer for a value out of content. Only what looks like a name is taken.
	OfferName(key, value string)
	// Replace gives a value to a target attribute; "" removes it.
	Replace(key, value string)

	// ReadUsage takes the counts that the span lacks from a usage object in
	// any provider's shape, and checks its input count against it.
	ReadUsage(usage *jsontree.Node)
	// InputExcludesCache says that an input count from one of these keys leaves
	// cached tokens out. A count from any other key is left as it is.
	InputExcludesCache(keys ...string)
}
