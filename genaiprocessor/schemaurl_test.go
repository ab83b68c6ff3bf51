package genaiprocessor

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyLatestNamesDropAnOlderSchema(t *testing.T) {
	const schema = "https://opentelemetry.io/schemas/1.26.0"
	traces := tracesOf(t, spanSpec{attrs: chat(nil)}, spanSpec{trace: 2, scope: "http"})
	for _, resource := range traces.ResourceSpans().All() {
		resource.ScopeSpans().At(0).SetSchemaUrl(schema)
	}
	for config, want := range map[string][]string{latest: {"", schema}, closed: {schema, schema}} {
		var got []string
		for _, resource := range start(t, config).send(traces).ResourceSpans().All() {
			got = append(got, resource.ScopeSpans().At(0).SchemaUrl())
		}
		assert.Equal(t, want, got, config)
	}
}
