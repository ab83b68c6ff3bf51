// Package tests holds the black-box tests: they run bin/otelcol-genai with the
// shipped configs and see only what a user would. Run them with
// `make test-blackbox`, which builds the binary first.
//
// Attribute and metric names are spelt out here, not taken from the code under
// test, so that an accidental rename fails.
package tests
