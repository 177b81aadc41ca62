// Programs, lines and arrays that are large beside the limits.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { runUtility } from '../support/utilities.ts';

const MEBIBYTE = 1 << 20;
const repeated = (text: string, bytes: number) => `yes '${text}' | head -c ${bytes}`;
const oneLine = (bytes: number) => `head -c ${bytes} /dev/zero | tr '\\0' a`;

const TOO_LARGE = [
  `{ echo 'BEGIN {'; ${repeated('x;', 3_000_000)}; echo '}'; } >f; awk -f f`,
  `${repeated('s/a/b/', 3_500_000)} >f; sed -f f`,
  'head -c 5000000 /dev/zero >f; sort -V f f',
];

/** Each tries a long text at each place of a longer one. */
const TOO_SLOW = [
  `${oneLine(2_000_000)} | awk '{ print index($0, substr($0, 1, 100000) "b") }'`,
  `${oneLine(2_000_000)} | tac -s "$(${oneLine(100_000)})b"`,
  `${repeated('', 200_000)} | cut -d $'\\n' -f "$(seq -s, 1 2 40000)"`,
];

/** With the MiB that each needed in an earlier release, which must stay enough. */
const FITTING: [number, string, string][] = [
  [15, `${repeated('', 1_000_000)} | sort | wc -l`, '1000000\n'],
  [35, `seq 500000 | sed s,^,key, | awk '{ a[$0]++ } END { for (k in a) n++; print n }'`, '500000\n'],
  [35, `seq 500000 | sed s,^,key, | awk '{ a[NR] = $0 } END { print asort(a) }'`, '500000\n'],
];

const test = suite('large inputs');

for (const script of TOO_LARGE) {
  test(`memoryBytes ends ${script}`, async () => {
    assert.is((await runUtility({ run: ['eval', script] }, { limits: { memoryBytes: 16 * MEBIBYTE } })).limit, 'memoryBytes');
  });
}

for (const script of TOO_SLOW) {
  test(`steps end ${script}`, async () => {
    assert.is((await runUtility({ run: ['eval', script] }, { limits: { steps: 500_000 } })).limit, 'steps');
  });
}

for (const [mebibytes, script, stdout] of FITTING) {
  test(`${mebibytes} MiB are enough for ${script}`, async () => {
    assert.is((await runUtility({ run: ['eval', script] }, { limits: { memoryBytes: mebibytes * MEBIBYTE } })).stdout, stdout);
  });
}

test.run();
