// Needs git and the npm registry.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inTemporaryFolder } from '../support/scripts.mjs';
import { inProject, JOBS_OUTPUT, output, SMOKE_RESULTS } from './support.mjs';

/** Without what `npm run` says about this project. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)));

function assertInstalls(source, cwd) {
  fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  output(['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source], { cwd, env });
  fs.writeFileSync(path.join(cwd, 'script.sh'), 'echo "$1" | tr a-z A-Z; help -s pwd; compgen -W "one two" t\n');
  assert.is(output([path.join(cwd, 'node_modules/.bin/wabash'), 'script.sh', 'hi'], { cwd }), 'HI\npwd: pwd [-LP]\ntwo\n');
  fs.copyFileSync(inProject('tests/platforms/smoke.mjs'), path.join(cwd, 'smoke.mjs'));
  assert.equal(JSON.parse(output([process.execPath, 'smoke.mjs'], { cwd })), SMOKE_RESULTS);
}

function assertRunsWithoutKoffi(archive, cwd) {
  fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
  output(['npm', 'install', '--omit=optional', '--no-audit', '--no-fund', '--prefer-offline', archive], { cwd, env });
  assert.not.ok(fs.existsSync(path.join(cwd, 'node_modules/koffi')));
  assert.is(output([path.join(cwd, 'node_modules/.bin/wabash'), inProject('tests/platforms/jobs.sh')], { cwd }), JOBS_OUTPUT);
}

/** The files that git would take from this folder, changes included. */
function copyProject(folder) {
  const copy = path.join(folder, 'source');
  const names = output(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: inProject('') }).split('\0');
  for (const name of names) {
    if (name && fs.existsSync(inProject(name))) fs.cpSync(inProject(name), path.join(copy, name), { recursive: true });
  }
  return copy;
}

test('the packed package installs and runs, also without koffi', () => inTemporaryFolder((folder) => {
  // Packing builds anew, which must not happen under the other tests.
  const cwd = copyProject(folder);
  fs.symlinkSync(inProject('node_modules'), path.join(cwd, 'node_modules'));
  const archive = output(['npm', 'pack', '--silent'], { cwd, env }).trim().split('\n').at(-1);
  assertInstalls(path.join(cwd, archive), folder);
  assert.ok(fs.existsSync(path.join(folder, 'node_modules/wabash/dist/wabash-wasix.wasm')));
  inTemporaryFolder((another) => assertRunsWithoutKoffi(path.join(cwd, archive), another));
}));

test('the package installs from a git URL and runs', () => inTemporaryFolder((folder) => {
  const cwd = copyProject(folder);
  const git = (...args) => output(['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd });
  git('init');
  git('add', '.');
  git('commit', '-m', 'Test');
  assertInstalls(`git+${pathToFileURL(cwd)}`, folder);
}));

test('a fresh clone installs globally, as the README says', () => inTemporaryFolder((folder) => {
  output(['npm', 'install', '--global', '--prefix', folder, '--prefer-offline', '.'], { cwd: copyProject(folder), env });
  assert.is(output([path.join(folder, 'bin/wabash'), '-c', 'echo hi | tr a-z A-Z'], { cwd: folder }), 'HI\n');
}));

test('the lock file names no registry', () => assert.not.match(fs.readFileSync(inProject('package-lock.json'), 'utf8'), '"resolved"'));

test.run();
