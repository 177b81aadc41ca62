// One long operation of jq must let the event loop run. If it did not, the timer that aborts it
// could not fire, and the run would end at its time limit instead.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';

const DEFINITIONS = 'def big: reduce range(60) as $i ([1]; [., .]); def hollow: reduce range(60) as $i ([]; [., .]);';

for (const filter of [
  'big == big', '[big, big] | sort', '[big] - [big]', 'big | contains(big)', 'hollow | flatten',
  'big', 'big | debug', 'big | error', '[range(1e5)] | . - map(-1)', '[range(1e5) | 0] | indices(.[5e4:] + [1])',
  '"a" * 1e7 | contains("a" * 1e5 + "b")', '"a" * 1e6 | test("(?<=b.*)c")',
]) {
  test(`${filter} can be aborted`, async () => {
    const shell = await Shell.create({ limits: { timeMs: 20_000, steps: Infinity } });
    const signal = AbortSignal.timeout(200);
    const { limit, exitCode } = await shell.exec(`jq -n '${DEFINITIONS} ${filter}' &>/dev/null`, { signal });
    assert.is(limit, undefined);
    assert.ok(exitCode > 128, `it ended with ${exitCode}`);
  });
}

test.run();
