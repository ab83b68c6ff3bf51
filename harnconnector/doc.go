//go:generate mdatagen metadata.yaml

// Package harnconnector turns the tool-call records that Harn prints to stderr
// into execute_tool spans.
package harnconnector
