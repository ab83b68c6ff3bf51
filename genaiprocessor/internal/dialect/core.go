package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// coreContent lists the keys of the core conventions that hold content on a
// GenAI record. What a tool runs or fetches is one of its arguments.
var coreContent = slices.Concat(
	classed(policy.Errors, semconv.ErrorText...),
	func() []Content {
		rows := classed(policy.ToolArguments, semconv.Invocation...)
		for i := range rows {
			rows[i].ToolOnly = true
		}
		return rows
	}(),
)

// coreMetadata lists the keys of the core conventions that are safe to keep,
// even where a value does not look like an identifier.
var coreMetadata = slices.Concat(semconv.Plumbing, []string{semconv.UserEmail, semconv.EventName})
