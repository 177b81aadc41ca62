// Tables of script and result. WABASH_REFERENCE=1 runs them on real bash instead, which keeps the expectations honest.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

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

/** Runs the shell in an empty folder, where it is also first on PATH as `bash`. */
export function runShell(args, { input = '', env = {} } = {}) {
  return inTemporaryFolder((folder) => {
    const [bin, cwd] = ['bin', 'work'].map((name) => path.join(folder, name));
    for (const made of [bin, cwd]) fs.mkdirSync(made);
    fs.symlinkSync(executable, path.join(bin, 'bash'));
    const PATH = [bin, path.dirname(process.execPath), '/usr/bin', '/bin'].join(':');
    const result = spawnSync('bash', args,
      { cwd, input, env: { PATH, HOME: cwd, LC_ALL: 'C.UTF-8', ...env }, encoding: 'utf8', timeout: 60_000 });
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

/** Each row is a script and what `assertResult` expects of it. `differs` in an expectation says why bash does otherwise. */
export function scripts(title, rows) {
  const test = suite(title);
  for (const [script, expected] of rows) {
    if (!(onReference && expected.differs)) test(script, () => assertResult(runShell(['-c', script, 'bash']), expected));
  }
  test.run();
}
