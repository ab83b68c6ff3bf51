// OpenTelemetry's own Python instrumentations.
import { operation, withoutCache } from '../describe.js';
import { botocore } from '../frameworks.js';

const contentInEvents = { OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT: 'true' };
const latestConventions = {
  OTEL_SEMCONV_STABILITY_OPT_IN: 'gen_ai_latest_experimental',
  OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT: 'SPAN_AND_EVENT',
};

const otel = (script, instrumentation, library, rest) => ({
  language: 'python',
  script: `otel_${script}`,
  packages: [`opentelemetry-instrumentation-${instrumentation}`, library],
  isCall: operation,
  noToolSpans: true,
  ...rest,
});

const openAIV2 = (env, notes) =>
  otel('openai', 'openai-v2', 'openai', {
    env,
    reports: (call) => (call.responsesAPI ? null : { ...call, ...withoutCache, reasoning: 0 }),
    notes: `Responses API calls have no span. No cache or reasoning counts. ${notes}`,
  });

export const captures = {
  'py-otel-openai': openAIV2(contentInEvents, 'Messages are in log bodies, one record each. The provider is gen_ai.system.'),
  'py-otel-openai-latest': openAIV2(latestConventions, 'A log record repeats the messages and usage of each chat span.'),
  'py-otel-genai-openai': otel('genai_openai', 'genai-openai', 'openai', {
    env: latestConventions,
    notes: 'Input includes cache, and output includes reasoning. A log record repeats the messages and usage of each chat span.',
  }),
  'py-otel-google-genai': otel('google_genai', 'google-genai', 'google-genai', {
    env: latestConventions,
    serves: (_, request) => JSON.stringify(request.tools ?? []).includes('urlContext') && { toolUseInput: 300 },
    reports: (call) => (call.tool ? null : { ...call, input: (call.input ?? 0) - (call.toolUseInput ?? 0) }),
    noToolSpans: false,
    notes:
      "One span covers a whole tool loop, is the tool span's parent, and has the usage of the last call alone. " +
      'toolUsePromptTokenCount is lost, and no total shows it. Output includes reasoning. The provider is gemini. ' +
      'A log record repeats the messages and usage of each model span.',
  }),
  'py-otel-bedrock': otel('bedrock', 'botocore', 'boto3', {
    env: { ...contentInEvents, ...botocore.env },
    notes: 'Input EXCLUDES cache. Messages are in log bodies, in the shape of the Converse API. The provider is gen_ai.system.',
  }),
};
