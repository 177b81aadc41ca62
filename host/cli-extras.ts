// The extras that `wabash --sandbox` offers. Each is loaded when it is first run.
import { type Command, commandsOf } from './sandbox/commands.ts';
import type { Utility } from './utilities/support/process.ts';

export const extras: Command[] = commandsOf({
  git: async (process) => (await import('./utilities/git/git.ts')).git(process),
  node: async (process) => (await import('./utilities/node/node.ts')).node(process),
  sqlite3: async (process) => (await import('./utilities/sqlite/sqlite3.ts')).sqlite3(process),
  yq: async (process) => (await import('./utilities/yq/yq.ts')).yq(process),
} satisfies Record<string, Utility>);
