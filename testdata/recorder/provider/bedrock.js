import zlib from 'node:zlib';
import { reasoning } from '../scenario.js';

// Converse's input count leaves the cache out, and its total has it.
export function converse(call) {
  const usage = {
    inputTokens: call.input - call.cacheRead - call.cacheWrite,
    cacheReadInputTokens: call.cacheRead,
    cacheWriteInputTokens: call.cacheWrite,
    outputTokens: call.output,
    totalTokens: call.input + call.output,
  };
  const content = call.tool
    ? [{ toolUse: { toolUseId: `tooluse_${call.n}`, name: call.tool.name, input: call.tool.arguments } }]
    : [{ reasoningContent: { reasoningText: { text: reasoning, signature: 'c2ln' } } }, { text: call.text }];
  const stopReason = call.tool ? 'tool_use' : 'end_turn';
  const metrics = { latencyMs: 5 };
  const events = [
    ['messageStart', { role: 'assistant' }],
    ...content.flatMap(blockEvents),
    ['messageStop', { stopReason }],
    ['metadata', { usage, metrics }],
  ];
  return { body: { output: { message: { role: 'assistant', content } }, stopReason, usage, metrics }, frames: events.map(frame) };
}

function blockEvents({ text, toolUse, reasoningContent }, contentBlockIndex) {
  const event = (type, rest) => [type, { contentBlockIndex, ...rest }];
  const delta = (change) => event('contentBlockDelta', { delta: change });
  const stop = event('contentBlockStop');
  if (text) return [delta({ text }), stop];
  if (reasoningContent) {
    return [...Object.entries(reasoningContent.reasoningText).map(([key, value]) => delta({ reasoningContent: { [key]: value } })), stop];
  }
  const { input, ...named } = toolUse;
  return [event('contentBlockStart', { start: { toolUse: named } }), delta({ toolUse: { input: JSON.stringify(input) } }), stop];
}

function bigEndian(number, length) {
  const bytes = Buffer.alloc(length);
  bytes.writeUIntBE(number, 0, length);
  return bytes;
}

function withChecksum(...parts) {
  const bytes = Buffer.concat(parts);
  return Buffer.concat([bytes, bigEndian(zlib.crc32(bytes), 4)]);
}

// frame writes one event in AWS's binary event stream format.
function frame([type, event]) {
  const stringType = 7;
  const header = ([name, value]) => [Buffer.of(name.length), Buffer.from(name), Buffer.of(stringType), bigEndian(value.length, 2), Buffer.from(value)];
  const headers = Buffer.concat(Object.entries({ ':message-type': 'event', ':event-type': type, ':content-type': 'application/json' }).flatMap(header));
  const payload = Buffer.from(JSON.stringify(event));
  const lengthsAndChecksums = 16;
  const prelude = withChecksum(bigEndian(lengthsAndChecksums + headers.length + payload.length, 4), bigEndian(headers.length, 4));
  return withChecksum(prelude, headers, payload);
}

export const refusal = (message) => ({ headers: { 'x-amzn-errortype': 'ValidationException' }, body: { message } });
