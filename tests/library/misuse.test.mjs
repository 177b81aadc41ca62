// What goes wrong on the embedder's side is told, and costs neither data nor the process.
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { withFolder } from '../support/folders.ts';
import { expect, rejection, textOf } from './support.mjs';

function brokenUpload() {
  return new ReadableStream({
    start: (controller) => controller.enqueue(new TextEncoder().encode('half\n')),
    pull: (controller) => controller.error(new Error('connection reset')),
  });
}

for (const reader of ['cat', 'gzip', 'sort', '{ read; read; }']) {
  test(`input that fails is a read error for ${reader}`, async () => {
    const shell = await Shell.create({ files: { data: 'good\n' } });
    const { stdout, stderr } = await shell.exec(`${reader} >new && mv new data; cat data`, { stdin: brokenUpload() });
    assert.is(stdout, 'good\n');
    assert.match(stderr, 'Input/output error');
  });
}

test('a job that cannot start may be looked at late', async () => {
  const job = (await Shell.create()).spawn('ls', { cwd: '/missing' });
  assert.is(await textOf(job.stdout), '');
  await new Promise((resolve) => setTimeout(resolve, 10));
  assert.match(await rejection(job.exited), 'ENOENT');
});

test('an unknown option is reported once, with the nearest', async () => {
  const { warn } = console;
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    for (let round = 0; round < 2; round++) await expect((await Shell.create({ executionLimits: {} })).exec('echo a', { stdn: '' }), 'a\n');
  } finally {
    console.warn = warn;
  }
  assert.equal(warnings.map((text) => text.match(/option (\w+).* nearest is (\w+)/).slice(1)), [['executionLimits', 'limits'], ['stdn', 'stdin']]);
});

for (const mode of ['ro', 'overlay']) {
  test(`the descriptors of a mount (${mode}) are bounded, and come back`, () => withFolder({}, async (source) => {
    for (let number = 0; number < 1100; number++) fs.writeFileSync(`${source}/${number}`, '');
    const shell = await Shell.create({ mounts: [{ path: '/m', source, mode }] });
    const script = 'for ((i = 0; i < 1100; i++)); do exec {f}</m/$i || break; done 2>/dev/null; echo $i';
    for (let round = 0; round < 2; round++) await expect(shell.exec(script), '1024\n');
  }));
}

test('many small writes arrive whole', async () => {
  const { stdout } = await (await Shell.create()).exec('for i in {1..5000}; do echo $i; echo >&2; done');
  assert.is(stdout, Array.from({ length: 5000 }, (_, at) => `${at + 1}\n`).join(''));
});

test.run();
