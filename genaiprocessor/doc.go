//go:generate mdatagen metadata.yaml
//go:generate go run ./internal/dialectpage ../docs/dialect-tables.md
//go:generate go run ./internal/librarypage ../testdata ../docs/libraries.md

// Package genaiprocessor turns every dialect of GenAI telemetry into the
// current conventions, and lets no content through unless told to.
package genaiprocessor
