// A Genkit flow and agent. The argument is the provider.
import { createRequire } from 'node:module';
import { anthropic } from '@genkit-ai/anthropic';
import { openAI } from '@genkit-ai/compat-oai/openai';
import { googleAI } from '@genkit-ai/google-genai';
import { genkit, z } from 'genkit/beta';
import { logger } from 'genkit/logging';
import { disableGenkitOTelInitialization } from 'genkit/tracing';
import { startLogging, startTracing } from '../otel.js';
import * as s from '../scenario.js';

// The Google Cloud plugin logs each span's content. Only the modules that write
// those logs are loaded: the plugin itself would look for a cloud.
const require = createRequire(import.meta.url);
const writer = (name) => Object.values(require(`../node_modules/@genkit-ai/google-cloud/lib/telemetry/${name}.js`))[0];
const contentLogs = {
  onEnd(span) {
    const subtype = span.attributes['genkit:metadata:subtype'];
    const name = span.attributes['genkit:isRoot'] ? 'feature' : { model: 'generate', tool: 'action' }[subtype];
    for (const each of ['path', name].filter(Boolean)) writer(each).tick(span, true, 'demo');
  },
  onStart() {},
  async forceFlush() {},
  async shutdown() {},
};
logger.init({ level: 'info', info() {}, warn() {}, error() {} });

disableGenkitOTelInitialization();
const provider = process.argv[2];
const tracing = provider === 'anthropic' ? startTracing(contentLogs) : startTracing();
const logging = startLogging();

Object.assign(process.env, { OPENAI_BASE_URL: s.url, ANTHROPIC_BASE_URL: s.url });
const plugin = { openai: openAI, anthropic, gemini: googleAI }[provider];
const ai = genkit({ plugins: [plugin({ apiKey: s.apiKey, baseUrl: s.url })], model: plugin.model(s.models[provider]) });

const inputSchema = z.object({ city: z.string() });
const tools = s.tools.map(({ name, description, run }) => ai.defineTool({ name, description, inputSchema }, run));
const flow = ai.defineFlow('forecast', async (prompt) => (await ai.generate({ system: s.system, prompt, tools })).text);
const agent = ai.defineAgent({ name: 'weather_agent', system: s.system });
const options = { context: { auth: { uid: s.user }, userId: s.user } };

await flow(s.prompts.tool, options);
await s.mayFail(() => flow(s.prompts.brokenTool, options));
await s.mayFail(() => ai.generate(s.prompts.refused));
await s.drain(ai.generateStream([{ text: s.prompts.image }, { media: { url: s.imageURL, contentType: 'image/png' } }]).stream);
await agent.chat({ state: { sessionId: s.session } }).send(s.prompts.stream);
if (provider === 'openai') await ai.embed({ embedder: openAI.embedder(s.models.embedding), content: s.embedText });
await Promise.all([tracing.shutdown(), logging.shutdown()]);
