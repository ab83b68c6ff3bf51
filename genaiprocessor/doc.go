//go:generate mdatagen metadata.yaml

// Package genaiprocessor turns every dialect of GenAI telemetry into the
// current conventions, and lets no content through unless told to.
package genaiprocessor
