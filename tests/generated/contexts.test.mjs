// The rows of the shell's tables give the same as in bash 5.2 when they run inside something else, such as a function or a job.
//   npm run test:contexts    for every row in every context; otherwise a seeded share of them runs
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { collectRows, executable, onReference, prepareFolder } from '../support/scripts.mjs';
import { asOrdinaryUser, BASH, Dice, hasBash, quote, seeds } from './support.mjs';

/** Each begins on the script's first line, so that line numbers stay as they are. */
const CONTEXTS = {
  'a function with locals': (script) => `outer() { local kept=local x v; ${script}\necho "$? $kept"; }; outer`,
  'a subshell': (script) => `( ${script}\n)`,
  'a command substitution': (script) => `captured=$( ${script}\n); echo "$? $captured"`,
  'a pipeline stage': (script) => `: | { ${script}\n} | cat; echo "\${PIPESTATUS[@]}"`,
  'a background job': (script) => `{ ${script}\n} & wait $!`,
  'job control': (script) => `set -m; ${script}`,
  'a subshell of a function under job control': (script) => `set -m; outer() { local kept=local; ( ${script}\necho "$? $kept" ); }; outer`,
  'a nested shell': (script) => `bash -c ${quote(script)} bash; echo $?`,
  'the value of local': (script) => `outer() { local captured=$( ${script}\n); echo "$captured"; }; outer`,
};
const ROWS_IN_A_SHARE = 12;
const TIME_LIMIT_MS = 20_000;

async function run(shell, script) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-')));
  const user = asOrdinaryUser(executable);
  const { cwd, env } = prepareFolder(folder, shell);
  if (user.uid) for (const owned of [folder, cwd]) fs.chownSync(owned, user.uid, user.gid);
  // In a session of its own, a script can neither reach the terminal nor signal the tests.
  const child = spawn('bash', ['-c', script, 'bash'], { cwd, env, detached: true, ...user });
  const result = { stdout: '', stderr: '' };
  child.stdin.end();
  for (const name of Object.keys(result)) child[name].setEncoding('latin1').on('data', (text) => (result[name] += text));
  const timer = setTimeout(() => abandon(child), TIME_LIMIT_MS);
  const status = await new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal)));
  clearTimeout(timer);
  fs.rmSync(folder, { recursive: true, force: true });
  return { stdout: result.stdout.replaceAll(folder, ''), stderr: result.stderr.replaceAll(folder, ''), status };
}

function abandon(child) {
  child.stdout.destroy();
  child.stderr.destroy();
  if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
}

/** Nothing if the shells agree. What a row matches with a pattern, such as a pid or a time, is not compared. */
async function compare([script, expected], wrap) {
  const wrapped = wrap(script);
  const bash = await run(BASH, wrapped);
  const wabash = await run(executable, wrapped);
  const differing = Object.keys(bash).filter((part) => !(expected[part] instanceof RegExp) && bash[part] !== wabash[part]);
  return differing.map((part) => ({ script: wrapped, part, bash: bash[part], wabash: wabash[part] }));
}

async function compareAll(rows, wrap) {
  const waiting = [...rows];
  const differences = [];
  const lane = async () => {
    while (waiting.length > 0) differences.push(...await compare(waiting.shift(), wrap));
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, lane));
  return differences;
}

const allRows = await collectRows(new URL('../shell/', import.meta.url));
const rows = allRows.filter(([, expected, notes]) => !expected.differs && !notes?.onlyAlone);
const test = suite('contexts');

if (!hasBash) console.log(`Skipped: ${BASH} is not bash 5.2.`);

for (const [index, [name, wrap]] of Object.entries(CONTEXTS).entries()) {
  const share = seeds.flatMap((seed) => {
    const dice = new Dice(seed * 100 + index);
    return Array.from({ length: ROWS_IN_A_SHARE }, () => dice.pick(...rows));
  });
  const chosen = process.env.WABASH_CONTEXTS === 'all' ? rows : share;
  (hasBash && !onReference ? test : test.skip)(name, async () => assert.equal(await compareAll(chosen, wrap), []));
}

test.run();
