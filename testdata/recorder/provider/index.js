// A mock of the providers' APIs. What it serves is the truth of a capture.
import { answer, delegation, prompts, toolArguments, tools } from '../scenario.js';
import * as anthropic from './anthropic.js';
import * as bedrock from './bedrock.js';
import * as gemini from './gemini.js';
import * as openai from './openai.js';

// A route is a path, its provider, its answer and, where it differs from usualRefusal, its error.
const routes = [
  [/\/chat\/completions$/, 'openai', openai.chat],
  [/\/responses$/, 'openai', openai.responses],
  [/\/embeddings$/, 'openai', openai.embeddings],
  [/\/messages$/, 'anthropic', anthropic.messages],
  [/:(streamG|g)enerateContent$/, 'gcp.gemini', gemini.generate, gemini.refusal],
  [/\/converse(-stream)?$/, 'aws.bedrock', bedrock.converse, bedrock.refusal],
];
const usualRefusal = (message) => ({ body: { type: 'error', error: { type: 'invalid_request_error', message } } });

// The cache is smaller than the rest of the input, and reasoning smaller than
// the rest of the output, so that size alone never shows what a count includes.
function usage(provider, api, n) {
  const none = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0, reasoning: 0 };
  if (api === openai.embeddings) return { ...none, input: 10 + n };
  const counts = { ...none, input: 1000 + 37 * n, output: 100 + 7 * n, cacheRead: 200 + 11 * n };
  return ['anthropic', 'aws.bedrock'].includes(provider) ? { ...counts, cacheWrite: 50 + 3 * n } : { ...counts, reasoning: 20 + n };
}

// intent finds the scenario's newest prompt in a request, whatever text a framework has put around it.
// The prompt's tool is asked for if it is on offer, and until the conversation shows the call.
function intent(request, delegate) {
  const conversation = JSON.stringify(request.messages ?? request.contents ?? request.input);
  const position = (prompt) => conversation.lastIndexOf(prompt);
  const [prompt] = Object.values(prompts).filter((each) => position(each) >= 0).sort((a, b) => position(b) - position(a));
  const tool = [...tools, { ...delegation, ...delegate }].find((each) => each.prompt === prompt);
  const due = tool && JSON.stringify(request).includes(tool.name) && !conversation.includes('CANARY_TOOL_ARGS', position(prompt));
  return { prompt, tool: due ? { arguments: toolArguments, ...tool } : undefined };
}

// serve answers one request of a capture, and adds it to calls.
export function serve(capture, path, request, response, calls) {
  const [, provider, api, refusal = usualRefusal] = routes.find(([pattern]) => pattern.test(path)) ?? [];
  if (!api) throw new Error(`the mock has no ${path}`);
  const n = calls.length + 1;
  const call = {
    n,
    provider,
    model: request.model ?? decodeURIComponent(path.match(/models?\/(.*)[:/]/)[1]),
    stream: Boolean(request.stream) || /[:-]stream/.test(path),
    embeddings: api === openai.embeddings,
    responsesAPI: api === openai.responses,
    ...intent(request, capture.delegation),
  };
  const rateLimited = call.prompt === prompts.retried && !calls.some((earlier) => earlier.prompt === call.prompt);
  call.failed = rateLimited || call.prompt === prompts.refused;
  calls.push(call);
  if (call.failed) {
    const { headers, body } = refusal(`CANARY_ERROR Cannot answer "${call.prompt}"`);
    response.writeHead(rateLimited ? 429 : 400, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
    return;
  }
  Object.assign(call, usage(provider, api, n), { text: answer });
  Object.assign(call, capture.serves?.(call, request));
  const { body, events, frames } = api(call, request);
  if (!call.stream) {
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    return;
  }
  if (frames) {
    response.writeHead(200, { 'content-type': 'application/vnd.amazon.eventstream' }).end(Buffer.concat(frames));
    return;
  }
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  for (const event of events) {
    if (event.type) response.write(`event: ${event.type}\n`);
    response.write(`data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`);
  }
  response.end();
}
