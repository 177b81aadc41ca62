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

test('many lines of the standard input are shared', () => {
  const lines = Array.from({ length: 5000 }, (_, index) => `${index}\n`);
  const script = 'while read l; ((l < 3000)); do :; done; (read l; echo $l); read -t 0 && read -N 2 l && echo $l; cat';
  assertResult(runUnderWasmer(run(script), { home, input: lines.join('') }), `3001\n30\n02\n${lines.slice(3003).join('')}`);
});

function addLinks(folder) {
  for (const [name, target] of [['folder', 'lib'], ['file', 'folder/other.py'], ['dangling', 'gone'], ['loop', 'loop']]) {
    fs.symlinkSync(target, `${folder}/${name}`);
  }
}

/** Where Wasmer's own calls fail, or lose data. */
const volumeRows = [
  ['[[ -d folder && -L folder && ! -e dangling ]] && cat file && echo folder/t* && cd folder && pwd -P',
    '#!/usr/bin/python3\nfolder/tool folder/twice.sh\n/workspace/lib\n'],
  ['rm folder file dangling loop; shopt -s dotglob; echo * lib/o*', 'lib main.sh lib/other.py\n'],
  ['echo new >dangling; cat gone; : >lib; : <main.sh/; : <loop', {
    stdout: 'new\n', stderr: /lib: Is a directory\n.*Not a directory\n.*Too many levels of symbolic links\n$/, status: 1,
  }],
];
for (const [script, expected] of volumeRows) {
  test(script, () => assertResult(runUnderWasmer(run(script), { home, files, prepare: addLinks }), expected));
}

test.run();
