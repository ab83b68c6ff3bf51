package fakelangfuse

import "github.com/tidwall/gjson"

// ToolCalls names the tool calls that the server indexes. It looks in the output of
// an observation of any type: at a message, a list of them, or OpenAI's choices.
func (o *Observation) ToolCalls() (names []string) {
	if !gjson.Valid(o.Output) {
		return nil
	}
	output := gjson.Parse(o.Output)
	for _, message := range append(output.Array(), output.Get("choices.#.message").Array()...) {
		for _, path := range []string{
			"tool_calls.#.function.name", "tool_calls.#.name", "toolCalls.#.toolName", `content.#(type=="tool_use")#.name`, `content.#(type=="tool-call")#.toolName`,
		} {
			for _, name := range message.Get(path).Array() {
				names = append(names, name.Str)
			}
		}
	}
	return names
}
