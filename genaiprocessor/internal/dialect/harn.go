package dialect

import "github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"

// harn has no operations or mappings: the harn connector writes the conventions.
var harn = Dialect{
	Name:       "harn",
	Title:      "Harn",
	Notes:      "The harn connector makes these spans from Harn's log lines, already in the conventions. harn.args_hash is an unsalted digest of the arguments.",
	Markers:    []string{"harn.args_hash"},
	Namespaces: []string{"harn.*"},
	Content: append(classed(policy.Errors, "harn.event.error"),
		// An idempotency key is made from the arguments.
		classed(policy.ToolArguments, "harn.layer.key")...),
	Metadata: []string{
		"harn.args_hash", "harn.executor", "harn.mcp_server", "harn.iteration", "harn.status",
		"harn.rendered_result_size", "harn.trace_id", "harn.parent_span_id",
	},
	Caller: []string{"harn.mode", "harn.event.category"},
}
