import * as assert from 'uvu/assert';
import { executable, inTemporaryFolder } from '../support/scripts.mjs';
import { runWith } from './programs.mjs';

/**
 * Runs the script under bash and wabash, which does so with and without its utilities.
 * `shows` are patterns in bash's output, which prove that the run did its work.
 */
export function assertSameAsBash(script, { args = [], prepare, shows }) {
  inTemporaryFolder((folder) => {
    prepare?.(folder);
    const expected = runWith('/bin/bash', folder, script, args);
    for (const pattern of shows) assert.match(expected.stdout, pattern, `bash gave no ${pattern}: ${expected.stdout}${expected.stderr}`);
    for (const env of [{}, { WABASH_UTILITIES: '1' }]) {
      const actual = runWith(executable, folder, script, args, env);
      assert.fixture(actual.stderr, expected.stderr);
      assert.fixture(actual.stdout, expected.stdout);
      assert.is(actual.status, expected.status);
    }
  });
}
