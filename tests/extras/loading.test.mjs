import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { onReference, runShell } from '../support/scripts.mjs';
import { commands, EXPECTED, useEach } from './everyday.mjs';

test('the extras work together', async () => assert.equal(await useEach(), EXPECTED));

test('a missing command names its extra', async () => {
  const { stderr, exitCode } = await (await Shell.create()).exec('git; sqlite3; other');
  const endings = ['git: command not found (wabash/extras/git provides it)', 'sqlite3: command not found (wabash/extras/sqlite provides it)'];
  assert.equal([stderr.match(/\w+: command.*/g), exitCode], [[...endings, 'other: command not found'], 127]);
});

test('each says what it is, and refuses what it lacks', async () => {
  const shell = await Shell.create({ commands });
  for (const { name } of commands) {
    assert.match((await shell.exec(`${name} --version`)).stdout, '(wabash)');
    assert.match((await shell.exec(`${name} --help`)).stdout, `Usage: ${name} `);
    assert.match((await shell.exec(`${name} --nonsense`)).stderr, 'nonsense');
  }
  for (const script of ['git push', 'git log --color=always', 'sqlite3 db .shell', 'yq -n now', 'yq -p xml', `node -e 'require("net")'`]) {
    const { stdout, stderr, exitCode } = await shell.exec(script);
    assert.ok(stdout === '' && stderr !== '' && exitCode !== 0, script);
  }
});

(onReference ? test.skip : test)('wabash --sandbox offers them', () => {
  const script = `git init -q && git status -sb; yq -n 1; sqlite3 db 'select 2'; node -p 3`;
  assert.equal(runShell(['--sandbox', '-c', script]), { stdout: '## No commits yet on master\n1\n2\n3\n', stderr: '', status: 0 });
});

test.run();
