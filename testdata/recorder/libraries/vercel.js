// Vercel AI SDK with Anthropic. The argument is the major version.
import { startTracing } from '../otel.js';
import * as s from '../scenario.js';

const major = Number(process.argv[2]);
const ai = await import(major === 7 ? 'ai' : `ai-${major}`);
const { createAnthropic } = await import(major === 7 ? '@ai-sdk/anthropic' : `ai-${major}-anthropic`);
const tracing = startTracing();
if (major === 7) {
  const { OpenTelemetry } = await import('@ai-sdk/otel');
  ai.registerTelemetry(new OpenTelemetry());
}

const schema = ai.jsonSchema(s.toolSchema);
const options = {
  model: createAnthropic({ baseURL: s.url, apiKey: s.apiKey })(s.models.anthropic),
  system: s.system,
  experimental_telemetry: { isEnabled: true, functionId: 'weather_agent', metadata: { sessionId: s.session, userId: s.user } },
};
const withTools = {
  ...options,
  tools: Object.fromEntries(
    s.tools.map(({ name, description, run }) => [name, { description, execute: run, [major === 4 ? 'parameters' : 'inputSchema']: schema }]),
  ),
  ...(major === 4 ? { maxSteps: 2 } : { stopWhen: ai.stepCountIs(2) }),
};

await s.mayFail(() => ai.generateText({ ...withTools, prompt: s.prompts.brokenTool }));
await s.drain(ai.streamText({ ...withTools, prompt: s.prompts.tool }).fullStream);
await s.mayFail(() => ai.generateText({ ...options, prompt: s.prompts.refused }));
await tracing.shutdown();
