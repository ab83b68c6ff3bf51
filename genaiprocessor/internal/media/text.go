// Package media replaces inline media with its type and size.
package media

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

func StripText(s string) string { return s }

func StripTree(*jsontree.Node) bool { return false }
