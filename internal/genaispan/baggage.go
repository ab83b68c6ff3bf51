package genaispan

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// IsPlainWork is true of HTTP, database, RPC and messaging records. Their scopes serve
// a whole service, so one of them that carries a model's name says nothing of the others.
func IsPlainWork(record pcommon.Map) bool {
	for key := range record.All() {
		switch key {
		case "http.request.method", "http.method", "http.route", "db.system", "db.system.name", "db.statement", "db.query.text",
			"rpc.system", "rpc.system.name", "messaging.system":
			return true
		}
	}
	return false
}

// ModelIsBaggage is for a span with a model, and with neither an operation nor usage.
// Of plain work, only a client that names a provider can be a call that failed or streamed.
func ModelIsBaggage(span ptrace.Span, hasProvider bool) bool {
	attributes := span.Attributes()
	toProvider := hasProvider && span.Kind() == ptrace.SpanKindClient &&
		TextOf(attributes, "db.system")+TextOf(attributes, "db.system.name")+TextOf(attributes, "messaging.system") == ""
	return !toProvider && IsPlainWork(attributes)
}
