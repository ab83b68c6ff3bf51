// OpenInference's Python instrumentations.
import { failed, openInferenceCall, withoutReasoning } from '../describe.js';
import { anthropicUntraced, botocore, crewAI, dspy } from '../frameworks.js';

const openInference = (script, instrumentation, packages, rest) => ({
  language: 'python',
  script: `openinference_${script}`,
  packages: [`openinference-instrumentation-${instrumentation}`, ...packages],
  isCall: openInferenceCall,
  ...rest,
});

const anthropic = (rest) => openInference('anthropic', 'anthropic', ['anthropic'], { noToolSpans: true, ...rest });

export const captures = {
  'py-openinference-openai': openInference('openai', 'openai', ['openai'], {
    noToolSpans: true,
    notes: 'Input includes cache. The failed call has its model only in llm.invocation_parameters and input.value.',
  }),
  'py-openinference-anthropic': anthropic({ ...anthropicUntraced, notes: 'Input includes cache.' }),
  'py-stacked-openinference-anthropic': anthropic({
    notes:
      "The Anthropic SDK's own tracing is on, as by default: two spans for each call. " +
      "The SDK's span is the child, except for messages.stream, where it is in another trace.",
  }),
  'py-openinference-langgraph': openInference('langgraph', 'langchain', ['langgraph', 'langchain', 'langchain-openai'], {
    notes:
      'The interrupt is no failure: its span has the status OK, yet an exception event that quotes the prompt. ' +
      'An agent is an AGENT span only if its name says so: the sub-agent, expert, is a CHAIN. Chain spans repeat content and usage in their values.',
  }),
  'py-openinference-llama-index': openInference('llama_index', 'llama-index', ['llama-index-core', 'llama-index-llms-openai'], {
    isCall: (span) => /\.(a?chat|stream_chat|_get_text_embedding)$/.test(span.name),
    reports: (call) => (call.embeddings ? { ...call, input: 0 } : call),
    notes:
      '_prepare_chat_with_tools is an LLM span with a model, but no call. The embeddings call makes two nested spans, without usage. ' +
      'Agents are CHAIN spans. Some output values are cut short, even inside a marker.',
  }),
  'py-openinference-openai-agents': openInference('openai_agents', 'openai-agents', ['openai-agents'], {
    modelless: failed,
    notes:
      'Each trace has a root AGENT span that is no agent. The failed call has no model. ' +
      'Failures have a status message, and no exception event.',
  }),
  'py-openinference-crewai': openInference('crewai', 'crewai', ['openinference-instrumentation-openai', 'crewai'], {
    ...crewAI,
    notes:
      "The model spans are the OpenAI instrumentation's. The sub-agent has no AGENT span. " +
      "Content is in crew_agents and crew_tasks. A crew's output.value sums its usage.",
  }),
  'py-openinference-dspy': openInference('dspy', 'dspy', ['dspy'], {
    ...dspy,
    notes:
      'Usage is only in output.value, and messages only in input.value and output.value, all as Python reprs. ' +
      'A tool is named only by its span, as get_weather.__call__. An agent is a CHAIN span, and answers through the tool submit.',
  }),
  'py-openinference-bedrock': openInference('bedrock', 'bedrock', ['boto3'], {
    ...botocore,
    noToolSpans: true,
    notes: 'The Converse API, streamed and not.',
  }),
  'py-openinference-agno': openInference('agno', 'agno', ['agno'], {
    reports: withoutReasoning,
    notes: "Reasoning is on no call's own span, only in the history that a later input.value echoes.",
  }),
};
