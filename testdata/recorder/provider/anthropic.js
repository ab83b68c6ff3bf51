import { reasoning } from '../scenario.js';

// Anthropic's input count leaves the cache out.
export function messages(call) {
  const usage = {
    input_tokens: call.input - call.cacheRead - call.cacheWrite,
    cache_read_input_tokens: call.cacheRead,
    cache_creation_input_tokens: call.cacheWrite,
    output_tokens: call.output,
  };
  const content = call.tool
    ? [{ type: 'tool_use', id: `toolu_${call.n}`, name: call.tool.name, input: call.tool.arguments }]
    : [{ type: 'thinking', thinking: reasoning, signature: 'c2ln' }, { type: 'text', text: call.text }];
  const stop = { stop_reason: call.tool ? 'tool_use' : 'end_turn', stop_sequence: null };
  const body = { id: `msg_${call.n}`, type: 'message', role: 'assistant', model: `${call.model}-20250929`, content, ...stop, usage };
  const events = [
    { type: 'message_start', message: { ...body, content: [], stop_reason: null, usage: { ...usage, output_tokens: 1 } } },
    ...content.flatMap(blockEvents),
    // The counts are cumulative, so the input appears a second time.
    { type: 'message_delta', delta: stop, usage },
    { type: 'message_stop' },
  ];
  return { body, events };
}

function blockEvents(block, index) {
  const [empty, ...deltas] = {
    text: [{ text: '' }, { type: 'text_delta', text: block.text }],
    tool_use: [{ input: {} }, { type: 'input_json_delta', partial_json: JSON.stringify(block.input) }],
    thinking: [
      { thinking: '', signature: '' },
      { type: 'thinking_delta', thinking: block.thinking },
      { type: 'signature_delta', signature: block.signature },
    ],
  }[block.type];
  return [
    { type: 'content_block_start', index, content_block: { ...block, ...empty } },
    ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
    { type: 'content_block_stop', index },
  ];
}
