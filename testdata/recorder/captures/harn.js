// Harn: the tool records on its standard error, and the spans of its own exporter.
import { has, withoutReasoning } from '../describe.js';

export const captures = {
  harn: {
    language: 'harn',
    script: 'agent',
    omits: (span) => span.name.startsWith('std/'),
    isCall: has('harn.kind', 'llm_call'),
    reports: withoutReasoning,
    noToolSpans: true,
    notes:
      'The model, the provider and usage are only in the JSON of harn.meta_json. Input includes cache. No reasoning count. ' +
      'The failed call has no status: its error, which quotes the prompt, is in that JSON too. ' +
      'Tools get no span. They are in stderr.log: 5 calls, each printed by two sinks. One is a dry run, and 3 fail. ' +
      "About 900 spans for imports of Harn's standard library were left out.",
  },
};
