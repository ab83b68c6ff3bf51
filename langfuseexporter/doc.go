//go:generate mdatagen metadata.yaml

// Package langfuseexporter sends spans to Langfuse as observations, so that
// each model call is billed once.
package langfuseexporter
