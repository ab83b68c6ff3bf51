// Spring AI, with the tracing that Spring Boot configures.
import { has, withoutCache, withoutReasoning } from '../describe.js';

const uncachedInput = (call) => call.input - call.cacheRead - call.cacheWrite || 0;

const springAI = (major, reports, notes) => ({
  language: 'java',
  script: 'spring-ai',
  profile: `spring-ai-${major}`,
  mainClass: 'app.WeatherApp',
  args: ['openai', 'anthropic'],
  env: { SPRING_PROFILES_ACTIVE: `v${major}` },
  packages: ['spring-ai-model', 'spring-boot', 'micrometer-tracing-bridge-otel'],
  isCall: has('gen_ai.operation.name', 'chat', 'embedding'),
  reports: (call) => withoutReasoning(reports(call)),
  noToolErrors: true,
  notes:
    `${notes} No reasoning count. The tool that throws has the status OK, with the error as its result. ` +
    'Counts and lists are strings. A failed call has the response model none. ' +
    'Prompts and completions are only in log records, as text. The session is only on the chat_client span.',
});

export const captures = {
  'java-spring-ai-1': springAI(
    1,
    (call) => ({ ...call, ...withoutCache, input: call.provider === 'anthropic' ? uncachedInput(call) : call.input }),
    "No cache counts, and Anthropic's input EXCLUDES cache. In a tool loop, a chat span's usage adds that of the calls before it. " +
      "In a streamed loop the second chat span is a child of the first, both have the loop's total and the last response id, " +
      "and the tool's span is in a trace of its own. A tool's operation is framework.",
  ),
  'java-spring-ai-2': springAI(
    2,
    (call) => (call.stream ? { ...call, ...withoutCache } : call),
    'Input includes cache, but a streamed call has no cache counts. ' +
      "The HTTP span of a streamed OpenAI call is in a trace of its own. ChatClient's own content switches log nothing.",
  ),
};
