// The Python SDKs of observability vendors, and LiteLLM's callback.
import { has, operation, withoutCache, withoutReasoning } from '../describe.js';
import { anthropicUntraced } from '../frameworks.js';

const logfire = (provider, { env, ...rest }) => ({
  language: 'python',
  script: 'logfire_sdks',
  args: [provider],
  // In place of this machine's, which Logfire would record.
  env: { OTEL_RESOURCE_ATTRIBUTES: 'host.id=app-host,os.version=6', ...env },
  packages: ['logfire', provider],
  // Of a stream's two spans, the later one has the outcome.
  isCall: ({ attributes }) => 'request_data' in attributes && ('gen_ai.usage.input_tokens' in attributes || 'error.type' in attributes),
  noToolSpans: true,
  ...rest,
});

const mlflow = (provider, { env, ...rest }) => ({
  language: 'python',
  script: 'mlflow_autolog',
  args: [provider],
  // Given a catalog's address, as by default, it would download prices.
  env: { MLFLOW_DISABLE_TELEMETRY: 'true', MLFLOW_MODEL_CATALOG_URI: '', OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/protobuf', ...env },
  packages: ['mlflow-tracing', provider],
  isCall: has('mlflow.spanType', '"CHAT_MODEL"', '"EMBEDDING"'),
  ...rest,
});

// The first stream has no usage, and the second, from messages.stream, no span.
function withoutStreams(call, i, calls) {
  if (!call.stream) return call;
  return calls[i - 1].stream ? null : { ...call, ...withoutCache, input: 0, output: 0 };
}

const litellm = ({ env, ...rest }) => ({
  language: 'python',
  script: 'litellm_anthropic',
  // Or it would download both lists.
  env: { LITELLM_LOCAL_MODEL_COST_MAP: 'True', LITELLM_LOCAL_ANTHROPIC_BETA_HEADERS: 'True', OTEL_EXPORTER_OTLP_PROTOCOL: 'http/protobuf', ...env },
  packages: ['litellm'],
  noToolSpans: true,
  ...rest,
});

export const captures = {
  'py-logfire-openai': logfire('openai', {
    notes:
      'A stream has two sibling spans: the request, without usage, and a later one of logfire.span_type log, with it. ' +
      'Span names are unfilled templates. gen_ai.usage.raw repeats usage.',
  }),
  'py-logfire-anthropic': logfire('anthropic', {
    ...anthropicUntraced,
    notes: 'Input includes cache, but not in gen_ai.usage.raw. A stream has two sibling spans, and only the later one has usage.',
  }),
  'py-stacked-logfire-anthropic': logfire('anthropic', {
    notes:
      "The Anthropic SDK's own tracing is on, as by default: two spans for each call and three for a stream. " +
      "There the SDK's span, with usage, is below Logfire's request, and Logfire's span with usage is beside that.",
  }),
  'py-mlflow-openai': mlflow('openai', {
    notes:
      "Every value is JSON, so strings have quotes. Reasoning and the embeddings' usage are only in mlflow.spanOutputs. " +
      'Request arguments become bare attributes, such as instructions and tools. Stream chunks are span events. ' +
      'The session is not exported, and the image is replaced by a reference.',
  }),
  'py-mlflow-anthropic': mlflow('anthropic', {
    reports: withoutStreams,
    notes:
      'Input includes cache in mlflow.chat.tokenUsage, but not in mlflow.spanOutputs. ' +
      'A streamed messages.create has no usage, and messages.stream has no span. Session and user are not exported.',
  }),
  'py-mlflow-semconv': mlflow('openai', {
    env: { MLFLOW_ENABLE_OTEL_GENAI_SEMCONV: 'true' },
    isCall: operation,
    reports: (call) => (call.stream ? call : { ...call, ...withoutCache, reasoning: 0, ...(call.embeddings && { input: 0 }) }),
    notes:
      "Translated to the conventions. Cache and reasoning are lost, except in a stream's chunk events. Embeddings have no usage. " +
      'gen_ai.request.model holds the response model, and the failed call has only model. No provider attribute.',
  }),
  'py-langfuse': {
    language: 'python',
    script: 'langfuse_openai',
    env: { LANGFUSE_MEDIA_UPLOAD_ENABLED: 'false' },
    packages: ['langfuse', 'openai'],
    isCall: has('langfuse.observation.type', 'generation', 'embedding'),
    notes:
      "usage_details has OpenAI's own shapes, one for each API: input INCLUDES cache and output INCLUDES reasoning, " +
      "unlike in the JavaScript SDK. No provider attribute. A tool's name is only its span's name.",
  },
  'py-langsmith': {
    language: 'python',
    script: 'langsmith_openai',
    env: { LANGSMITH_TRACING: 'true' },
    packages: ['langsmith', 'openai'],
    isCall: has('langsmith.span.kind', 'llm'),
    notes:
      'Cache and reasoning are Python reprs in gen_ai.usage.input_token_details and output_token_details. ' +
      'Content is JSON in gen_ai.prompt and gen_ai.completion. Session and user are only in langsmith.metadata.*.',
  },
  'py-litellm': litellm({
    isCall: (span) => span.name === 'litellm_request',
    unscored: ['reasoning_tokens'],
    notes:
      'The operation is acompletion. Input includes cache, which is only in Python reprs: metadata.usage_object, and ' +
      'llm.anthropic.usage on the child raw_gen_ai_request. That child repeats the content. ' +
      "The reasoning count in metadata.usage_object is LiteLLM's estimate: the provider gave none.",
  }),
  'py-litellm-v2': litellm({
    env: { LITELLM_OTEL_V2: 'true', OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT: 'span_only' },
    isCall: operation,
    notes:
      'Input includes cache. Input and output each have two keys, with zeros on the failed call. ' +
      'Content is also in error.message and gen_ai.tool.N.description, where gen_ai.tool.N.name is no tool call.',
  }),
  'py-monocle': {
    language: 'python',
    script: 'monocle_openai',
    packages: ['monocle-apptrace', 'openai'],
    isCall: has('span.type', 'inference', 'embedding'),
    reports: (call) => ({ ...withoutReasoning(call), ...(call.embeddings && { input: 0 }) }),
    noToolSpans: true,
    notes: 'Content and usage are in span events. No span has reasoning, and embeddings have no usage.',
  },
  'py-laminar': {
    language: 'python',
    script: 'laminar_anthropic',
    ...anthropicUntraced,
    packages: ['lmnr', 'anthropic'],
    isCall: has('lmnr.span.type', 'LLM'),
    noToolSpans: true,
    notes: 'Input includes cache. Session and user are in lmnr.association.properties.*.',
  },
  'py-openlit': {
    language: 'python',
    script: 'openlit_openai',
    packages: ['openlit', 'openai'],
    isCall: operation,
    reports: (call) => (call.responsesAPI ? call : withoutReasoning(call)),
    noToolSpans: true,
    notes: 'Only calls to the Responses API have a reasoning count.',
  },
};
