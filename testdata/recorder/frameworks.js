// What a Python library needs of the recorder, whichever instrumentation watches it.
import { prompts } from './scenario.js';

// The SDK traces itself unless told not to.
export const anthropicUntraced = { env: { ANTHROPIC_OPEN_TELEMETRY: 'false' } };

export const botocore = { env: { AWS_EC2_METADATA_DISABLED: 'true' } };

export const crewAI = {
  env: { CREWAI_DISABLE_TELEMETRY: 'true', CREWAI_TRACING_ENABLED: 'false', CREWAI_DISABLE_VERSION_CHECK: 'true' },
  delegation: {
    name: 'delegate_work_to_coworker',
    nameInSpans: 'Delegate work to coworker',
    arguments: { task: prompts.subAgent, context: 'None.', coworker: 'expert' },
  },
};

// DSPy takes an agent's answer through a tool of its own, and any other answer from between tags.
export const dspy = {
  env: { LITELLM_LOCAL_MODEL_COST_MAP: 'True' }, // Or it would download a list of models.
  serves({ tool, text }, request) {
    if (!request.tools) return { text: `<answer>${text}</answer>` };
    return { tool: tool ?? { name: 'submit', arguments: { answer: text } } };
  },
};
