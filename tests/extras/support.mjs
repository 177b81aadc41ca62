import { spawnSync } from 'node:child_process';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { inTemporaryFolder } from '../support/scripts.mjs';

const WORKING_FOLDER = '/tmp/work';

/** With these, git gives each commit the same name every time. */
export const ENVIRONMENT = {
  LC_ALL: 'C.UTF-8', TZ: 'UTC', GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Ann Author', GIT_AUTHOR_EMAIL: 'ann@example.com', GIT_AUTHOR_DATE: '1700000000 +0100',
  GIT_COMMITTER_NAME: 'Cy Committer', GIT_COMMITTER_EMAIL: 'cy@example.com', GIT_COMMITTER_DATE: '1700000100 -0500',
};

/** Runs a script on the machine's own programs. */
export function onMachine(script, cwd) {
  const env = { ...ENVIRONMENT, HOME: cwd, PATH: process.env.PATH };
  const options = { cwd, env, input: '', encoding: 'utf8', timeout: 120_000, maxBuffer: 1 << 28 };
  // `cat` makes standard output a pipe, which /dev/stdout can open.
  const { stdout, stderr, status } = spawnSync('/bin/bash', ['-c', `umask 022; { ${script}\n} | cat; exit \${PIPESTATUS[0]}`], options);
  return `${stdout}${stderr}status ${status}`.replaceAll(cwd, WORKING_FOLDER);
}

/** The same in a sandbox. `folder` is a real one to work in. */
export async function inSandbox(script, commands, folder) {
  const mounts = folder ? [{ path: WORKING_FOLDER, source: folder, mode: 'rw' }] : [];
  const shell = await Shell.create({ commands, mounts, cwd: WORKING_FOLDER, env: { ...ENVIRONMENT, HOME: WORKING_FOLDER } });
  const { stdout, stderr, exitCode, limit } = await shell.exec(script, { limits: { timeMs: 120_000 } });
  return `${stdout}${stderr}status ${limit ?? exitCode}`;
}

/** Each script must print in the sandbox what it prints on the machine. `setup` comes before each. */
export function besideRealProgram(program, commands, scripts, setup = '') {
  const test = suite(program);
  test.before(() => assert.match(inTemporaryFolder((folder) => onMachine(`${program} --version`, folder)), /status 0$/));
  for (const script of scripts) {
    test(script.slice(0, 100), async () => {
      const expected = inTemporaryFolder((folder) => onMachine(`${setup}\n${script}`, folder));
      assert.fixture(await inSandbox(`${setup}\n${script}`, commands), expected);
    });
  }
  test.run();
}

/** The script must end at the limit, and the event loop must have had turns meanwhile. */
export async function assertEndsAt(limit, script, options) {
  const limits = { steps: { steps: 1e6 }, timeMs: { timeMs: 300 }, memoryBytes: { memoryBytes: 32 << 20 }, fileBytes: { fileBytes: 4 << 20 } };
  const shell = await Shell.create(options);
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const result = await shell.exec(script, { limits: { timeMs: 120_000, ...limits[limit] } }).finally(() => clearInterval(timer));
  assert.is(result.limit, limit, `${script}: ${result.limit} ${result.stderr}`);
  if (limit === 'steps') assert.ok(turns > 2, `${script}: ${turns} turns`);
  assert.is((await shell.exec('echo alive')).stdout, 'alive\n');
}
