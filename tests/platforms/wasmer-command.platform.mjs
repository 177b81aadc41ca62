// Needs `wasmer` on PATH.
import fs from 'node:fs';
import os from 'node:os';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { files, input, rows, run } from '../standalone/rows.mjs';
import { runUnderWasmer } from '../standalone/runtimes.mjs';
import { assertResult } from '../support/scripts.mjs';
import { inProject, output } from './support.mjs';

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
  ['ln main.sh hard; ln -s main.sh soft; ln -s no/where other; mv file moved; mv hard h; cat soft; ls', {
    stdout: 'dangling\nfile\nfolder\nlib\nloop\nmain.sh\n',
    stderr: /^(.*: Operation not supported\n){4}(.*: No such file or directory\n){2}$/,
  }],
  ['mkdir lib/in; mv lib lib/in; mv lib folder/in/deep; mv -T main.sh lib; mv -T lib/in lib; ls lib', {
    stdout: 'in\nother.py\ntool\ntwice.sh\n', stderr: /^(.*subdirectory of itself.*\n){2}.*cannot overwrite directory.*\n.*not empty\n$/,
  }],
  ['touch -d @1000 lib/tool main.sh; mkdir d; mv lib main.sh d; mv d /tmp; mv /tmp/d e; stat -c "%n %Y" e/main.sh e/lib/tool',
    'e/main.sh 1000\ne/lib/tool 1000\n'],
  ['mkdir -p d/e; mv -T lib/tool file; cat lib/other.py; [[ -L file ]] || rmdir d/e d; mv main.sh a; : >main.sh; cp a main.sh; ls',
    '#!/usr/bin/python3\na\ndangling\nfile\nfolder\nlib\nloop\nmain.sh\n'],
  ['touch -d @1000 lib', { stderr: "touch: setting times of 'lib': Operation not supported\n", status: 1 }],
];
for (const [script, expected] of volumeRows) {
  test(script, () => assertResult(runUnderWasmer(run(script), { home, files, prepare: addLinks }), expected));
}

test('a folder with a link in it stays where it is', () => {
  const prepare = (folder) => fs.symlinkSync('tool', `${folder}/lib/link`);
  const result = runUnderWasmer(run('mkdir d; mv lib d; echo $?; readlink lib/link; ls lib'), { home, files, prepare });
  assertResult(result, { stdout: '1\ntool\nlink\nother.py\ntool\ntwice.sh\n', stderr: /link.*Operation not supported\n$/ });
});

test('largest-files.sh', () => {
  const sized = { 'script': fs.readFileSync(inProject('examples/largest-files.sh')), 'd/a': '\n', 'd/b c': '\n\n\n', 'd/e/f': '\n\n' };
  assertResult(runUnderWasmer(['script', '-n', '2', 'd'], { home, files: sized }), '      3 d/b c\n      2 d/e/f\n');
});

test("the README's example", () => {
  const [, command, printed] = fs.readFileSync(inProject('README.md'), 'utf8').match(/^(wasmer run .*)\n((?:# .*\n)+)/m);
  const env = { PATH: process.env.PATH, WASMER_DIR: home };
  assert.is(output(['sh', '-c', command], { cwd: inProject(''), env }), printed.replace(/^# /gm, ''));
});

test.run();
