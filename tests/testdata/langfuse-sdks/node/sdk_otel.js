// @langfuse/otel and its sibling packages, which speak OTLP.
import assert from 'node:assert';
import { LangfuseClient } from '@langfuse/client';
import { LangfuseSpanProcessor } from '@langfuse/otel';
import { propagateAttributes, startActiveObservation, startObservation } from '@langfuse/tracing';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import * as scenario from './scenario.js';

const provider = new NodeTracerProvider({ spanProcessors: [new LangfuseSpanProcessor()] });
provider.register();
const langfuse = new LangfuseClient();
assert.equal((await langfuse.api.projects.get()).data.length, 1);
const prompt = await langfuse.prompt.get('team/greeting');

startActiveObservation('weather_agent', (root) =>
  propagateAttributes({ sessionId: 'session-1', userId: 'user-1', tags: ['demo'] }, () => {
    const call = { model: 'gpt-5-mini', input: scenario.messages, metadata: scenario.metadata, prompt };
    const ask = startObservation('ask', call, { asType: 'generation' });
    ask.update({ output: scenario.reply, usageDetails: scenario.usage }).end();
    langfuse.score.observation(ask, { name: 'tone', value: 'polite' });
    startObservation('get_weather', { input: scenario.args, output: scenario.result }, { asType: 'tool' }).end();
    startObservation('retry', { model: 'gpt-5-mini', level: 'ERROR', statusMessage: scenario.error }, { asType: 'generation' }).end();
    root.update({ input: scenario.question, output: scenario.answer });
    langfuse.score.trace(root, { name: 'helpful', value: 0.5, comment: scenario.comment });
    langfuse.score.trace(root, { name: 'correct', value: 1, dataType: 'BOOLEAN' });
  }),
);
await provider.shutdown();
await langfuse.shutdown();
