import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable } from '../support/scripts.mjs';
import { findScripts } from './machine-scripts.mjs';

/** bash-completion turns extended patterns on before its files are read. */
function check(shell, file) {
  const options = file.includes('completion') ? ['-O', 'extglob'] : [];
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };
  const { status, stderr } = spawnSync(shell, [...options, '-n', file], { env, encoding: 'latin1', timeout: 60_000 });
  return `${stderr}status ${status}`;
}

test('-n agrees with bash on every shell script under /usr', () => {
  const files = findScripts();
  assert.ok(files.length > 500, 'bash-completion alone has more scripts than that');
  const results = files.map((file) => ({ file, actual: check(executable, file), expected: check('/bin/bash', file) }));
  assert.equal(results.filter(({ actual, expected }) => actual !== expected), []);
});

test.run();
