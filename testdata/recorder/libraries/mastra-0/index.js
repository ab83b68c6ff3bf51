// Mastra before 1.0, with Anthropic. It cannot share node_modules with the current one.
import { createAnthropic } from '@ai-sdk/anthropic';
import { Mastra } from '@mastra/core';
import { Agent } from '@mastra/core/agent';
import { createTool } from '@mastra/core/tools';
import { OtelExporter } from '@mastra/otel-exporter';
import { z } from 'zod';
import * as s from '../../scenario.js';

const inputSchema = z.object({ city: z.string() });
const tools = Object.fromEntries(
  s.tools.map(({ name, description, run }) => [name, createTool({ id: name, description, inputSchema, execute: run })]),
);
const model = createAnthropic({ baseURL: s.url, apiKey: s.apiKey })(s.models.anthropic);
const exporter = new OtelExporter({ provider: { custom: { endpoint: `${s.url}/v1/traces`, protocol: 'http/json' } } });
const agent = new Mastra({
  agents: { agent: new Agent({ name: 'weather_agent', instructions: s.system, model, tools }) },
  telemetry: { enabled: false },
  observability: { configs: { otel: { serviceName: 'weather-app', exporters: [exporter] } } },
}).getAgent('agent');

const options = { tracingOptions: { metadata: { sessionId: s.session, userId: s.user } } };
await agent.generate(s.prompts.tool, options);
await s.drain((await agent.stream(s.prompts.brokenTool, options)).fullStream);
await s.mayFail(() => agent.generate(s.prompts.refused, options));
// Spans reach the exporter without being awaited.
await new Promise((resolve) => setTimeout(resolve, 1000));
await exporter.shutdown();
