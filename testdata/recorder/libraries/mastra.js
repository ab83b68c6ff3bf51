// A Mastra agent. The arguments are the provider, and exporter or bridge.
import { createAnthropic } from '@ai-sdk/anthropic';
import { createOpenAI } from '@ai-sdk/openai';
import { Mastra } from '@mastra/core';
import { Agent } from '@mastra/core/agent';
import { ModelRouterEmbeddingModel } from '@mastra/core/llm';
import { createTool } from '@mastra/core/tools';
import { createStep, createWorkflow } from '@mastra/core/workflows';
import { Observability } from '@mastra/observability';
import { OtelBridge } from '@mastra/otel-bridge';
import { OtelExporter } from '@mastra/otel-exporter';
import { createVectorQueryTool } from '@mastra/rag';
import { z } from 'zod';
import { startTracing } from '../otel.js';
import * as s from '../scenario.js';

const [provider, route] = process.argv.slice(2);
const tracing = route === 'bridge' ? startTracing() : null;
const custom = { endpoint: `${s.url}/v1/traces`, protocol: 'http/json' };
const output = tracing ? { bridge: new OtelBridge() } : { exporters: [new OtelExporter({ provider: { custom } })] };

const client = { openai: createOpenAI, anthropic: createAnthropic }[provider]({ baseURL: s.url, apiKey: s.apiKey });
const inputSchema = z.object({ city: z.string() });
const tools = Object.fromEntries(
  s.tools.map(({ name, description, run }) => [name, createTool({ id: name, description, inputSchema, execute: run })]),
);
const agent = new Agent({ id: 'weather', name: 'weather_agent', instructions: s.system, model: client(s.models[provider]), tools });

const schemas = { inputSchema: z.string(), outputSchema: z.string() };
const search = createVectorQueryTool({
  indexName: 'notes',
  model: new ModelRouterEmbeddingModel({ providerId: 'openai', modelId: s.models.embedding, url: s.url, apiKey: s.apiKey }),
  vectorStore: { query: async () => [{ id: 'n1', score: 1, metadata: { text: s.embedText } }] },
});
async function execute({ inputData, tracingContext }) {
  await search.execute({ queryText: s.embedText, topK: 1 }, { tracingContext });
  return (await agent.generate(inputData, { tracingContext })).text;
}
const workflow = createWorkflow({ id: 'forecast', ...schemas }).then(createStep({ id: 'ask', ...schemas, execute })).commit();

const observability = new Observability({ configs: { otel: { serviceName: 'weather-app', ...output } } });
const mastra = new Mastra({ agents: { agent }, workflows: { workflow }, observability });

const options = { tracingOptions: { metadata: { sessionId: s.session, userId: s.user } } };
await (await mastra.getWorkflow('workflow').createRun()).start({ inputData: s.prompts.tool, ...options });
await s.drain((await agent.stream(s.prompts.brokenTool, options)).fullStream);
await s.mayFail(() => agent.generate(s.prompts.refused, options));
const content = [{ type: 'text', text: s.prompts.image }, { type: 'image', image: s.imageURL }];
await agent.generate([{ role: 'user', content }], { ...options, memory: { thread: s.session, resource: s.user } });
await observability.flush();
await observability.shutdown();
await tracing?.shutdown();
