//go:generate mdatagen metadata.yaml

// Package logspanconnector makes spans from the log records in which coding agents
// and the conventions' inference event report model and tool calls.
package logspanconnector
