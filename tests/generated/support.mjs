// Seeded choices, and many cases in one process of a shell.
//   WABASH_ROUNDS=200 [WABASH_SEED=1] npm test -- generated    for a long run; each round has the next seed
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { inTemporaryFolder } from '../support/scripts.mjs';

const FIRST_SEED = Number(process.env.WABASH_SEED ?? 1);
const NOBODY = 65534;
const SEPARATOR = '@@ end of case @@';

export const BASH = '/bin/bash';
export const hasBash = /^5\.2\./.test(spawnSync(BASH, ['-c', 'echo $BASH_VERSION'], { encoding: 'utf8' }).stdout ?? '');
export const seeds = Array.from({ length: Number(process.env.WABASH_ROUNDS ?? 1) }, (_, round) => FIRST_SEED + round);

export class Dice {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  below(bound) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 4) % bound;
  }

  /** One of the choices. One that is a function is called, so that only the chosen branch of a grammar unfolds. */
  pick(...choices) {
    const choice = choices[this.below(choices.length)];
    return typeof choice === 'function' ? choice() : choice;
  }

  several(least, most, make, separator = '') {
    return Array.from({ length: least + this.below(most - least + 1) }, make).join(separator);
  }
}

/** Makes a few edits, which may put in some of the `debris`. */
export function mutate(dice, text, debris) {
  for (let edits = 1 + dice.below(3); edits > 0; edits--) {
    const at = dice.below(text.length + 1);
    const inserted = dice.pick('', debris[dice.below(debris.length)], () => text.slice(dice.below(text.length + 1)).slice(0, 6));
    text = text.slice(0, at) + inserted + text.slice(at + dice.pick(0, 0, 1, 1, 3));
  }
  return text;
}

export const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Runs each case in a subshell of one shell, as an ordinary user, in a temporary folder and with no programs to find.
 * Gives the output, messages and status of each; a case that ended the whole shell has all that was left.
 */
export function runCases(shell, prelude, cases) {
  return inTemporaryFolder((folder) => {
    const work = path.join(folder, 'work');
    fs.mkdirSync(work);
    for (const opened of [folder, work]) fs.chmodSync(opened, 0o777);
    const lines = cases.map((text) => `(eval ${quote(text)}); echo "[$?]${SEPARATOR}"`);
    fs.writeFileSync(path.join(folder, 'cases'), ['exec 2>&1; PATH=/nowhere', prelude, ...lines, ''].join('\n'));
    const result = spawnSync(shell, ['../cases'], {
      cwd: work, env: { PATH: `${path.dirname(process.execPath)}:/usr/bin`, HOME: '/nowhere', LC_ALL: 'C.UTF-8' },
      input: '', encoding: 'latin1', timeout: 120_000, maxBuffer: 1 << 28, ...asOrdinaryUser(shell),
    });
    if (result.error && result.error.code !== 'ETIMEDOUT') throw result.error;
    const outputs = (result.stdout + result.stderr).replace(/\.\.\/cases: (eval: )?line \d+: /g, '').split(`${SEPARATOR}\n`);
    if (result.status === 0) return outputs.slice(0, -1);
    return outputs.with(-1, `${outputs.at(-1)}[the shell ended: ${result.status ?? result.signal}]`);
  });
}

/** Root steps down, provided that others may reach the shell. */
export function asOrdinaryUser(shell) {
  const isReachable = (file) => (fs.statSync(file).mode & 1) === 1 && (file === '/' || isReachable(path.dirname(file)));
  return process.getuid() === 0 && isReachable(shell) && isReachable(process.execPath) ? { uid: NOBODY, gid: NOBODY } : {};
}
