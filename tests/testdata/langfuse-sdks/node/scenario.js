// What both programs say.
const image =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
export const question = 'CANARY_USER What is the weather in this place?';
export const messages = [
  { role: 'user', content: [{ type: 'text', text: question }, { type: 'image_url', image_url: { url: image } }] },
];
export const args = { city: 'CANARY_TOOL_ARGS Paris' };
const call = { id: 'call_1', type: 'function', function: { name: 'get_weather', arguments: '{}' } };
export const reply = { role: 'assistant', content: null, tool_calls: [call] };
export const result = 'CANARY_TOOL_RESULT 21 degrees';
export const answer = 'CANARY_ASSISTANT It is sunny.';
export const error = 'CANARY_ERROR The model is busy.';
export const comment = 'CANARY_COMMENT A good answer.';
export const usage = { input: 80, input_cached_tokens: 20, output: 9 };
export const metadata = { ls_provider: 'openai' };
