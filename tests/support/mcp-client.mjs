import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';

/** Calls `use` with the official client, connected to `executable --sandbox ARGS --mcp`. */
export async function withMcpClient(executable, args, use) {
  const client = new Client({ name: 'test', version: '1' });
  const server = { command: process.execPath, args: ['--', executable, '--sandbox', ...args, '--mcp'] };
  await client.connect(new StdioClientTransport(server));
  try {
    return await use(client);
  } finally {
    await client.close();
  }
}
