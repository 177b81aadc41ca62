import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { Page } from './sandbox-page.ts';

const MEMORY = { memoryBytes: 4 << 20 };
const CASES = [
  ['yes', { outputBytes: 300_000 }, 'output'],
  ['seq 1000', { outputBytes: 1000 }, 'output'],
  ['while :; do yes; done', { outputBytes: 30_000 }, 'output'],
  ['sleep 100', { timeMs: 2000 }, 'time'],
  ['while :; do :; done', { steps: 200_000 }, 'step'],
  ['trap "" INT; while :; do :; done', { steps: 200_000 }, 'step'],
  ['yes >big', { fileBytes: 1 << 20 }, 'file size'],
  ['bash -c "for i in {1..30}; do sleep 100 & done; wait"', { processes: 10 }, 'process'],
  ['yes | jq -Rs .', MEMORY, 'memory'],
  ['yes | sort', MEMORY, 'memory'],
  ['big=x; while :; do big=$big$big; done', MEMORY, 'memory'],
] as const;

for (const [command, limits, subject] of CASES) {
  test(`after the ${subject} limit has ended \`${command}\`, the shell is as it was`, async () => {
    const page = await Page.open({ limits });
    await page.press('mkdir d; cd d; echo file >f; v=(a b); f() { echo fn; }; alias a="echo al"; PS1="ok> "\r', '\nok>');
    await page.press(`${command}\r`, new RegExp(`wabash: ${subject} limit exceeded[^]*ok>$`));
    await page.press('echo ${v[1]} $PWD; f; a; cat f\r', '\nb /home/user/d\nfn\nal\nfile\nok>');
    await page.press('exit 3\r', 'exit');
    assert.equal(await page.session.exited, { exitCode: 3 });
    assert.is((await page.shell.exec('echo "<$v>" $PWD')).stdout, '<> /home/user\n');
  });
}

test('time at the prompt or in the editor ends only the jobs in the background', async () => {
  const page = await Page.open({ limits: { timeMs: 2000 } });
  await page.press('sleep 100 & nano new\r', /wabash: time limit/);
  await page.press('kept\x13\x18', /Killed[^]*2\$$/);
  assert.is(await page.shell.fs.readFile('new', 'utf8'), 'kept\n');
  await page.close();
});

test('a shell that meets a limit before its first prompt is not started again', async () => {
  const shell = await Shell.create({ files: { '.bashrc': 'x=x; while :; do x=$x$x; done' } });
  assert.equal(await new Page(shell, { limits: MEMORY }, 24).session.exited, { exitCode: 137, limit: 'memoryBytes' });
});

test.after.each(Page.endAll);
test.run();
