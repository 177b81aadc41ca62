// Tables of script and result. WABASH_REFERENCE=1 runs them on real bash instead, which keeps the expectations honest.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { CHOICE_OF_HOST, isPossible } from './needs.mjs';

export const onReference = process.env.WABASH_REFERENCE === '1';
export const executable = onReference ? '/bin/bash' : fileURLToPath(new URL('../../dist/wabash.cjs', import.meta.url));

/** Calls `use` with an empty folder, and removes it afterwards. */
export function inTemporaryFolder(use) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wabash-')));
  try {
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Makes an empty folder to work in, and an environment in which `shell` is first on PATH as `bash`. */
export function prepareFolder(folder, shell) {
  const [bin, cwd] = ['bin', 'work'].map((name) => path.join(folder, name));
  for (const made of [bin, cwd]) fs.mkdirSync(made);
  fs.symlinkSync(shell, path.join(bin, 'bash'));
  const PATH = [bin, path.dirname(process.execPath), '/usr/bin', '/bin'].join(':');
  return { cwd, env: { PATH, HOME: cwd, LC_ALL: 'C.UTF-8', ...CHOICE_OF_HOST } };
}

export function runShell(args, { input = '', env = {} } = {}) {
  return inTemporaryFolder((folder) => {
    const { cwd, env: usual } = prepareFolder(folder, executable);
    const result = spawnSync('bash', args, { cwd, input, env: { ...usual, ...env }, encoding: 'utf8', timeout: 60_000 });
    if (result.error && result.error.code !== 'EPIPE') throw result.error;
    return { stdout: result.stdout, stderr: result.stderr, status: result.status ?? result.signal };
  });
}

/** `expected` is the standard output alone, or `{ stdout, stderr, status }`, where the texts may be patterns. */
export function assertResult(actual, expected) {
  const { stdout = '', stderr = '', status = 0 } = typeof expected === 'string' ? { stdout: expected } : expected;
  const settle = (wanted, text) => (wanted instanceof RegExp && wanted.test(text) ? text : String(wanted));
  assert.equal(actual, { stdout: settle(stdout, actual.stdout), stderr: settle(stderr, actual.stderr), status });
}

/** While this is a list, tables are added to it and not run. */
let collected = null;

/** The rows of the files in `folder`. One that imports uvu is left out, since loading it would run its tests. */
export async function collectRows(folder) {
  const rows = (collected = []);
  for (const name of fs.readdirSync(folder).sort()) {
    const file = new URL(name, folder);
    if (!fs.readFileSync(file, 'utf8').includes("from 'uvu'")) await import(file);
  }
  collected = null;
  return rows;
}

/**
 * Each row is a script and what `assertResult` expects of it. `differs` in an expectation says why bash does otherwise.
 * A third item, `{ onlyAlone }`, says why the script cannot be compared with bash inside a function, a subshell and the like.
 */
export function scripts(title, allRows) {
  const rows = allRows.filter(([script]) => isPossible(script));
  if (collected) return void collected.push(...rows);
  const test = suite(title);
  for (const [script, expected] of rows) {
    if (!(onReference && expected.differs)) test(script, () => assertResult(runShell(['-c', script, 'bash']), expected));
  }
  test.run();
}
