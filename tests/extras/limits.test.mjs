// Endless, huge and damaged input ends at a limit or in a message.
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Shell } from 'wabash';
import { commands } from './everyday.mjs';
import { assertEndsAt, ENVIRONMENT } from './support.mjs';

const NUMBERS = 'with recursive n(i) as (select 1 union all select i + 1 from n)';
const ALIASES = `{ echo 'a0: &a0 x'; for i in {1..40}; do echo "a$i: &a$i [*a$((i - 1)), *a$((i - 1))]"; done; }`;

for (const [limit, script] of [
  ['timeMs', `node -e 'while (1);'`],
  ['steps', `node -e 'for (;;) try { /(a+)+b/.test("a".repeat(50)) } catch {}'`],
  ['steps', `node -e 'Array(2 ** 32 - 1).indexOf(1)'`],
  ['memoryBytes', `node -e 'for (const all = []; ;) all.push(new ArrayBuffer(1e6))'`],
  ['timeMs', `sqlite3 db '${NUMBERS} select count(*) from n'`],
  ['memoryBytes', `sqlite3 db 'select zeroblob(9e8)'`],
  ['memoryBytes', `sqlite3 db '.import --csv /dev/zero t'`],
  ['fileBytes', `sqlite3 db 'create table t as ${NUMBERS} select randomblob(9999) from n'`],
  ['memoryBytes', `yq -n '"a" * 999999999999'`],
  ['memoryBytes', `${ALIASES} | yq 'explode(.)'`],
]) {
  test(`${limit} ends ${script}`, () => assertEndsAt(limit, script, { commands }));
}

async function expectOutput(script, expected, files) {
  const { stdout, stderr } = await (await Shell.create({ commands, files, env: ENVIRONMENT })).exec(script);
  assert.match(stdout + stderr, expected);
}

test('deep nesting is an error', async () => {
  await expectOutput(`node -e 'JSON.parse("[".repeat(1e5))'`, 'Maximum call stack size exceeded');
  await expectOutput(`printf '[%.0s' {1..9999} | yq`, 'deeper than 500 levels');
  await expectOutput('echo .read r >r; sqlite3 <r', 'nesting limit');
});

test('a row that is too long to lay out is refused', () => (
  expectOutput(`sqlite3 -box db "select printf('%.*c', 1e6, char(9))"`, 'too long')));

test('node sees nothing of the host', () => expectOutput(
  `node -p 'this.constructor.constructor("return [typeof callHost, typeof fetch, fs.existsSync(process.argv[1])].join()")()' ${process.execPath}/..`,
  /^undefined,undefined,false\n$/,
));

test('a transaction holds its lock, and is rolled back if its process is killed', () => expectOutput(`
  sqlite3 db 'create table t(n); insert into t values (1)'; mkfifo ready
  sqlite3 db 'pragma cache_size = 1; begin; update t set n = 2; create table u as select zeroblob(1e6)' \\
    '.once ready' '.print go' '${NUMBERS} select count(*) from n' &
  cat ready; sqlite3 db 'select n from t' 2>&1; kill -9 $!; wait; ls db*; sqlite3 db 'select n from t'`,
/^go\n.*database is locked.*\ndb\ndb-journal\n1\n/));

/** A loose object: its id in bytes, and its file. */
function stored(type, content) {
  const bytes = Buffer.concat([Buffer.from(`${type} ${content.length}\0`), content]);
  const id = createHash('sha1').update(bytes).digest();
  const name = id.toString('hex');
  return { id, name, file: { [`.git/objects/${name.slice(0, 2)}/${name.slice(2)}`]: deflateSync(bytes) } };
}

const treeOf = (...entries) => stored('tree', Buffer.concat(entries.flatMap(([start, { id }]) => [Buffer.from(`${start}\0`), id])));

test('git writes nothing outside the working tree, or into the repository', async () => {
  const blob = stored('blob', Buffer.from('x'));
  const inner = treeOf(['100644 config', blob]);
  for (const name of ['..', '.GIT']) {
    const tree = treeOf([`40000 ${name}`, inner]);
    await expectOutput(`git init -q; git checkout ${tree.name} -- .`, /^error: invalid path/, { ...blob.file, ...inner.file, ...tree.file });
  }
  const patch = (path) => `printf '%s\\n' '--- /dev/null' '+++ b/${path}' '@@ -0,0 +1 @@' +x | git apply`;
  await expectOutput(`git init -q; ln -s /tmp l; ${patch('../x')}; ${patch('l/x')}; ls ../x /tmp/x`, /invalid path.*\n.*symbolic link.*\n.*\.\.\/x.*\n.*\/tmp\/x/);
});

test('objects that unfold to more than the memory end at the limit', async () => {
  const large = stored('blob', Buffer.alloc(60 << 20));
  await assertEndsAt('memoryBytes', `git init -q; git cat-file -p ${large.name}`, { commands, files: large.file });
  const trees = [stored('blob', Buffer.alloc(0))];
  while (trees.length < 9) trees.push(treeOf(...Array.from({ length: 100 }, (_, at) => [`${trees.length > 1 ? 40000 : 100644} ${at}`, trees.at(-1)])));
  const files = Object.assign({}, ...trees.map(({ file }) => file));
  await assertEndsAt('memoryBytes', `git init -q; git checkout ${trees.at(-1).name} -- .`, { commands, files });
});

test('a damaged index or object is reported', async () => {
  const start = 'git init -q; seq 99 >f; git add f; git commit -qm F;';
  await expectOutput(`${start} truncate -s 70 .git/index; git status`, /^fatal: index file corrupt\n$/);
  await expectOutput(`${start} truncate -s 30 .git/objects/??/*; git log -p`, /^fatal: .* is corrupt\n$/);
});

test.run();
