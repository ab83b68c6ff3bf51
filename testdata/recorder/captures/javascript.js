// JavaScript libraries. Their packages are folders under node_modules.
import { has, oneCallPerLoop, openInferenceCall, operation, withoutCache } from '../describe.js';

const genkit = (provider, plugin, rest) => ({
  script: 'genkit',
  args: [provider],
  packages: ['genkit', `@genkit-ai/${plugin}`],
  isCall: has('genkit:metadata:subtype', 'model', 'embedder'),
  ...rest,
});
const mastra = (provider, route, rest) => ({
  script: 'mastra',
  args: [provider, route],
  packages: [`@mastra/otel-${route}`, '@mastra/core', '@mastra/observability', '@mastra/rag', `@ai-sdk/${provider}`],
  isCall: operation,
  ...rest,
});
const vercel = (major, rest) => ({
  script: 'vercel',
  args: [String(major)],
  packages: [`ai-${major}`, `ai-${major}-anthropic`],
  isCall: (span) => /\.do(Generate|Stream)$/.test(span.name),
  ...rest,
});
const langchain = (tracer, library, rest) => ({
  script: 'langchain',
  args: [tracer],
  packages: [library, '@langchain/core', '@langchain/anthropic'],
  ...rest,
});
const anthropic = (instrumentation, library, rest) => ({
  script: 'anthropic',
  args: [instrumentation],
  packages: [library, '@anthropic-ai/sdk'],
  noToolSpans: true,
  ...rest,
});

export const captures = {
  'genkit-openai': genkit('openai', 'compat-oai', {
    reports: (call) => (call.embeddings ? { ...call, input: 0 } : call),
    notes: 'Usage is inside genkit:output, with cache and reasoning only in the raw response. Embeddings have none.',
  }),
  'genkit-anthropic': genkit('anthropic', 'anthropic', {
    notes: "inputTokens EXCLUDES cache. The logs are the Google Cloud plugin's, one for each part of a message.",
  }),
  'genkit-gemini': genkit('gemini', 'google-genai', { notes: 'outputTokens EXCLUDES thoughtsTokens.' }),
  'mastra-openai': mastra('openai', 'exporter', {
    notes: 'Each model_inference span is a chat. The log record of a failed tool holds the instructions.',
  }),
  'mastra-anthropic': mastra('anthropic', 'bridge', {
    reports: oneCallPerLoop,
    notes: 'The bridge uses an older exporter, where model_generation is the chat and sums a whole tool loop. Input includes cache.',
  }),
  'mastra-0-anthropic': {
    script: 'mastra-0/index',
    packages: ['@mastra/otel-exporter', '@mastra/core', '@ai-sdk/anthropic'],
    isCall: operation,
    reports(...served) {
      const call = oneCallPerLoop(...served);
      return call && { ...call, input: call.input - call.cacheWrite, cacheWrite: 0 };
    },
    notes: 'One chat span sums a whole tool loop. Input EXCLUDES cache, and cache creation is lost. The failed call has the status OK.',
  },
  'vercel-ai-v4-anthropic': vercel(4, { notes: 'Input EXCLUDES cache, which is only in ai.response.providerMetadata.' }),
  'vercel-ai-v5-anthropic': vercel(5, { notes: 'Input EXCLUDES cache. Cache creation is only in ai.response.providerMetadata.' }),
  'vercel-ai-v6-anthropic': vercel(6, { notes: 'Input includes cache, under the same keys as in version 5.' }),
  'vercel-ai-v7-anthropic': vercel(7, {
    packages: ['ai', '@ai-sdk/otel', '@ai-sdk/anthropic'],
    isCall: operation,
    notes: 'Input includes cache. invoke_agent repeats usage.',
  }),
  'openinference-anthropic': anthropic('openinference', '@arizeai/openinference-instrumentation-anthropic', {
    isCall: openInferenceCall,
    notes: 'Input includes cache.',
  }),
  'openinference-langchain-anthropic': langchain('openinference', '@arizeai/openinference-instrumentation-langchain', {
    isCall: openInferenceCall,
    notes: 'Input includes cache. Cache creation is only in output.value, and the user only in metadata.',
  }),
  'traceloop-langchain-anthropic': langchain('traceloop', '@traceloop/instrumentation-langchain', {
    isCall: operation,
    reports: (call) => ({ ...call, ...withoutCache, input: call.stream ? call.input : call.input - call.cacheRead - call.cacheWrite || 0 }),
    notes: 'No cache counts. Input EXCLUDES cache unless the call streams. Tool spans are named after the class.',
  }),
  'stacked-traceloop-langchain-anthropic': langchain('traceloop', '@traceloop/instrumentation-langchain', {
    args: ['traceloop', 'stacked'],
    isCall: (span) => operation(span) && span.name.startsWith('chat'),
    notes: "Two sibling spans for each call. Only the Anthropic SDK's input always includes cache.",
  }),
  'langfuse-langchain-anthropic': langchain('langfuse', '@langfuse/langchain', {
    isCall: has('langfuse.observation.type', 'generation'),
    notes: 'In usage_details, input EXCLUDES input_cache_read and input_cache_creation.',
  }),
  'langsmith-anthropic': anthropic('langsmith', 'langsmith', {
    isCall: has('langsmith.span.kind', 'llm'),
    reports: (call) => (call.stream ? null : call),
    notes:
      'The streamed call has no span. The failed one has an exception event and the status OK. ' +
      'Input includes cache, and cache creation is ephemeral_5m_input_tokens.',
  }),
  'openlit-anthropic': anthropic('openlit', 'openlit', {
    isCall: operation,
    reports: (call) => (call.stream ? { ...call, output: call.output + 1 } : call),
    notes: "Input EXCLUDES cache. A stream's output count adds the one token of message_start to the final count.",
  }),
};
