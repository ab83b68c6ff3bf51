//go:generate mdatagen metadata.yaml

// Package toolspanconnector turns GenAI spans into metrics in which each model
// call, tool call and token counts once.
package toolspanconnector
