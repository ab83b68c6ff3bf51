// What every library is asked to do, and what the mock answers.
// Other languages get these exports as JSON, in RECORDER_SCENARIO.
const personal = 'jane.doe@example.com, 4111 1111 1111 1111';

export const url = process.env.RECORDER_URL;
export const apiKey = 'mock';
export const session = 'sess-7f3a';
export const user = 'user-42';
export const models = {
  openai: 'gpt-5-mini',
  anthropic: 'claude-sonnet-4-5',
  gemini: 'gemini-2.5-flash',
  bedrock: 'us.anthropic.claude-sonnet-4-5-20250929-v1:0',
  embedding: 'text-embedding-3-small',
};

export const system = 'CANARY_SYSTEM Be brief.';
export const prompts = {
  tool: `CANARY_USER Weather, please. ${personal}`,
  brokenTool: 'CANARY_USER Book a table.',
  refused: 'CANARY_USER Refuse this.',
  retried: 'CANARY_USER Try twice.',
  stream: 'CANARY_USER Tell a story.',
  image: 'CANARY_USER Describe it.',
  delegate: 'CANARY_USER Ask the expert.',
  subAgent: 'CANARY_TOOL_ARGS Will it rain?',
};
export const embedText = 'CANARY_EMBED A document.';
export const image = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
export const imageURL = `data:image/png;base64,${image}`;

export const answer = 'CANARY_ASSISTANT Sunny.';
export const reasoning = 'CANARY_REASONING Let me see.';
export const toolArguments = { city: 'CANARY_TOOL_ARGS Paris' };
export const vector = [0.125, -0.25, 0.5, 0.75];
export const toolResult = { report: 'CANARY_TOOL_RESULT 21 degrees' };
export const toolError = 'CANARY_ERROR No table is free.';

export const tools = [
  {
    name: 'get_weather',
    description: 'CANARY_TOOL_DESC Gives the weather.',
    prompt: prompts.tool,
    run: async () => toolResult,
  },
  {
    name: 'book_table',
    description: 'CANARY_TOOL_DESC Books a table.',
    prompt: prompts.brokenTool,
    fails: true,
    run: async () => {
      throw new Error(toolError);
    },
  },
];
// The tool through which an agent runs a sub-agent.
export const delegation = {
  name: 'ask_expert',
  description: 'CANARY_TOOL_DESC Asks the expert.',
  prompt: prompts.delegate,
  arguments: { input: prompts.subAgent },
};
export const toolSchema = { type: 'object', properties: { city: { type: 'string' } }, required: ['city'] };

// mayFail lets the scenario's own failures pass, and no others.
export async function mayFail(step) {
  try {
    await step();
  } catch (error) {
    if (!String(error?.message).includes('CANARY_ERROR')) throw error;
  }
}

export async function drain(stream) {
  for await (const _ of stream);
}
