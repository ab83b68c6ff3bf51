// LangChain with Anthropic. The first argument names what traces it. With a second,
// the Anthropic SDK's own tracing stays on, below one span of the application.
import { ChatAnthropic } from '@langchain/anthropic';
import * as callbackManagerModule from '@langchain/core/callbacks/manager';
import { awaitAllCallbacks } from '@langchain/core/callbacks/promises';
import { RunnableLambda } from '@langchain/core/runnables';
import { tool } from '@langchain/core/tools';
import { trace } from '@opentelemetry/api';
import { startTracing } from '../otel.js';
import * as s from '../scenario.js';

const tracers = {
  async openinference() {
    const { LangChainInstrumentation } = await import('@arizeai/openinference-instrumentation-langchain');
    const tracing = startTracing();
    new LangChainInstrumentation().manuallyInstrument(callbackManagerModule);
    return { tracing };
  },
  async traceloop() {
    const { LangChainInstrumentation } = await import('@traceloop/instrumentation-langchain');
    const tracing = startTracing();
    new LangChainInstrumentation().manuallyInstrument({ callbackManagerModule });
    return { tracing };
  },
  async langfuse() {
    const { CallbackHandler } = await import('@langfuse/langchain');
    return { tracing: startTracing(), callbacks: [new CallbackHandler({ sessionId: s.session, userId: s.user })] };
  },
};
const [tracer, stacked] = process.argv.slice(2);
const { tracing, callbacks } = await tracers[tracer]();

const config = { callbacks, metadata: { session_id: s.session, user_id: s.user } };
const clientOptions = stacked ? {} : { openTelemetry: false };
const model = new ChatAnthropic({ model: s.models.anthropic, apiKey: s.apiKey, anthropicApiUrl: s.url, clientOptions });
const tools = s.tools.map(({ name, description, run }) => tool(run, { name, description, schema: s.toolSchema }));
const ask = (prompt) => [['system', s.system], ['human', prompt]];

const agent = RunnableLambda.from(async (prompt, inner) => {
  const reply = await model.bindTools(tools).invoke(ask(prompt), inner);
  const [call] = reply.tool_calls;
  const result = await tools.find(({ name }) => name === call.name).invoke(call, inner);
  return (await model.invoke([...ask(prompt), reply, result], inner)).text;
}).withConfig({ runName: 'weather_agent' });

async function play(span) {
  await agent.invoke(s.prompts.tool, config);
  await s.mayFail(() => agent.invoke(s.prompts.brokenTool, config));
  await s.drain(await model.stream(ask(s.prompts.stream), config));
  await s.mayFail(() => model.invoke(ask(s.prompts.refused), config));
  await awaitAllCallbacks();
  span?.end();
}
await (stacked ? trace.getTracer('weather-app').startActiveSpan('request', play) : play());
await tracing.shutdown();
