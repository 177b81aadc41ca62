// `wabash --sandbox --mcp`. The SDK is bundled into a file that nothing else loads.
import { type CallToolResult, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { version } from '../../package.json';
import type { Shell } from '../sandbox/shell.ts';
import { bashTool, type BashToolResult } from './bash-tool.ts';

/** The text is for a model, and the structure for a program. */
function replyOf(result: BashToolResult): CallToolResult {
  const { stdout, stderr, exitCode } = result;
  const parts = [stdout, stderr && `[stderr]\n${stderr}`, exitCode !== 0 && `[exit code ${exitCode}]`];
  let text = '';
  for (const part of parts) {
    if (part) text += text === '' || text.endsWith('\n') ? part : `\n${part}`;
  }
  return {
    content: [{ type: 'text', text: text || '[no output]' }],
    structuredContent: { ...result },
    isError: exitCode !== 0,
  };
}

/** Serves on standard input and output, until the input ends. */
export function serveMcp(shell: Shell): void {
  const { description, inputSchema, execute } = bashTool(shell);
  function createServer(): McpServer {
    const server = new McpServer({ name: 'wabash', version });
    const tool = { description, inputSchema, annotations: { openWorldHint: false } };
    server.registerTool('bash', tool, (input, { mcpReq }) => execute(input, { abortSignal: mcpReq.signal }).then(replyOf));
    return server;
  }
  serveStdio(createServer, { onerror: (error) => console.error(`wabash: ${error.message}`) });
}
