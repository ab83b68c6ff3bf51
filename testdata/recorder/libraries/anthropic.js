// The Anthropic SDK. The argument names what instruments it.
import Anthropic from '@anthropic-ai/sdk';
import { trace } from '@opentelemetry/api';
import { logs } from '@opentelemetry/api-logs';
import { startTracing } from '../otel.js';
import * as s from '../scenario.js';

let client = new Anthropic({ baseURL: s.url, apiKey: s.apiKey, openTelemetry: false });

// Each returns what flushes it.
const instrumentations = {
  async openinference() {
    const { AnthropicInstrumentation } = await import('@arizeai/openinference-instrumentation-anthropic');
    const tracing = startTracing();
    new AnthropicInstrumentation().manuallyInstrument(Anthropic);
    return () => tracing.shutdown();
  },
  async langsmith() {
    Object.assign(process.env, { LANGSMITH_TRACING: 'true', LANGSMITH_TRACING_MODE: 'otel', LANGSMITH_ENDPOINT: s.url });
    const { Client } = await import('langsmith');
    const { initializeOTEL } = await import('langsmith/experimental/otel/setup');
    const { wrapAnthropic } = await import('langsmith/wrappers/anthropic');
    const tracing = startTracing();
    initializeOTEL({ globalTracerProvider: tracing, skipGlobalContextManagerSetup: true, exporterConfig: { url: s.url, apiKey: s.apiKey } });
    const langsmith = new Client();
    client = wrapAnthropic(client, { client: langsmith, metadata: { session_id: s.session, user_id: s.user } });
    return () => langsmith.awaitPendingTraceBatches().then(() => tracing.shutdown());
  },
  async openlit() {
    const { Openlit } = await import('openlit');
    // Given no prices, it would download them.
    Openlit.init({ otlpEndpoint: s.url, pricingJson: {}, disableMetrics: true, instrumentations: { anthropic: { Anthropic } } });
    return () => Promise.all([trace.getTracerProvider().getDelegate().forceFlush(), logs.getLoggerProvider().forceFlush?.()]);
  },
};
const flush = await instrumentations[process.argv[2]]();

const tools = s.tools.map(({ name, description }) => ({ name, description, input_schema: s.toolSchema }));
const user = (content) => ({ role: 'user', content });
const create = (messages, rest) =>
  client.messages.create({ model: s.models.anthropic, max_tokens: 1024, system: s.system, messages, ...rest });

const { content } = await create([user(s.prompts.tool)], { tools });
const result = { type: 'tool_result', tool_use_id: content[0].id, content: JSON.stringify(await s.tools[0].run()) };
await create([user(s.prompts.tool), { role: 'assistant', content }, user([result])], { tools });
await s.drain(await create([user(s.prompts.stream)], { stream: true }));
const source = { type: 'base64', media_type: 'image/png', data: s.image };
await create([user([{ type: 'text', text: s.prompts.image }, { type: 'image', source }])]);
await s.mayFail(() => create([user(s.prompts.refused)]));
await flush();
