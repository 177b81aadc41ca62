// The text utilities on input that is endless, large, binary or still growing.
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import type { Process, Utility } from '../../host/utilities/support/process.ts';
import { utilities } from '../../host/utilities/table.ts';
import { commands, runUtility } from '../support/utilities.ts';

const pipeline = (line: string) => line.split(' | ').map((stage) => stage.split(' '));
const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const ROUND_TRIPS = ['cat', 'base64 | base64 -d', 'xxd | xxd -r', 'xxd -p | xxd -r -p', 'head -c 256 | tail -n 2', 'tee copy', 'tr -s a', 'expand -i'];
const STREAMING = [
  'cat -n', 'tail -n +2', 'head -n -1', 'cut -c1', 'tr y n', 'paste - -', 'nl', 'rev', 'fold', 'expand', 'unexpand', 'tee', 'od -v', 'xxd',
  'strings -1', 'base64', 'uniq -D', 'comm - /dev/null', 'join -a1 - /dev/null',
];

commands('every byte survives', ROUND_TRIPS.map((line) => ({ run: pipeline(line), stdin: everyByte, stdout: everyByte })));
commands('endless input streams', STREAMING.map((line) => ({ run: pipeline(`yes | ${line} | head -n 3 | wc -l`), stdout: '3\n' })));

const UNENDING = ['fold', 'expand', 'unexpand -a', 'paste -', 'paste -s', 'tr a b', 'tail -c +2', 'base64 -w0', 'xxd -p -c0', 'od -v', 'tee'];
commands('a line that never ends streams', [
  { run: pipeline('cat /dev/urandom | tr -dc a-z | fold -w16 | head -n1'), stdout: /^[a-z]{16}\n$/ },
  { run: ['bash', '-c', 'tr -dc a-z </dev/urandom | fold -w16 | head -n1'], stdout: /^[a-z]{16}\n$/ },
  ...UNENDING.map((line) => ({ run: pipeline(`cat /dev/zero | ${line} | head -c 5 | wc -c`), stdout: '5\n' })),
]);

const manyLines = Array.from({ length: 50_000 }, (_, line) => `${line}\n`);
const large = { file: manyLines.join('') };
const longLine = `${'x'.repeat(300_000)}\n`;
commands('files of many chunks', [
  { run: ['tail', '-n2', 'file'], files: large, stdout: '49998\n49999\n' },
  { run: ['tail', '-n30000', 'file'], files: large, stdout: manyLines.slice(-30_000).join('') },
  { run: ['tail', '-c1M', 'file'], files: large, stdout: large.file },
  { run: ['wc', '-c', 'file'], files: large, stdout: `${large.file.length} file\n` },
  { run: ['od', '-An', '-c', '-j', `${large.file.length - 2}`, 'file'], files: large, stdout: '   9  \\n\n' },
  { run: ['tac', 'file'], files: large, stdout: manyLines.toReversed().join('') },
  { run: ['tac'], stdin: `a\n${longLine}b\n`, stdout: `b\n${longLine}a\n` },
  { run: ['split', '-n', 'l/2', 'file'], files: { file: `${longLine}a\n` }, after: { xaa: longLine, xab: 'a\n' } },
  { run: ['split', '-C', '300002'], stdin: `a\n${longLine}b\n`, after: { xaa: 'a\n', xab: longLine, xac: 'b\n' } },
]);

const numbers = Array.from({ length: 6000 }, (_, line) => `${line}\n`);
const staircase = Array.from({ length: 500 }, (_, length) => `${'a'.repeat(length)}\n`).join('');
commands('large input', [
  { run: ['wc', '-mw'], stdin: '€ '.repeat(100_000), stdout: ' 100000  200000\n' },
  { run: pipeline('strings | wc -lc'), stdin: 'x'.repeat(300_000), stdout: '      1  300001\n' },
  { run: pipeline('tr -s x | wc -c'), stdin: 'x'.repeat(300_000), stdout: '1\n' },
  { run: pipeline('sort | uniq | wc -l'), stdin: staircase.repeat(2), stdout: '500\n' },
  {
    run: ['cmp', 'a', '-'],
    files: { a: `${'\n'.repeat(200_000)}a` },
    stdin: `${'\n'.repeat(200_000)}b`,
    stdout: 'a - differ: byte 200001, line 200001\n',
    status: 1,
  },
  {
    run: pipeline('diff a - | cut -c1 | tr -cd <> | wc -c'),
    files: { a: numbers.join('') },
    stdin: numbers.map((_, line) => numbers[line % 6 < 2 ? line ^ 1 : line]).join(''),
    stdout: '2000\n',
  },
]);

const limits = suite('limits');
const HOARDING = [
  'yes | sort', 'yes | tac', 'yes | column -t', 'yes | tail -n 1G', 'yes | diff - /dev/null', 'yes | join - /dev/zero', 'rev /dev/zero',
  'seq -f %999999999f 1', 'seq 1 | nl -w 999999999', 'seq 2 | paste - - | expand -t 999999999',
];
for (const line of HOARDING) {
  limits(line, async () => assert.is((await runUtility({ run: pipeline(line) }, { limits: { memoryBytes: 2 << 20 } })).limit, 'memoryBytes'));
}
for (const line of ['yes | wc', 'seq inf | tail -1', 'od /dev/zero', 'cmp /dev/zero /dev/zero', 'md5sum /dev/zero']) {
  limits(line, async () => {
    assert.is((await runUtility({ run: pipeline(line) }, { limits: { steps: 20_000, memoryBytes: 2 << 20 } })).limit, 'steps');
  });
}
limits.run();

// What tail prints goes back into the file, where it finds it again.
commands('following a file', [
  { run: pipeline('timeout 30 tail -s.01 -f log | tee -a log | head -n 3'), files: { log: 'line\n' }, stdout: 'line\nline\nline\n' },
]);

const following = suite('tail -F');
following('goes on when the file appears, shrinks and is replaced', async () => {
  async function publish({ files }: Process, path: string, text: string): Promise<void> {
    const output = await files.openOutput(path);
    output.write(text);
    await output.close();
    files.rename(path, 'log');
  }
  /** Makes each change once tail has shown the one before. */
  const rotate: Utility = async (process) => {
    for (const [path, text] of [['log', 'first line\n'], ['log', 'short\n'], ['next', 'other\n']]) {
      await publish(process, path, text);
      process.stdout.write((await process.stdin.read())!);
    }
    await publish(process, 'next', 'meets a closed pipe\n');
    return 0;
  };
  const programs = new Map([...utilities, ['rotate', rotate]]);
  const { stdout, stderr } = await runUtility({ run: pipeline('tail -s.01 -F log | rotate') }, { programs });
  assert.is(stdout, 'first line\nshort\nother\n');
  assert.match(stderr, "tail: log: file truncated\ntail: 'log' has been replaced;  following new file\n");
});
following.run();
