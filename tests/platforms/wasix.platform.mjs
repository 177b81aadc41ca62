// dist/wabash.webc, starting a C program. Needs `npm run build:webc`, and `wasmer` and clang with wasi-libc on PATH.
import fs from 'node:fs';
import os from 'node:os';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { files, input, rows, run } from '../standalone/rows.mjs';
import { runUnderWasmer } from '../standalone/runtimes.mjs';
import { Pty } from '../support/pty.ts';
import { assertResult } from '../support/scripts.mjs';
import { compileC, inProject, output } from './support.mjs';

const home = fs.mkdtempSync(`${os.tmpdir()}/wabash-wasix-`);
test.after(() => fs.rmSync(home, { recursive: true }));

fs.mkdirSync(`${home}/tools`);
fs.writeFileSync(`${home}/tools/tool.wasm`, compileC('tests/platforms/tool.c'));
fs.writeFileSync(`${home}/tools/wasmer.toml`, `
[[module]]
name = "tool"
source = "tool.wasm"
abi = "wasi"

[[command]]
name = "tool"
module = "tool"
runner = "wasi"
`);
output(['wasmer', 'package', 'build', `${home}/tools`, '--out', `${home}/tools.webc`], { env: { ...process.env, WASMER_DIR: home } });

const what = ['--cwd', '/workspace', '--use', `${home}/tools.webc`, '--env', 'FIRST=1', inProject('dist/wabash.webc')];
const withTool = { ...files, 'lib/local.wasm': fs.readFileSync(`${home}/tools/tool.wasm`) };
const runScript = (script, settings) => runUnderWasmer(run(script), { home, what, files: withTool, input, ...settings });

for (const [title, args, expected] of rows.filter(([name]) => !name.includes('needs the host'))) {
  test(title, () => assertResult(runUnderWasmer(args, { home, what, files, input }), expected));
}

const refused = (reason) => `bash: line 1: /usr/bin/tool: Wasmer cannot pass ${reason}\nbash: line 1: /usr/bin/tool: Invalid argument\n`;
const programRows = [
  [`tool args 'a b' é; lib/local.wasm args c; PATH=lib local.wasm args d; env tool args e`, '[a b][é]\n[c]\n[d]\n[e]\n'],
  ['tool exit 3; echo $?; tool exit 4 | tool exit 5; echo ${PIPESTATUS[@]}; tool exit 6 & wait $!; echo $?', '3\n4 5\n6\n'],
  ['tool exit 7', { stdout: '', status: 7 }],
  ['exec tool exit 8; echo not reached', { stdout: '', status: 8 }],
  ['export A=1; B=2; C="x y" tool env A B C FIRST; unset FIRST; f() { :; }; export -f f; tool env FIRST', '[1][unset][x y][1]\n[]\n'],
  ['tool pwd; cd lib; tool pwd; tool file "$PWD/other.py"', '/workspace\n/workspace/lib\n#!/USR/BIN/PYTHON3\n'],
  ['echo ab | tool shout | tool shout | cut -c2; x=$(tool args y); echo $x; tool shout <<<z; cat <(tool args w)', 'B\n[y]\nZ\n[w]\n'],
  ['printf -v x %0999999d 0; y=$(tool shout <<<$x); z=$(echo $x | tool shout); echo ${#y} ${#z}', '999999 999999\n'],
  ['{ echo a; tool args b; echo c; } >f; tool args d >>f; tool shout <f; tool args e >/dev/null; tool shout </dev/null',
    'A\n[B]\nC\n[D]\n'],
  ['printf "%s\\n" a b c >f; { read x; tool line; read y; echo $x$y; } <f; tool line 7 7<f', 'b\nac\na\n'],
  ['tool both 2>&1 >f; cat f; tool both 3>&1 1>&2 2>&3; tool both >&- || echo closed',
    { stdout: 'err\nout\nerr\nclosed\n', stderr: 'out\n' }],
  ['exec 3>log 4>&3 5>&3; tool file /workspace/lib/other.py', '#!/USR/BIN/PYTHON3\n'],
  ['tool yes | head -n1; echo ${PIPESTATUS[@]}; while :; do echo y; done | tool line; echo ${PIPESTATUS[@]}', 'y\n141 0\ny\n141 0\n'],
  ['printf -v x %01000d 0; { while echo $x; do echo >>count; done; } | tool sleep 1; mapfile n <count; ((${#n[@]} < 1000))', ''],
  ['coproc tool shout; for x in a b; do echo $x >&${COPROC[1]}; read -u $COPROC y; echo $y; done', 'A\nB\n'],
  [`printf '#!/bin/tool args\\n' >s; ./s a; printf '#!/usr/bin/env tool\\n' >t; ./t b`, '[./s][a]\n[b]\n'],
  [`printf '\\177ELF\\0' >elf; ./elf; echo $?; lib/other.py; echo $?; ./lib; echo $?; echo 'echo plain' >s; ./s`, {
    stdout: '126\n127\n126\nplain\n', stderr: /Exec format error\n.*required file not found\n.*Is a directory\n$/,
  }],
  [`tool args a ''`, { stderr: refused('argument 3, which is empty'), status: 126 }],
  [`tool args $'a\\nb'`, { stderr: refused('argument 2, which has a line break'), status: 126 }],
  [`tool args $'\\377'`, { stderr: refused('argument 2, which is not UTF-8'), status: 126 }],
  [`A=$'x\\nB=y' tool env B`, { stderr: refused('the variable A, which has a line break'), status: 126 }],
  ['tool sleep 600 & tool exit 0; kill $!; wait $!; echo $?; timeout 0.1 tool sleep 600; echo $?', '143\n124\n'],
  ['seq 3 | xargs -n2 tool args; find lib -name "*.py" -exec tool args {} +', '[1][2]\n[3]\n[lib/other.py]\n'],
  ['[[ -t 0 || -t 1 || $- == *i* ]] || echo no terminal', 'no terminal\n'],
];
for (const [script, expected] of programRows) test(script, () => assertResult(runScript(script), expected));

test('a program reads the standard input from where the shell left off', () => {
  const lines = Array.from({ length: 30_000 }, (_, index) => `n${index}\n`);
  const skip = 'for ((i = 0; i < 100; i++)); do read; done';
  const result = runScript(`${skip}; tool line; read a; echo $a; ${skip}; tool exit 0; ${skip}; tool shout`, { input: lines.join('') });
  assertResult(result, `n100\nn101\n${lines.slice(302).join('').toUpperCase()}`);
});

test('the package has the version of the project', () => {
  const { version } = JSON.parse(fs.readFileSync(inProject('package.json'), 'utf8'));
  assert.match(fs.readFileSync(inProject('wasmer.toml'), 'utf8'), `version = "${version}"`);
});

test('the command sh is in POSIX mode', () => {
  assertResult(runScript('shopt -qo posix && echo posix', { what: [...what, '--entrypoint', 'sh'] }), 'posix\n');
});

test('on a terminal it prompts, and can read a secret', () => {
  const command = ['wasmer', 'run', '--quiet', '--env', 'PS1=ready:', ...what.slice(2)];
  const terminal = new Pty(command, { env: { ...process.env, WASMER_DIR: home } });
  const exchange = (keys, expected) => {
    terminal.write(keys);
    assert.is(terminal.readUntil(/ready:|secret\?(?!')/), expected);
  };
  try {
    terminal.readUntil('ready:');
    exchange('[[ -t 0 && -t 1 ]] && tool args yes\n', '[[ -t 0 && -t 1 ]] && tool args yes\r\n[yes]\r\nready:');
    exchange(`read -sp 'secret?' word; echo \${#word}\n`, `read -sp 'secret?' word; echo \${#word}\r\nsecret?`);
    exchange('hidden\n', '6\r\nready:');
    exchange('tool line\ntyped\n', 'tool line\r\ntyped\r\ntyped\r\nready:');
    terminal.write('exit 3\n');
    assert.is(terminal.wait(), 3 << 8);
  } finally {
    terminal.close();
  }
});

test('Ctrl-C ends a loop that makes no system calls', () => {
  const command = ['wasmer', 'run', '--quiet', what.at(-1), '--', '-c', 'echo ready; while :; do :; done'];
  const terminal = new Pty(command, { env: { ...process.env, WASMER_DIR: home } });
  try {
    terminal.readUntil('ready');
    terminal.write('\x03');
    assert.is.not(terminal.wait(), 0);
  } finally {
    terminal.close();
  }
});

test.run();
