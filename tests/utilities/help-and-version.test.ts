import fs from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { commands, runUtility } from '../support/utilities.ts';

const read = (path: string) => fs.readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const { version } = JSON.parse(read('package.json'));
const names = /const NAMES = "([^"]*)"/.exec(read('assembly/utilities/table.ts'))![1].split(/[\s\\]+/);

const test = suite('--help and --version');

for (const name of names.filter((name) => name !== 'test')) {
  test(name, async () => {
    const status = name === 'false' ? 1 : 0;
    const told = await runUtility({ run: [name, '--version'] });
    assert.ok(told.stdout.startsWith(`${name} (wabash) ${version}`), told.stdout + told.stderr);
    assert.is(told.status, status);
    const help = await runUtility({ run: [name, '--help'] });
    assert.ok(help.stdout.startsWith(`Usage: ${name} `), help.stdout + help.stderr);
    assert.is(help.status, status);
  });
}

test.run();

commands('what scripts look for', [
  { run: ['sed', '--version'], stdout: /^sed .*GNU sed/ },
  { run: ['grep', '-V'], stdout: /^grep .*GNU grep/ },
  { run: ['awk', '-V'], stdout: /GNU Awk 5/ },
  { run: ['find', '.', '-version'], stdout: /^find .*GNU findutils/ },
  { run: ['sort', '--version'], stdin: 'b\na\n', stdout: /^sort .*GNU coreutils/ },
  { run: ['sort', '--version-s'], stdin: 'a10\na9\n', stdout: 'a9\na10\n' },
  { run: ['cat', '--vers'], stdout: /^cat .*GNU coreutils/ },
  { run: ['cp', '--ver'], stderr: /ambiguous; possibilities: '--verbose' '--version'\n/, status: 1 },
  { run: ['head', '--help'], stdout: /\n {2}-n, --lines\S* .* first / },
  { run: ['echo', '--version', 'x'], stdout: '--version x\n' },
  { run: ['expr', '--version', '=', 'x'], stdout: '0\n', status: 1 },
  { run: ['test', '--version'] },
]);
