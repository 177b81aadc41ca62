import * as assert from 'uvu/assert';
import { executable, inTemporaryFolder } from '../support/scripts.mjs';
import { runWith } from './programs.mjs';

/** Runs the script under both shells. `shows` are patterns in bash's output, which prove that the run did its work. */
export function assertSameAsBash(script, { args = [], prepare, shows }) {
  inTemporaryFolder((folder) => {
    prepare?.(folder);
    const expected = runWith('/bin/bash', folder, script, ...args);
    for (const pattern of shows) assert.match(expected.stdout, pattern, `bash gave no ${pattern}: ${expected.stdout}${expected.stderr}`);
    const actual = runWith(executable, folder, script, ...args);
    assert.fixture(actual.stderr, expected.stderr);
    assert.fixture(actual.stdout, expected.stdout);
    assert.is(actual.status, expected.status);
  });
}
