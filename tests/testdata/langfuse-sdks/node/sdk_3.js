// langfuse 3 for Node, which speaks the batch API.
import assert from 'node:assert';
import { Langfuse } from 'langfuse';
import * as scenario from './scenario.js';

const langfuse = new Langfuse();
langfuse.on('error', console.error);
langfuse.on('warning', console.error);
assert.equal((await langfuse.api.projectsGet()).data.length, 1);
const prompt = await langfuse.getPrompt('team/greeting');

const trace = langfuse.trace({ name: 'weather_agent', input: scenario.question });
const ask = trace.generation({ name: 'ask', model: 'gpt-5-mini', input: scenario.messages, metadata: scenario.metadata, prompt });
await langfuse.flushAsync();
ask.end({ output: scenario.reply, usageDetails: scenario.usage });
ask.score({ name: 'tone', value: 'polite' });
trace.span({ name: 'get_weather', input: scenario.args }).end({ output: scenario.result });
trace.generation({ name: 'retry', model: 'gpt-5-mini' }).end({ level: 'ERROR', statusMessage: scenario.error });
await langfuse.flushAsync();
trace.score({ name: 'helpful', value: 0.5, comment: scenario.comment });
trace.score({ name: 'correct', value: 1, dataType: 'BOOLEAN' });
trace.update({ output: scenario.answer, sessionId: 'session-1', userId: 'user-1', tags: ['demo'] });
await langfuse.shutdownAsync();
