// Random calls leave a mounted store as they leave files in memory, through undone calls, failed
// write-backs, forks and snapshots. `changes` agrees with a comparison of all files.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { MapStore } from '../library/map-store.mjs';
import { Dice, seeds } from './support.mjs';

const CALLS = 60;
const FILES = { 'a/a/a': '1\n', 'a/a/b': '2\n', 'a/b': '3\n', 'b': '4\n', 'c/c/c': '5\n' };
const REPORT = 'cd /m; find . -mindepth 1 -printf "%y %p\n"; grep -r "" .';

function randomScript(dice) {
  const path = () => `/m/${dice.several(1, 3, () => dice.pick('a', 'b', 'c'), '/')}`;
  const command = () => dice.pick(
    () => `echo ${dice.below(1000)} ${dice.pick('>', '>>')}${path()}`,
    () => `${dice.pick('mv', 'mv -T', 'cp -r')} ${path()} ${path()}`,
    () => `${dice.pick('mkdir', 'mkdir -p', 'mkdir -p', 'rm', 'rm -r', 'rmdir', 'cat', 'ls', 'wc -c <', 'sed -i s/1/x/')} ${path()}`,
    () => `echo ${path()}/*`,
  );
  return dice.several(1, 5, () => `${command()}; echo $?`, '; ');
}

/** The type and the content of each path in a report. */
function filesIn(report) {
  const files = new Map(Array.from(report.matchAll(/^([df]) \.(.*)/gm), ([, type, path]) => [`/m${path}`, type]));
  for (const [, path, line] of report.matchAll(/^\.(.*):(.*)/gm)) files.set(`/m${path}`, `${files.get(`/m${path}`)} ${line}`);
  return files;
}

function checkChanges(changes, before, after) {
  const told = new Map(changes.map(({ path, kind }) => [path, kind]));
  for (const path of new Set([...before.keys(), ...after.keys(), ...told.keys()])) {
    const kind = !before.has(path) ? 'created' : after.has(path) ? 'modified' : 'deleted';
    if (before.get(path) !== after.get(path)) assert.is(told.get(path), kind, path);
    else if (told.has(path)) assert.equal([told.get(path), kind], ['modified', 'modified'], path);
  }
}

async function compare(dice, mode) {
  const store = new MapStore(FILES, { tellsSizes: dice.below(2) === 0, tellsTimes: dice.below(2) === 0 });
  const options = { mounts: [{ path: '/m', source: store, mode }] };
  let shell = await Shell.create(options);
  let model = await Shell.create({ cwd: '/m', files: FILES });
  let report = (await model.exec(REPORT)).stdout;
  for (let count = 0; count < CALLS; count++) {
    const script = randomScript(dice);
    const [isUndone, isFlaky] = [dice.below(4) === 0, dice.below(3) === 0];
    store.before = (request) => (isFlaky && /^(write|remove)/.test(request) && dice.below(2) ? Promise.reject(new Error('flaky')) : undefined);
    const untouched = await model.fork();
    const { stdout, changes } = await shell.exec(`${script}; exit ${+isUndone}`, { atomic: true, changes: true });
    assert.is(stdout, (await model.exec(script)).stdout, script);
    if (isUndone) model = untouched;
    const before = filesIn(report);
    report = (await model.exec(REPORT)).stdout;
    checkChanges(changes, before, filesIn(report));
    shell = await dice.pick(shell, shell, () => shell.fork(), async () => Shell.restore(await shell.snapshot(), options));
    if (dice.below(2)) assert.is((await shell.exec(REPORT)).stdout, report, script);
    if (mode !== 'rw' || isFlaky) continue;
    const stored = await (await Shell.create(options)).exec('cd /m; grep -r "" .');
    assert.is(stored.stdout, report.replace(/^[df] .*\n/gm, ''), script);
  }
}

for (const seed of seeds) {
  for (const mode of ['rw', 'overlay']) test(`${mode}, seed ${seed}`, () => compare(new Dice(seed), mode));
}

test.run();
