import fs from 'node:fs';
import { WasmFs } from '@wasmer/wasmfs';
import asc from 'assemblyscript/asc';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { wasiCommand, wasmFsSource } from 'wabash/wasmer';
import { assertResult } from '../support/scripts.mjs';
import { compileC, inProject } from './support.mjs';

const standalone = new WebAssembly.Module(fs.readFileSync(inProject('dist/wabash.wasm')));

async function compile(source) {
  const { binary, error, stderr } = await asc.compileString(source, { runtime: 'stub', use: 'abort=' });
  if (error) throw new Error(String(stderr));
  return binary;
}

const commands = [
  wasiCommand('inner', standalone),
  wasiCommand('here', standalone, { preopens: { '/work': '.' }, readsInput: false }),
  wasiCommand('calls', await compile(fs.readFileSync(new URL('wasi-calls.ts', import.meta.url), 'utf8'))),
  wasiCommand('descriptors', compileC('tests/platforms/descriptors.c')),
  wasiCommand('crash', await compile('export function _start(): void { unreachable(); }')),
  wasiCommand('library', await compile('export function other(): void {}')),
  wasiCommand('junk', new Uint8Array(8)),
];

async function assertRun(options, script, expected) {
  const shell = await Shell.create({ cwd: '/data', files: { 'é.txt': 'one\ntwo\n' }, commands, ...options });
  const { stdout, stderr, exitCode } = await shell.exec(script);
  assertResult({ stdout, stderr, status: exitCode }, expected);
}

const programRows = [
  [`X=é inner -c 'echo "$0 $1 $X $PWD"; echo oops >&2; exit 3' a 'b c'`, { stdout: 'a b c é /data\n', stderr: 'oops\n', status: 3 }],
  [`printf '\\377\\n' | inner -c 'read -r x; [[ -t 0 ]] || echo "$x"' | od -An -tx1; inner -c 'mapfile -t a; echo \${a[1]}' <é.txt`, ' ff 0a\ntwo\n'],
  [`inner -c 'echo new >n; echo more >>n; { read a; echo ONE >&0; } <>é.txt'; cat n é.txt`, 'new\nmore\none\nONE\n'],
  [`ln -s gone link; mkdir d; touch d/{1..2000}; inner -c 'echo *; [[ -L link && ! -e link ]] && set d/* && echo $#'`, 'd link é.txt\n2000\n'],
  [`chmod 0 é.txt; inner -c ': <é.txt; : <none' x`, { stderr: /Permission denied\n.*No such file or directory\n$/, status: 1 }],
  [`yes | here -c 'echo /work/*'`, '/work/é.txt\n'],
  [`inner -c 'coproc read; read -t 0.05 -u $COPROC; echo $?; echo >&\${COPROC[1]}'`, '142\n'],
  ['calls && cat moved/file && stat -c "%n %s %h %Y" moved/* && readlink link', 'aXcdc\0moved/file 6 2 1000000000\nmoved/hard 6 2 1000000000\nmoved/file\n'],
  ['descriptors && cat flags', 'aXcde\0\0\0'],
  ['crash', { stderr: 'crash: the program has crashed: unreachable\n', status: 134 }],
  ['library; junk', { stderr: /^library: not a WASI command: it has no _start\njunk: .*magic/, status: 1 }],
];
for (const [script, expected] of programRows) test(script, () => assertRun({}, script, expected));

test('limits end a program at a system call', async () => {
  const shell = await Shell.create({ commands });
  assert.is((await shell.exec(`inner -c 'while :; do : <.; done'`, { limits: { steps: 100_000 } })).limit, 'steps');
  assert.is((await shell.exec('yes | inner', { limits: { memoryBytes: 16 << 20 } })).limit, 'memoryBytes');
  assert.is((await shell.exec('inner -c "echo alive"')).stdout, 'alive\n');
});

function mounted(mode) {
  const wasmFs = new WasmFs();
  wasmFs.fs.mkdirSync('/a/b', { recursive: true });
  wasmFs.fs.writeFileSync('/a/b/file', 'text\n');
  wasmFs.fs.symlinkSync('/a/b', '/made');
  return { wasmFs, options: { cwd: '/', mounts: [{ path: '/v', source: wasmFsSource(wasmFs), mode }] } };
}

const volumeRows = [
  ['cat a/b/file; echo more >>a/b/file; wc -l <a/b/file; echo x >a/b/file; cat a/b/file; ls a/*; readlink made', 'text\n2\nx\nfile\n/a/b\n'],
  ['ln -s b/file a/link; mv a é; cat é/link é/b/file; readlink é/link; ls; rm -r é made; ls', 'text\ntext\nb/file\ndev\nmade\né\ndev\n'],
  ['ln -s y x; ln -s x y; cat x; rm x y', { stderr: 'cat: x: Too many levels of symbolic links\n' }],
  ['echo echo ran >s; chmod 750 s; ./s; touch -d @1000 s; ln s t; stat -c "%a %Y %h" t; mv t a/b/file; cat a/b/file', 'ran\n750 1000 2\necho ran\n'],
  ['seq 50000 >n; cmp n <(seq 50000) && inner -c \'read x <n; echo $x\'', '1\n'],
  ['rmdir a; : >$\'\\377\'', { stderr: /Directory not empty\n.*Invalid or incomplete multibyte/, status: 1 }],
];
for (const [script, expected] of volumeRows) test(script, () => assertRun(mounted('rw').options, `cd /v; ${script}`, expected));

test('only a read-write mount changes the volume', async () => {
  const refused = { stdout: 'text\n', stderr: /Read-only file system/ };
  for (const [mode, expected, content] of [['rw', 'new\n', 'new\n'], ['overlay', 'new\n', 'text\n'], ['ro', refused, 'text\n']]) {
    const { wasmFs, options } = mounted(mode);
    await assertRun(options, 'echo new >/v/a/b/file; cat /v/a/b/file', expected);
    assert.is(wasmFs.fs.readFileSync('/a/b/file', 'utf8'), content);
  }
});

test('wrong arguments are refused', () => {
  assert.throws(() => wasmFsSource({}), /not a WasmFs/);
  assert.throws(() => wasiCommand('a/b', standalone), /not a name/);
});

test.run();
