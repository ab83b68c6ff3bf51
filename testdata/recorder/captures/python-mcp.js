// The Python MCP SDK, with client and server in two processes, both traced.
import { operation } from '../describe.js';
import { anthropicUntraced } from '../frameworks.js';

export const captures = {
  'py-mcp': {
    language: 'python',
    script: 'mcp_client',
    env: { ANTHROPIC_OPEN_TELEMETRY_TRACES_CONTENT_MODE: 'content' },
    packages: ['mcp', 'anthropic'],
    isCall: operation,
    notes:
      "Each tool call has a client's and a server's span, from two services, and counts once. Only the server's has an " +
      "operation and gen_ai.tool.name. Neither has content. Model spans are the Anthropic SDK's own.",
  },
  'py-mcp-strands': {
    language: 'python',
    script: 'strands_mcp',
    ...anthropicUntraced,
    packages: ['mcp', 'strands-agents', 'anthropic'],
    isCall: operation,
    notes:
      "Each tool call has three nested spans and counts once: the agent's, the MCP client's and the server's. " +
      "The first and the last are both execute_tool. The client's span of the failed tool shows no error.",
  },
};
