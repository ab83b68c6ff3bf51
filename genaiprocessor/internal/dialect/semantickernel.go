package dialect

import (
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var semanticKernel = Dialect{
	Name:  "semantic_kernel",
	Title: "Semantic Kernel",
	Tried: OwnRecording,
	Notes: "Every kernel function counts as a tool call, prompt functions too. " +
		"Every log record of its own loggers is gated, but .NET can log a function's arguments and result at Trace level " +
		"under the name of your plugin, and those records are not recognised.",
	Scopes:  []string{"Microsoft.SemanticKernel*", "semantic_kernel", "semantic_kernel.*"},
	Markers: []string{"sk.available_functions"},
	Operations: []Operation{
		{When: named("AutoFunctionInvocationLoop"), Step: semconv.StepWrapper},
	},
	Content: []Content{
		{Key: "gen_ai.agent.invocation_input", Class: policy.Mixed, To: semconv.Input},
		{Key: "gen_ai.agent.invocation_output", Class: policy.Mixed, To: semconv.Output},
	},
	Bodies:   slices.Concat(functionLogLines, []Content{{Key: "Rendered prompt:", Class: policy.Mixed, To: semconv.Input}}),
	Metadata: []string{"sk.available_functions"},
	Events:   []Event{{Name: "gen_ai.tool.developer", Role: message.RoleSystem}},
}
