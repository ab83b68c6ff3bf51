// Computes truth.json from what the mock served.
import { image, session, user } from './scenario.js';

const distinct = (values) => [...new Set(values)].sort();

function figures(calls) {
  const sum = (count) => calls.reduce((total, call) => total + (call[count] ?? 0), 0);
  return {
    model_calls: calls.length,
    failed_model_calls: calls.filter((call) => call.failed).length,
    input_tokens: sum('input'),
    output_tokens: sum('output'),
    cache_read_tokens: sum('cacheRead'),
    cache_creation_tokens: sum('cacheWrite'),
    reasoning_tokens: sum('reasoning'),
  };
}

function spansOf(requests) {
  const spans = requests.flatMap((r) => r.resourceSpans).flatMap((r) => r.scopeSpans).flatMap((s) => s.spans ?? []);
  return spans.map((span) => ({
    ...span,
    attributes: Object.fromEntries((span.attributes ?? []).map(({ key, value = {} }) => [key, Object.values(value)[0]])),
  }));
}

export function truthOf(capture, { calls, traces, logs }, packages) {
  const reported = calls.map(capture.reports ?? ((call) => call)).filter(Boolean);
  const tools = capture.noToolSpans ? [] : calls.map((call) => call.tool).filter(Boolean).filter(capture.toolHasSpan ?? Boolean);
  const spans = spansOf(traces);
  const callSpans = spans.filter(capture.isCall);
  if (callSpans.length !== reported.length) {
    console.error(`${callSpans.length} model spans for ${reported.length} calls: see isCall and reports in captures/`);
    process.exitCode = 1;
  }
  const sent = JSON.stringify([traces, logs]);
  return {
    library: packages[0],
    ...figures(reported),
    tool_calls: tools.length,
    failed_tool_calls: capture.noToolErrors ? 0 : tools.filter((tool) => tool.fails).length,
    models: distinct(reported.map((call) => call.model)),
    providers: distinct(reported.map((call) => call.provider)),
    tools: distinct(tools.map((tool) => tool.nameInSpans ?? tool.name)),
    session_id: sent.includes(session) ? session : null,
    user_id: sent.includes(user) ? user : null,
    notes: capture.notes,
    unscored: capture.unscored,
    packages,
    spans: spans.length,
    model_call_span_ids: callSpans.filter((span) => !capture.modelless?.(span)).map((span) => span.spanId),
    billed: figures(calls),
    markers: distinct(sent.match(/CANARY_[A-Z_]+/g) ?? []),
    image_base64: image,
    image_recorded: sent.includes(image),
  };
}
