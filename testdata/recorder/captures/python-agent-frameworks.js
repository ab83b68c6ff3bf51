// Python agent frameworks that trace themselves.
import { failed, has, operation, withoutCache, withoutReasoning } from '../describe.js';
import { anthropicUntraced } from '../frameworks.js';
import { prompts } from '../scenario.js';

const python = (script, packages, rest) => ({ language: 'python', script, packages, isCall: operation, ...rest });

const pydanticAI = (provider, rest) => python('pydantic_ai_agent', ['pydantic-ai-slim', provider], { args: [provider], ...rest });
const adk = (env, notes) =>
  python('google_adk_agent', ['google-adk', 'google-genai'], {
    env: { GOOGLE_API_KEY: 'mock', ...env },
    delegation: { arguments: { request: prompts.subAgent } },
    notes,
  });
const strands = (rest) =>
  python('strands_anthropic', ['strands-agents', 'anthropic'], { isCall: (span) => span.name === 'chat', ...rest });

// Semantic Kernel offers each tool with its plugin's name in front.
function withPluginName({ tool }, request) {
  const offered = request.tools?.map((each) => each.function.name);
  return tool && { tool: { ...tool, name: offered.find((name) => name.endsWith(tool.name)) } };
}

const haystackModel = has('haystack.component.type', 'OpenAIChatGenerator', 'OpenAITextEmbedder');

export const captures = {
  'py-pydantic-ai-openai': pydanticAI('openai', {
    notes:
      'invoke_agent repeats usage as gen_ai.aggregated_usage.*, and gen_ai.usage.details.* repeats cache and reasoning. ' +
      'Content is also in final_result, pydantic_ai.all_messages and model_request_parameters. The user is only in metadata.',
  }),
  'py-pydantic-ai-anthropic': pydanticAI('anthropic', {
    ...anthropicUntraced,
    notes: 'Input includes cache. gen_ai.usage.details.* repeats each cache count under two names.',
  }),
  'py-google-adk': adk(
    { OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT: 'SPAN_AND_EVENT' },
    'Output includes reasoning. A log record repeats the content and usage of each call. The user is only in the logs.',
  ),
  'py-google-adk-legacy': adk(
    { OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT: 'true', ADK_TELEMETRY_SCHEMA_VERSION_OPT_IN: '1' },
    'Schema version 1. Two spans for each call, with the same usage: call_llm has the content and no operation, ' +
      'its child generate_content the reverse. Log bodies repeat the content. The user is only in the logs.',
  ),
  'py-strands': strands({
    ...anthropicUntraced,
    notes:
      'Input includes cache. Input, output and cache each have two keys, and invoke_agent repeats them all, with a model. ' +
      'Content is in span events. gen_ai.system is strands-agents, and nothing names the provider. Every call streams.',
  }),
  'py-strands-latest': strands({
    env: { ...anthropicUntraced.env, OTEL_SEMCONV_STABILITY_OPT_IN: 'gen_ai_latest_experimental,gen_ai_tool_definitions' },
    notes:
      'With the latest conventions. Messages are in span events named gen_ai.client.inference.operation.details, several ' +
      'to a span, also on agents, cycles and tools. gen_ai.provider.name is strands-agents. invoke_agent repeats usage.',
  }),
  'py-stacked-strands': strands({
    notes: "The Anthropic SDK's own tracing is on, as by default. Its span is a child of each chat, and alone names the provider.",
  }),
  'py-haystack': python('haystack_agent', ['opentelemetry-haystack', 'haystack-ai', 'openai'], {
    env: { HAYSTACK_CONTENT_TRACING_ENABLED: 'true', HAYSTACK_TELEMETRY_ENABLED: 'false' },
    delegation: { arguments: { messages: [{ role: 'user', content: prompts.subAgent }] } },
    isCall: (span) => span.name === 'haystack.agent.step.llm' || haystackModel(span),
    modelless: failed,
    notes:
      'No gen_ai attribute. Usage and the response model are only inside output content, and agents, pipelines and ' +
      "later inputs repeat them. The failed call has no model. An agent's model input is a Python repr, not JSON. " +
      'The failed tool has haystack.tool.error and no status.',
  }),
  'py-autogen': python('autogen_team', ['autogen-agentchat', 'opentelemetry-instrumentation-openai', 'openai'], {
    delegation: { arguments: { task: prompts.subAgent } },
    reports: (call) => (call.stream ? withoutReasoning(call) : call),
    notes:
      "Model spans are OpenLLMetry's, and the streamed one has no reasoning count. The runtime's spans hold content in " +
      'an attribute named message, also in traces that have no gen_ai attribute.',
  }),
  'py-semantic-kernel': python('semantic_kernel_agent', ['semantic-kernel', 'openai'], {
    env: { SEMANTICKERNEL_EXPERIMENTAL_GENAI_ENABLE_OTEL_DIAGNOSTICS_SENSITIVE: 'true' },
    delegation: { arguments: { messages: prompts.subAgent } },
    serves: withPluginName,
    reports: (call) => ({ ...call, ...withoutCache, reasoning: 0 }),
    notes:
      "Cache and reasoning are on no span, only in the text of a log line. A call's messages are in log bodies, and " +
      "ordinary log lines quote tool arguments and errors. A tool's name starts with its plugin's.",
  }),
  'py-agent-framework': python('agent_framework_agent', ['agent-framework-core', 'agent-framework-openai'], {
    notes: "Microsoft's Agent Framework. invoke_agent repeats the usage of its calls.",
  }),
};
