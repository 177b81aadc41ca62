// Real programs that are written in shell, set up so that any shell can run them. The benchmark uses them too.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { CHOICE_OF_HOST } from '../support/needs.mjs';

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Makes a package with a `configure` script in `folder`. */
export function generatePackage(folder) {
  fs.cpSync(fixture('autotools'), folder, { recursive: true });
  execFileSync('autoreconf', ['--install'], { cwd: folder, stdio: 'pipe' });
}

/** Writes a suite of `count` passing tests into `folder`, and returns its path. */
export function generateBatsSuite(folder, count) {
  const bodies = [
    (number) => `run echo "line ${number}"\n  [ "$status" -eq 0 ]\n  [ "$output" = "line ${number}" ]`,
    (number) => `echo ${number} >"$BATS_TEST_TMPDIR/file"\n  run cat "$BATS_TEST_TMPDIR/file"\n  [[ $output == ${number} ]]`,
    (number) => `[ "$(double ${number})" -eq ${2 * number} ]`,
  ];
  const tests = Array.from({ length: count }, (_, number) => `@test "number ${number}" {\n  ${bodies[number % bodies.length](number)}\n}\n`);
  const file = path.join(folder, 'generated.bats');
  fs.writeFileSync(file, ['double() { echo $(($1 * 2)); }\n', ...tests].join('\n'));
  return file;
}

/** The same for shunit2. The tests call a few programs each, as those of a script do. */
export function generateShunitSuite(folder, count) {
  const tests = Array.from({ length: count }, (_, number) => `testNumber${number}() {
  assertEquals ${number} "$(echo name=${number} | sed 's/.*=//')"
  assertContains "$(basename /a/file${number}.txt)" ${number}
}\n`);
  const file = path.join(folder, 'generated-suite.sh');
  fs.writeFileSync(file, [...tests, '. shunit2\n'].join('\n'));
  return file;
}

/** Links `shell` into `folder` as `bash`, and returns an environment in which every program finds it there. */
export function environmentFor(shell, folder) {
  const link = path.join(folder, 'bash');
  fs.mkdirSync(folder, { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(shell, link);
  const PATH = [folder, path.dirname(process.execPath), '/usr/bin', '/bin'].join(':');
  return { PATH, HOME: folder, SHELL: link, CONFIG_SHELL: link, LC_ALL: 'C.UTF-8', TERM: 'dumb', ...CHOICE_OF_HOST };
}

/** Runs a script in an emptied `folder`/work, so that two shells see the same paths. */
export function runWith(shell, folder, script, args, variables = {}) {
  const cwd = path.join(folder, 'work');
  fs.rmSync(cwd, { recursive: true, force: true });
  fs.mkdirSync(cwd);
  const env = { ...environmentFor(shell, path.join(folder, 'bin')), ...variables };
  const settings = { cwd, env, encoding: 'latin1', stdio: ['ignore', 'pipe', 'pipe'], timeout: 900_000, maxBuffer: Infinity };
  const { stdout, stderr, status, error } = spawnSync('bash', ['-c', script, 'bash', ...args], settings);
  if (error) throw error;
  return { stdout, stderr, status };
}
