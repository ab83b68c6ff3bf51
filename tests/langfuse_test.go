package tests

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
)

// langfuseEnv points the shipped configs at a fake.
func langfuseEnv(server *fakelangfuse.Server) []string {
	return []string{
		"LANGFUSE_BASE_URL=" + server.URL,
		"LANGFUSE_PUBLIC_KEY=" + fakelangfuse.PublicKey,
		"LANGFUSE_SECRET_KEY=" + fakelangfuse.SecretKey,
	}
}

// assertNotSent searches the raw requests, so that it also finds what Langfuse would ignore.
func assertNotSent(t *testing.T, server *fakelangfuse.Server, needles ...string) {
	t.Helper()
	require.NotEmpty(t, server.Requests())
	for _, request := range server.Requests() {
		for _, needle := range needles {
			assert.Falsef(t, bytes.Contains(request.Body, []byte(needle)), "%q reached Langfuse", needle)
		}
	}
}
