import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { assertResult } from '../support/scripts.mjs';
import { files, input, rows, run } from './rows.mjs';
import { moduleBytes, runUnderNode, runUnderWasmerWasi, startWasmerSdk } from './runtimes.mjs';

let sdk;
test.before(async () => (sdk = await startWasmerSdk()));
test.after(() => sdk.close());

const runtimes = { 'node:wasi': runUnderNode, '@wasmer/wasi': runUnderWasmerWasi, '@wasmer/sdk': (...given) => sdk.run(...given) };
for (const [runtime, runUnder] of Object.entries(runtimes)) {
  for (const [title, args, expected] of rows) {
    test(`${runtime}: ${title}`, async () => assertResult(await runUnder(args, { files, input }), expected));
  }
}

test('links are followed, and resolved on request', () => {
  const prepare = (folder) => fs.symlinkSync('lib', `${folder}/link`);
  const result = runUnderNode(run('[[ -L link ]] && cd link && pwd && pwd -P && echo tw*'), { files, prepare });
  assertResult(result, '/workspace/link\n/workspace/lib\ntwice.sh\n');
});

test('a listing of /bin has every utility that is there', async () => {
  const { stdout: known } = await (await Shell.create()).exec('ls /usr/bin');
  const outputOf = async (script) => (await runUnderWasmerWasi(run(script), { files, input: known })).stdout;
  const present = await outputOf('while read name; do [[ -e /bin/$name ]] && echo "$name"; done');
  assert.match(present, 'xargs\n');
  assert.is(await outputOf('ls /bin'), present);
});

test('a read can time out', () => {
  assertResult(runUnderNode(run('coproc read; read -t 0.01 -u $COPROC; echo $?; echo >&${COPROC[1]}')), '142\n');
});

test('timeout reaches every stage and job', () => {
  const script = `timeout 0.05 bash -c '{ sleep 99; echo late; } & sleep inf | cat' | cat; echo \${PIPESTATUS[@]}
    timeout 9 sh -c 'exit 3'; echo $?`;
  assertResult(runUnderNode(run(script)), '124 0\n3\n');
});

test('the module is a command of WASI preview 1, and needs nothing else', () => {
  const module = new WebAssembly.Module(moduleBytes);
  assert.equal([...new Set(WebAssembly.Module.imports(module).map((entry) => entry.module))], ['wasi_snapshot_preview1']);
  assert.equal(WebAssembly.Module.exports(module).map(({ name }) => name).sort(), ['_start', 'memory']);
});

test.run();
