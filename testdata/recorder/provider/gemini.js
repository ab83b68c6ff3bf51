import { reasoning } from '../scenario.js';

// Gemini's output count leaves reasoning out, and its prompt count leaves out what built-in tools add to the input.
export function generate(call) {
  const parts = call.tool
    ? [{ functionCall: { name: call.tool.name, args: call.tool.arguments } }]
    : [{ text: reasoning, thought: true }, { text: call.text }];
  const body = {
    responseId: `gem-${call.n}`,
    modelVersion: call.model,
    candidates: [{ index: 0, content: { role: 'model', parts }, finishReason: 'STOP' }],
    usageMetadata: {
      promptTokenCount: call.input - (call.toolUseInput ?? 0),
      toolUsePromptTokenCount: call.toolUseInput,
      cachedContentTokenCount: call.cacheRead,
      candidatesTokenCount: call.output - call.reasoning,
      thoughtsTokenCount: call.reasoning,
      totalTokenCount: call.input + call.output,
    },
  };
  return { body, events: [body] };
}

export const refusal = (message) => ({ body: { error: { code: 400, status: 'INVALID_ARGUMENT', message } } });
