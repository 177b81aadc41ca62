// Uses the library's entry points, in whichever runtime runs this file.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineCommand, Shell } from 'wabash';
import { wasiCommand } from 'wabash/wasmer';

const dist = fileURLToPath(new URL('.', import.meta.resolve('wabash')));
const commands = [
  defineCommand('shout', async (_, { stdin, stdout }) => stdout.write((await stdin.text()).toUpperCase())),
  wasiCommand('inner', fs.readFileSync(`${dist}wabash.wasm`)),
];
const shell = await Shell.create({ commands, files: { '/data/words': 'b\na\n' }, mounts: [{ path: '/mounted', source: dist }] });
await shell.exec('name=kept');
const restored = await Shell.restore(await shell.snapshot(), { commands });
const results = [
  await shell.exec('sort /data/words | shout; ls /mounted/wabash.wasm; sleep 0.01; yes | head -n 1'),
  await restored.exec('inner -c "echo $name \\$((6 * 7))"'),
  await shell.exec('while :; do :; done', { limits: { timeMs: 50 } }),
];
console.log(JSON.stringify(results.map(({ stdout, stderr, limit }) => limit ?? stdout + stderr)));
