// Package soak runs the shipped Langfuse pipeline for a long time against a
// server that keeps failing. It is skipped unless -duration is given; see
// `make soak` and `make test-race`.
package soak
