// Which host the command takes, on a machine where both work.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { adaptFirstLine } from '../../tools/first-line.mjs';
import { assertResult, inTemporaryFolder, onReference, runShell } from '../support/scripts.mjs';

const TELL_HOST = '(test -d /proc/$BASHPID) && echo native || echo portable';

/** Calls `use` with a copy of the command that has no koffi in reach. */
const withCopy = (use) => inTemporaryFolder((folder) => {
  for (const name of ['wabash.cjs', 'portable.cjs', 'shell.wasm']) {
    fs.copyFileSync(fileURLToPath(new URL(`../../dist/${name}`, import.meta.url)), `${folder}/${name}`);
  }
  use(`${folder}/wabash.cjs`);
});
const hostOf = (command) => execFileSync(command, ['-c', TELL_HOST], { env: { PATH: process.env.PATH }, encoding: 'utf8' });

if (!onReference) {
  test('the native one, unless WABASH_HOST says otherwise', () => {
    assertResult(runShell(['-c', TELL_HOST]), 'native\n');
    assertResult(runShell(['-c', TELL_HOST], { env: { WABASH_HOST: 'portable' } }), 'portable\n');
    assertResult(runShell(['-c', TELL_HOST], { env: { WABASH_HOST: 'fast' } }), { stderr: /native or portable, not fast/, status: 2 });
  });

  test('the portable one without koffi', () => withCopy((command) => assert.is(hostOf(command), 'portable\n')));

  test('the first line does without `env -S` only where that fails', () => withCopy((command) => {
    const firstLine = () => fs.readFileSync(command, 'utf8').split('\n')[0];
    adaptFirstLine(command, '/bin/true');
    assert.match(firstLine(), 'env -S');
    adaptFirstLine(command, '/bin/false');
    assert.is(firstLine(), '#!/usr/bin/env node');
    assert.is(hostOf(command), 'portable\n');
  }));
}

test.run();
