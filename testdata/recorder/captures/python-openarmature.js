// OpenArmature, with its own OpenTelemetry observer.
import { withoutReasoning } from '../describe.js';

const openArmature = (args, content) => ({
  language: 'python',
  script: 'openarmature_graph',
  args,
  packages: ['openarmature'],
  isCall: (span) => /^openarmature\.(llm|embedding)\.complete$/.test(span.name),
  reports: withoutReasoning,
  notes:
    'No reasoning count. Input includes cache. Each attempt of a retried call is a span. ' +
    'A failed call has openarmature.error.category and no error.type. ' +
    'Invocation spans end only when the observer shuts down, and one has the status ERROR although its failure was isolated. ' +
    `The session is only the correlation id. ${content}`,
});

export const captures = {
  'py-openarmature': openArmature(['payloads'], "A tool's result is JSON-encoded, even a string. An inline image is left out."),
  'py-openarmature-no-payloads': openArmature(
    [],
    "Error text, which quotes the prompt, is still in exception events, a tool's status and openarmature.failure_isolation.message.",
  ),
};
