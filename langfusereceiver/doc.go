//go:generate mdatagen metadata.yaml

// Package langfusereceiver takes what Langfuse's SDKs send, as spans and
// evaluation results, so that only an application's Langfuse URL need change.
package langfusereceiver
