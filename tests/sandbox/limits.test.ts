import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Signal } from '../../assembly/system/signals.ts';
import type { Limits } from '../../host/sandbox/kernel/budget.ts';
import { readAll } from '../../host/utilities/support/input.ts';
import type { Utility } from '../../host/utilities/support/process.ts';
import { Rig } from './support.ts';

const programs: Record<string, Utility> = {
  hoard: async (process) => (await readAll(process, await process.files.openInput('/dev/zero'))).length,
  babble: async (process) => { for (;;) process.stdout.write('never flushed'); },
  breed: async (process) => (await (await process.spawn(['breed'])).wait()).status,
  poll: async (process) => { for (;;) process.files.permits('/missing', 'read'); },
  hang: () => new Promise(() => {}),
};

const rows: [Partial<Limits>, string[]][] = [
  [{ steps: 100_000 }, ['spin']],
  [{ steps: 100_000 }, ['copy', '/dev/zero', '/dev/null']],
  [{ steps: 100_000 }, ['poll']],
  [{ timeMs: 20 }, ['spin']],
  [{ timeMs: 20 }, ['nap']],
  [{ timeMs: 20 }, ['hang']],
  [{ memoryBytes: 1e6 }, ['hoard']],
  [{ memoryBytes: 4e6 }, ['babble']],
  [{ outputBytes: 100_000 }, ['flood']],
  [{ fileBytes: 1e6 }, ['copy', '/dev/zero', '/tmp/big']],
  [{ processes: 20 }, ['breed']],
];

for (const [limits, args] of rows) {
  test(`${args.join(' ')} meets ${Object.keys(limits)}, and the next run is unharmed`, async () => {
    const rig = new Rig(programs, limits);
    const [output, status] = await rig.run(args);
    assert.equal([rig.limitsMet, status, output.length, rig.kernel.processCount], [Object.keys(limits), 137, limits.outputBytes ?? 0, 0]);
    rig.kernel.beginRun({ ...limits, timeMs: Infinity });
    assert.equal(await rig.run(['say', 'fine']), ['fine\n', 0]);
  });
}

test('what waits in pipes counts as memory, until it is read or dropped', () => {
  const { kernel: { files }, limitsMet } = new Rig({}, { memoryBytes: 100_000 });
  const fill = () => {
    const ends = files.pipe();
    files.write(ends[1], new Uint8Array(60_000));
    return ends;
  };
  files.read(fill()[0], new Uint8Array(60_000));
  for (const end of fill()) files.close(end);
  fill();
  assert.equal(limitsMet, []);
  fill();
  assert.equal(limitsMet, ['memoryBytes']);
});

test('output may just reach its limit', async () => {
  assert.equal(await new Rig({}, { outputBytes: 3 }).run(['say', 'ab']), ['ab\n', 0]);
});

test('killAll reaches utilities and spawned shells, but not the session', async () => {
  const rig = new Rig();
  rig.kernel.addShell();
  const [utility, shell] = [rig.spawn(['spin']), rig.spawn(['bash'])];
  rig.kernel.killAll();
  assert.equal([await rig.statusOf(utility), rig.signals], [137, [[shell, Signal.KILL]]]);
});

test('busy work lets the event loop turn, even where the clock stands still', async () => {
  const { now } = performance;
  performance.now = () => 0;
  try {
    for (const args of [['spin'], ['copy', '/dev/zero', '/dev/null']]) {
      const rig = new Rig();
      setTimeout(() => rig.kernel.killAll());
      assert.equal(await rig.run(args), ['', 137]);
    }
    const { kernel } = new Rig();
    let hasTurned = false;
    setTimeout(() => (hasTurned = true));
    while (!hasTurned) await kernel.wait([], 0);
  } finally {
    performance.now = now;
  }
});

test.run();
