// OpenInference's Python instrumentations.
import { openInferenceCall } from '../describe.js';

const openInference = (library, packages, rest) => ({
  language: 'python',
  script: `openinference_${library.replaceAll('-', '_')}`,
  packages: [`openinference-instrumentation-${library}`, ...packages],
  isCall: openInferenceCall,
  ...rest,
});

export const captures = {
  'py-openinference-openai': openInference('openai', ['openai'], {
    noToolSpans: true,
    notes: 'Input includes cache.',
  }),
};
