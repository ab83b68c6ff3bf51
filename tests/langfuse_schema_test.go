package tests

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"regexp"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// laterEventTypes are missing from the spec. Their bodies are a generation's.
var laterEventTypes = regexp.MustCompile(`"type":"(agent|tool|chain|retriever|evaluator|embedding|guardrail)-create"`)

// batchSchema compiles Langfuse's spec of a batch, or skips the test without it.
func batchSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	text, err := os.ReadFile(harness.Path("..", "shared", "schemas", "langfuse-ingestion.openapi.json"))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("Langfuse's OpenAPI spec is not in ../shared/schemas")
	}
	require.NoError(t, err)
	// The spec's alternatives overlap: an integer is a number too.
	spec, err := jsonschema.UnmarshalJSON(bytes.NewReader(bytes.ReplaceAll(text, []byte(`"oneOf"`), []byte(`"anyOf"`))))
	require.NoError(t, err)

	// Two changes make it stricter than the server, which would ignore a misspelt field.
	schemas := member(spec, "components", "schemas")
	schemas["IngestionUsage"] = schemas["Usage"]
	for _, schema := range schemas {
		if body := member(schema, "properties", "body"); body != nil {
			body["unevaluatedProperties"] = false
		}
	}

	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	require.NoError(t, compiler.AddResource("spec.json", spec))
	schema, err := compiler.Compile("spec.json#/paths/~1api~1public~1ingestion/post/requestBody/content/application~1json/schema")
	require.NoError(t, err)
	return schema
}

func member(value any, path ...string) map[string]any {
	object, _ := value.(map[string]any)
	for _, key := range path {
		object, _ = object[key].(map[string]any)
	}
	return object
}

func assertBatchesFollowTheSpec(t *testing.T, server *fakelangfuse.Server) {
	t.Helper()
	schema := batchSchema(t)
	validate := func(body []byte) error {
		batch, err := jsonschema.UnmarshalJSON(bytes.NewReader(laterEventTypes.ReplaceAll(body, []byte(`"type":"generation-create"`))))
		require.NoError(t, err)
		return schema.Validate(batch)
	}
	batches := 0
	for _, request := range server.Requests() {
		if request.Path == fakelangfuse.IngestionPath {
			batches++
			require.NoError(t, validate(request.Body))
			require.Error(t, validate(bytes.ReplaceAll(request.Body, []byte(`"body":{`), []byte(`"body":{"misspelt":1,`))))
		}
	}
	assert.NotZero(t, batches)
}
