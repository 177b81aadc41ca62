// The shells that can take part in a race.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

function onPath(name) {
  const found = process.env.PATH.split(path.delimiter).map((folder) => path.resolve(folder, name)).find((file) => fs.existsSync(file));
  return found && [found];
}

function underNode(needed, ...args) {
  return fs.existsSync(inProject(needed)) ? [process.execPath, ...args] : undefined;
}

/** The command that starts each, or undefined where it is not installed or built. */
export const shells = new Map([
  ['bash', onPath('bash')],
  ['wabash', underNode('dist/wabash.cjs', '--', inProject('dist/wabash.cjs'))],
  ['utilities', underNode('dist/wabash.cjs', '--', inProject('dist/wabash.cjs'), '--utilities')],
  ['standalone', underNode('dist/wabash.wasm', '--no-warnings', '--', inProject('tools/standalone.mjs'))],
  ['dash', onPath('dash')],
  ['ksh', onPath('ksh')],
  ['zsh', onPath('zsh')],
  ['just-bash', underNode('node_modules/just-bash', inProject('bench/runners/just-bash.mjs'))],
]);
