// OpenLLMetry's Python instrumentations, as its SDK starts them.
import { failed, operation, withoutReasoning } from '../describe.js';
import { anthropicUntraced, botocore, crewAI } from '../frameworks.js';

const openLLMetry = (script, instrumentation, packages, rest) => ({
  language: 'python',
  script: `openllmetry_${script}`,
  packages: [`opentelemetry-instrumentation-${instrumentation}`, 'traceloop-sdk', ...packages],
  isCall: operation,
  ...rest,
});

const anthropic = (rest) =>
  openLLMetry('anthropic', 'anthropic', ['anthropic'], {
    isCall: (span) => span.name === 'anthropic.chat',
    reports: (call) => (call.stream ? { ...call, output: call.output + 1 } : call),
    noToolSpans: true,
    ...rest,
  });

export const captures = {
  'py-openllmetry-openai': openLLMetry('openai', 'openai', ['openai'], {
    reports: (call) => (call.stream && !call.responsesAPI ? withoutReasoning(call) : call),
    noToolSpans: true,
    notes:
      'Reasoning is gen_ai.usage.reasoning_tokens, and a streamed chat completion has none. ' +
      'The SDK tries to upload the image, which leaves a failed POST span and a call without input messages.',
  }),
  'py-openllmetry-anthropic': anthropic({
    ...anthropicUntraced,
    notes:
      "Input includes cache. A stream's output count adds the one token of message_start to the final count. " +
      'The SDK tries to upload the image, which leaves a failed POST span.',
  }),
  'py-stacked-openllmetry-anthropic': anthropic({
    notes:
      "The Anthropic SDK's own tracing is on, as by default: two spans for each call, in separate traces. " +
      "Only the Anthropic SDK's span has the right output count of a stream; the other has one token more, and the larger is expected.",
  }),
  'py-openllmetry-langgraph': openLLMetry('langgraph', 'langchain', ['langgraph', 'langchain', 'langchain-openai'], {
    reports: withoutReasoning,
    notes:
      'The interrupt is no failure, yet its span has the status ERROR, the error.type GraphInterrupt and the prompt in its message. ' +
      "A top-level run makes two nested invoke_agent spans. Reasoning is only in the output that a model span's ancestors echo.",
  }),
  'py-openllmetry-crewai': openLLMetry('crewai', 'crewai', ['opentelemetry-instrumentation-openai', 'crewai'], {
    ...crewAI,
    reports: (call) => (call.stream ? withoutReasoning(call) : call),
    noToolSpans: true,
    notes:
      "A task's span is NAMED after its prompt. Crew, task and agent spans are all invoke_agent, and an agent's has a model. " +
      "Tools have no span. The stream's reasoning count is only in its crew's total, crewai.crew.token_usage.",
  }),
  'py-openllmetry-bedrock': openLLMetry('bedrock', 'bedrock', ['boto3'], {
    ...botocore,
    noToolSpans: true,
    notes: 'Input EXCLUDES cache, and so does the total.',
  }),
  'py-openllmetry-openai-agents': openLLMetry('openai_agents', 'openai-agents', ['openai-agents'], {
    isCall: (span) => operation(span) && !('gen_ai.is_streaming' in span.attributes),
    modelless: failed,
    notes: "The SDK also starts its OpenAI instrumentation: two spans for each call. The outer span of the failed call has no model.",
  }),
};
