//go:generate mdatagen metadata.yaml

// Package genaiconsoleexporter serves a page that shows what has flowed through
// the collector in the last minutes, what the gate lets out, and what it costs.
package genaiconsoleexporter
