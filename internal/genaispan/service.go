package genaispan

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// MaxNameBytes bounds a name or label that is kept between requests, whatever a span holds.
const MaxNameBytes = 256

// ServiceOf reads a resource's service. The name is never empty.
func ServiceOf(resource pcommon.Resource) (name, namespace string) {
	read := func(key string) string { return Clip(TextOf(resource.Attributes(), key), MaxNameBytes) }
	return cmp.Or(read(semconv.ServiceName), semconv.UnknownService), read(semconv.ServiceNamespace)
}

// Job names a resource's service as Prometheus does: namespace/name, or the name alone.
func Job(resource pcommon.Resource) string {
	name, namespace := ServiceOf(resource)
	if namespace != "" {
		return namespace + "/" + name
	}
	return name
}
