// The `wabash` command. It is parsed anew at each start, so all it does is choose what to load.
import { writeSync } from 'node:fs';
import type * as Url from 'node:url';
import type * as PortableShell from './cli-portable.ts';
import type * as SandboxedShell from './cli-sandbox.ts';
import type * as RealShell from './cli-shell.ts';
import { Bundle } from './native/bytecode.ts';
import { canLoadNativeHost } from './native/requirements.ts';

/** The sandbox's options stand among the long ones, which come first. */
function wantsSandbox(words: string[]): boolean {
  const end = words.findIndex((word, at) => !/^--./.test(word) && !/^--(rcfile|init-file)$/.test(words[at - 1]));
  return words.slice(0, end < 0 ? undefined : end).some((word) => /^--(sandbox$|mcp$|mount\b)/.test(word));
}

function wantsNativeHost(): boolean {
  const choice = process.env.WABASH_HOST;
  if (!choice) return canLoadNativeHost();
  if (choice !== 'native' && choice !== 'portable') throw new Error(`WABASH_HOST is native or portable, not ${choice}`);
  if (choice === 'native' && !canLoadNativeHost()) throw new Error('the native host needs Node on Linux, with glibc, /proc and koffi');
  return choice === 'native';
}

function loadShell(): typeof RealShell | typeof PortableShell {
  if (!wantsNativeHost()) return module.require(`${__dirname}/portable.cjs`);
  return new Bundle(`${__dirname}/shell.cjs`).run<typeof RealShell>(require, module.paths);
}

async function main(): Promise<void> {
  const [, name, ...words] = process.argv;
  if (!wantsSandbox(words)) return loadShell().runShell();
  const { pathToFileURL }: typeof Url = module.require('node:url');
  const { runSandboxed }: typeof SandboxedShell = await import(pathToFileURL(`${__dirname}/cli-sandbox.js`).href);
  return runSandboxed(name, words);
}

main().catch((error: Error) => {
  writeSync(2, `wabash: ${error.message}\n`);
  process.exit(2);
});
