// sort on more lines than it takes in one step, or sends to the host in one request.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { compareBytes, encodeText } from '../../host/core/bytes.ts';
import { findLocale } from '../../host/sandbox/surroundings/locales.ts';
import { runUtility } from '../support/utilities.ts';

const PIECES = ['a', 'A', 'b', 'B', 'é', 'z', '-', '.', '0', '\0', 'a-long-shared-part'];
let seed = 1;
const random = (bound: number) => (seed = (seed * 48271) % 0x7fffffff) % bound;
const word = () => Array.from({ length: random(6) }, () => PIECES[random(PIECES.length)]).join('');
const lines = Array.from({ length: 30_000 }, () => `${word()}:${random(2000) - 1000}`);
const textOf = (list: string[]) => list.map((line) => `${line}\n`).join('');
const first = (line: string) => line.split(':')[0];
const second = (line: string) => Number(line.split(':')[1]);

const test = suite('sorting many lines');
for (const LC_ALL of ['C', 'en_US.UTF-8']) {
  const { collate } = findLocale(LC_ALL)!;
  const encoded = new Map([...lines, ...lines.map(first)].map((text) => [text, encodeText(text)]));
  const compare = (left: string, right: string) => collate(encoded.get(left)!, encoded.get(right)!) || compareBytes(left, right);
  const byFirst = lines.toSorted((left, right) => compare(first(left), first(right)));
  const expectations: Record<string, string[]> = {
    '--': lines.toSorted(compare),
    '-ru': [...new Set(lines)].sort(compare).reverse(),
    '-s -t: -k1,1': byFirst,
    '-u -t: -k1,1': byFirst.filter((line, at) => at === 0 || first(line) !== first(byFirst[at - 1])),
    '-t: -k2nr': lines.toSorted((left, right) => second(right) - second(left) || compare(left, right)),
  };
  for (const [options, expected] of Object.entries(expectations)) {
    test(`${options} in ${LC_ALL}`, async () => {
      const { stdout } = await runUtility({ run: ['sort', ...options.split(' ')], stdin: textOf(lines), env: { LC_ALL } });
      assert.ok(stdout === textOf(expected));
    });
  }

  // sort has read all its input once the writer has gone, and prints only when it has sorted.
  test(`other processes run while it sorts in ${LC_ALL}`, async () => {
    const script = 'mkfifo p; sort p >out & cat file >p; turns=0; until [[ -s out ]]; do ((turns++)); done; echo $turns';
    const { stdout } = await runUtility({ run: ['bash', '-c', script], files: { file: textOf(lines).repeat(8) }, env: { LC_ALL } });
    assert.ok(Number(stdout) > 100, stdout);
  });
}
test.run();
