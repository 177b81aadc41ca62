// The examples of the README and the manual print what their comments say, and docs/utilities.md lists what there is.
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';

const page = (name) => fs.readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

for (const [index, [, code]] of [...['../README.md', 'embedding.md', 'storage.md', 'agents.md', 'wasi.md'].map(page).join('').matchAll(/```js\n([^]*?)```/g)].entries()) {
  test(`example ${index + 1}`, async () => {
    const module = `export const lines = []; const console = { log: (...values) => lines.push(values.join(' ')) };
      ${code.replace(/'((?:wabash|@wasmer|bash-tool)[^']*)';/g, (_, name) => `'${import.meta.resolve(name)}';`)}`;
    const { lines } = await import(`data:text/javascript;base64,${Buffer.from(module).toString('base64')}`);
    assert.equal(lines, Array.from(code.matchAll(/\/\/ → (.*)/g), ([, line]) => line));
  });
}

test('the list of utilities', async () => {
  const rows = page('utilities.md').split('\n## ')[0].match(/^\|.*/gm).slice(2);
  const listed = rows.flatMap((row) => row.split('|')[2].replace(/\(also as|\)/g, '').trim().split(/ +/));
  assert.equal(listed.sort(), await (await Shell.create()).fs.readdir('/usr/bin'));
});

test.run();
