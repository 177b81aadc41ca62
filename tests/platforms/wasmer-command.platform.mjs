// Needs `wasmer` on PATH.
import fs from 'node:fs';
import os from 'node:os';
import { test } from 'uvu';
import { files, input, rows, run } from '../standalone/rows.mjs';
import { runUnderWasmer } from '../standalone/runtimes.mjs';
import { assertResult } from '../support/scripts.mjs';

const home = fs.mkdtempSync(`${os.tmpdir()}/wabash-wasmer-`);
test.after(() => fs.rmSync(home, { recursive: true }));

for (const [title, args, expected] of rows) test(title, () => assertResult(runUnderWasmer(args, { home, files, input }), expected));

test('a file that may not be written can be read', () => {
  const through = process.getuid() === 0 ? ['setpriv', '--bounding-set', '-dac_override'] : [];
  const prepare = (folder) => fs.chmodSync(`${folder}/lib/twice.sh`, 0o444);
  const result = runUnderWasmer(run('. lib/twice.sh; twice a; : >lib/twice.sh'), { home, through, files, prepare });
  assertResult(result, { stdout: 'aa\n', stderr: 'bash: line 1: lib/twice.sh: Permission denied\n', status: 1 });
});

test.run();
