// What the files in captures/ describe a capture with. Each file exports `captures`, by folder name:
//   language     names a file in runners/; javascript by default
//   script       what the runner starts, with args and env
//   packages     go into truth.json with their versions, the instrumentation first
//   delegation   changes the scenario's tool that runs a sub-agent: name, nameInSpans, arguments
//   serves       gives changes to a call before the mock answers it: text, tool, toolUseInput
//   omits        picks spans, as OTLP/JSON, that are too many to save; say so in notes
//   isCall       picks the one span of each model call
//   reports      gives what the spans hold of a served call, or null for no span; all of it by default
//   noToolSpans  says that tools get no span
//   noToolErrors says that a tool's span shows no sign of its failure
//   toolHasSpan  picks the tools that get one; all by default
//   unscored     names figures of truth.json that the spans give wrongly
//   modelless    picks the calls whose span names no model, which model_call_span_ids leaves out
//   notes        go into truth.json
export const has = (key, ...values) => (span) => values.includes(span.attributes[key]);
export const operation = has('gen_ai.operation.name', 'chat', 'embeddings', 'generate_content');
export const openInferenceCall = has('openinference.span.kind', 'LLM', 'EMBEDDING');

export const failed = (span) => span.status?.code === 2;

export const withoutCache = { cacheRead: 0, cacheWrite: 0 };
export const withoutReasoning = (call) => ({ ...call, reasoning: 0 });

// oneCallPerLoop adds each call that asks for a tool to the call that follows it.
export function oneCallPerLoop(call, i, calls) {
  if (call.tool) return null;
  const asked = calls[i - 1]?.tool ? calls[i - 1] : {};
  const sum = (count) => [count, (call[count] ?? 0) + (asked[count] ?? 0)];
  return { ...call, ...Object.fromEntries(['input', 'output', 'cacheRead', 'cacheWrite', 'reasoning'].map(sum)) };
}
