package genaispan

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// MaxNameBytes bounds a name that is kept between requests.
const MaxNameBytes = 256

// Job names a resource's service as Prometheus does: namespace/name, or the name alone.
func Job(resource pcommon.Resource) string {
	read := func(key string) string { return Clip(TextOf(resource.Attributes(), key), MaxNameBytes) }
	name := cmp.Or(read(semconv.ServiceName), semconv.UnknownService)
	if namespace := read(semconv.ServiceNamespace); namespace != "" {
		return namespace + "/" + name
	}
	return name
}
