import { reasoning, vector } from '../scenario.js';

const created = 1750000000;
const args = (call) => JSON.stringify(call.tool?.arguments);

function usage(call, input, output) {
  return {
    [input]: call.input,
    [output]: call.output,
    total_tokens: call.input + call.output,
    [`${input}_details`]: { cached_tokens: call.cacheRead },
    [`${output}_details`]: { reasoning_tokens: call.reasoning },
  };
}

export function chat(call, request) {
  const toolCall = { index: 0, id: `call_${call.n}`, type: 'function', function: { name: call.tool?.name, arguments: args(call) } };
  const message = { role: 'assistant', ...(call.tool ? { content: null, tool_calls: [toolCall] } : { content: call.text }) };
  const finish_reason = call.tool ? 'tool_calls' : 'stop';
  const counts = usage(call, 'prompt_tokens', 'completion_tokens');
  const head = { id: `chatcmpl-${call.n}`, created, model: `${call.model}-2025-08-07` };
  const chunk = (rest) => ({ ...head, object: 'chat.completion.chunk', ...rest });
  return {
    body: { ...head, object: 'chat.completion', choices: [{ index: 0, message, finish_reason }], usage: counts },
    events: [
      chunk({ choices: [{ index: 0, delta: message, finish_reason: null }] }),
      chunk({ choices: [{ index: 0, delta: {}, finish_reason }] }),
      ...(request.stream_options?.include_usage ? [chunk({ choices: [], usage: counts })] : []),
      '[DONE]',
    ],
  };
}

export function responses(call, request) {
  const done = { status: 'completed' };
  const output = call.tool
    ? [{ type: 'function_call', id: `fc_${call.n}`, call_id: `call_${call.n}`, name: call.tool.name, arguments: args(call), ...done }]
    : [
        { type: 'reasoning', id: `rs_${call.n}`, summary: [{ type: 'summary_text', text: reasoning }] },
        { type: 'message', id: `msg_${call.n}`, role: 'assistant', content: [{ type: 'output_text', text: call.text, annotations: [] }], ...done },
      ];
  const head = { id: `resp_${call.n}`, object: 'response', created_at: created, model: `${call.model}-2025-08-07` };
  const body = { ...head, ...done, instructions: request.instructions, tools: request.tools, output, usage: usage(call, 'input_tokens', 'output_tokens') };
  const events = [
    { type: 'response.created', response: { ...head, status: 'in_progress', output: [] } },
    ...output.flatMap((item, index) => itemEvents(call, item, index)),
    { type: 'response.completed', response: body },
  ];
  return { body, events };
}

function itemEvents(call, item, output_index) {
  const delta = {
    function_call: { type: 'response.function_call_arguments.delta', delta: args(call) },
    reasoning: { type: 'response.reasoning_summary_text.delta', summary_index: 0, delta: reasoning },
    message: { type: 'response.output_text.delta', content_index: 0, delta: call.text },
  }[item.type];
  return [
    { type: 'response.output_item.added', output_index, item },
    { ...delta, output_index, item_id: item.id },
    { type: 'response.output_item.done', output_index, item },
  ];
}

export function embeddings(call, request) {
  const embedding = request.encoding_format === 'base64' ? Buffer.from(new Float32Array(vector).buffer).toString('base64') : vector;
  const data = [{ object: 'embedding', index: 0, embedding }];
  return { body: { object: 'list', model: call.model, data, usage: { prompt_tokens: call.input, total_tokens: call.input } } };
}
