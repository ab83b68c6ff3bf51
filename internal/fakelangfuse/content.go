package fakelangfuse

import (
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// contentPair is one source of input and output. The server never mixes two.
type contentPair struct {
	input, output string
	// prefix is true when every key that starts so belongs to the source.
	prefix bool
	// scope limits the source to one instrumentation.
	scope string
}

// contentPairs are in the server's order. Span events rank after the scoped ones.
var contentPairs = []contentPair{
	{input: "langfuse.observation.input", output: "langfuse.observation.output"},
	{input: "ai.prompt.messages", output: "ai.response.text", scope: "ai"},
	{input: "ai.prompt", output: "ai.response.object", scope: "ai"},
	{input: "ai.toolCall.args", output: "ai.toolCall.result", scope: "ai"},
	{input: "gcp.vertex.agent.llm_request", output: "gcp.vertex.agent.llm_response"},
	{input: "prompt", output: "all_messages_events"},
	{input: "mlflow.spanInputs", output: "mlflow.spanOutputs"},
	{input: "traceloop.entity.input", output: "traceloop.entity.output"},
	{input: "input.value", output: "output.value"},
	{input: "input", output: "output"},
	{input: "tool_arguments", output: "tool_response"},
	{input: semconv.LegacyPrompt, output: semconv.LegacyCompletion, prefix: true},
	{input: "llm.input_messages", output: "llm.output_messages", prefix: true},
	{input: semconv.InputMessages, output: semconv.OutputMessages},
	{input: semconv.ToolCallArguments, output: semconv.ToolCallResult},
}

func content(span ptrace.Span, a attributes, scope string) (input, output string) {
	for i, pair := range contentPairs {
		if i > 0 && pair.scope == "" && contentPairs[i-1].scope != "" {
			if input, output = eventContent(span); input+output != "" {
				break
			}
		}
		switch {
		case pair.prefix:
			input, output = text(a.under(pair.input)), text(a.under(pair.output))
		case pair.scope == "" || pair.scope == scope:
			input, output = a.first(pair.input), a.first(pair.output)
		}
		if input+output != "" {
			break
		}
	}
	return input, output
}

func eventContent(span ptrace.Span) (input, output string) {
	for _, event := range span.Events().All() {
		a := attributes(event.Attributes().AsRaw())
		switch event.Name() {
		case semconv.EventInferenceDetails:
			return a.first(semconv.InputMessages), a.first(semconv.OutputMessages)
		case semconv.EventSystemMessage, semconv.EventUserMessage, semconv.EventAssistantMessage, semconv.EventToolMessage, semconv.EventPrompt:
			input += text(a)
		case semconv.EventChoice, semconv.EventCompletion:
			output += text(a)
		}
	}
	return input, output
}
