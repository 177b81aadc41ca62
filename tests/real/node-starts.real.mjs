// Programs that are made of many shells start Node once.
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { executable, inTemporaryFolder } from '../support/scripts.mjs';
import { fixture, generateBatsSuite, runWith } from './programs.mjs';

function countStarts(folder, ...command) {
  const log = path.join(folder, 'log');
  const { status } = runWith(executable, folder, 'strace -f -qq -z -e trace=execve -o "$@"', [log, ...command]);
  assert.is(status, 0);
  return fs.readFileSync(log, 'utf8').match(/execve\("[^"]*\/node"/g).length;
}

test('bats', () => inTemporaryFolder((folder) => assert.is(countStarts(folder, 'bats', generateBatsSuite(folder, 10)), 1)));
test('rbenv', () => inTemporaryFolder((folder) => assert.is(countStarts(folder, 'bash', fixture('rbenv.sh')), 1)));

test.run();
