// Reading a mounted store: whatever a script does there, it sees what it would see in memory.
import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineCommand, Shell } from 'wabash';
import { attachTerminal } from 'wabash/terminal';
import { wasiCommand } from 'wabash/wasmer';
import { countRounds, MapStore, never, shellOver } from './map-store.mjs';
import { brief, expect, gate, rejection, textOf } from './support.mjs';

const TREE = {
  'top.txt': 'top\n', 'empty': '', 'a/one.txt': 'one\n', 'a/two.md': 'two\nlines\n', 'a/b/three.txt': 'three\n',
  'a/b/c/four.txt': 'four\n', 'd/é ü.json': '{"n":5}\n', 'd/one.txt': 'uno\n', 'bin/tool': '#!/bin/sh\necho "tool $1"\n',
  'bin/plain': 'echo plain\n', 'lib/lib.sh': 'greet() { echo hello; }\n',
};

const SCRIPTS = [
  'echo */*.txt */*/*; shopt -s globstar; echo **',
  '[ -f a/b/c/four.txt ] && [[ -d d && ! -e a/b/none && -s a/one.txt && ! -s empty && -r d/one.txt ]]; echo $?',
  'cd a/b/c && pwd && echo * ../*; pushd ../../../d; CDPATH=/m/a cd b',
  'read -r line <a/b/three.txt; mapfile -t all <a/two.md; echo "$line ${all[1]} $(<d/one.txt)"',
  'PATH=/m/lib:$PATH; source lib.sh; greet; source a/b/none',
  'chmod +x bin/*; PATH=/m/d:/m/a/b:/m/bin:$PATH; tool 1; plain; type tool; echo 2 | xargs tool; env tool 3; none',
  'set -C; echo x >a/b/three.txt; echo y >>d/one.txt; echo z >a/b/c/new; cat d/one.txt a/b/c/*',
  'i=0; echo $((i++)) a/* $((i++)) d/* $((i++)) a/b/*/* $i; echo once >>/tmp/log a/b/*; cat /tmp/log',
  'for folder in a a/b d a/b/c; do echo "$folder"; echo "$folder"/* >>/tmp/log; done; cat /tmp/log',
  'RANDOM=1; echo $RANDOM; x=$SRANDOM$EPOCHREALTIME; echo $x >/tmp/x; echo a/b/* $RANDOM; [ $x = "$(</tmp/x)" ]',
  'printf -v big %5000000s; echo a/*; big+=$big; echo a/b/* ${#big}; big+=$big; echo d/* ${#big}',
  'printf "%s\\n" a a/b d | while read -r folder; do echo "$folder"/*; done | jq -R . | tr a-z A-Z',
  'echo a/* >/tmp/1 & echo a/b/* >/tmp/2 & jq .n d/*.json >/tmp/3 & wait; cat /tmp/[123]',
  'ls -R; find . -type f -size +0 | sort; grep -r o .; du -a --apparent-size -b a/b/c/four.txt',
  'stat -c "%s %F" a/b/three.txt; wc -c d/one.txt; realpath a/b/../../d; tail -c 3 a/two.md',
  'awk "{ print FILENAME }" a/b/c/four.txt; sed -i s/o/0/ d/one.txt; sort -o a/b/sorted a/two.md; cat d/one.txt a/b/sorted',
  'cp -r a d; mv a/b bin; mkdir -p lib/x/y; rm -r d/a/b/c; rmdir a; touch lib/lib.sh; find . | sort; cat bin/b/c/four.txt',
  'tar cf /tmp/t.tar a/b d; tar xf /tmp/t.tar -C a/b/c; find a | sort; cat a/b/c/d/one.txt',
  'diff -r a d; diff a/one.txt d; sha256sum a/b/three.txt',
  'gzip a/b/three.txt; gzip -dc a/b/three.txt.gz; ls a/b',
  'tar cf /tmp/t.tar -C a/b c; tar df /tmp/t.tar -C a/b; tar rf d/t.tar -N ./lib/lib.sh top.txt; tar tf /tmp/t.tar',
  'gzip -r a; zgrep -c . a/b/c/four.txt.gz; gunzip a/b/three.txt; find a | sort',
  'zip -qr d/z.zip a/b; unzip -qo d/z -d lib; unzip -qo d/z; find lib | sort',
  'printf -- "--- a/b/three.txt\n+++ a/b/three.txt\n@@ -1 +1 @@\n-three\n+3\n" | patch -p0 -B d/; cat a/b/three.txt d/a/b/*',
  'compgen -f a/b/ | sort; compgen -G "d/*" | sort; compgen -d a/b/; compgen -o default lib/',
  'OLDPWD=/m/a/b/c bash -c "cd -"; OLDPWD=/m/d/ timeout 99 sh -c "cd -"; echo x | env -C a/b tee new',
  'ln -s /m/a/b /tmp/link; cat /tmp/link/c/four.txt; cat a/none a/one.txt/x a; ls d/none',
];

const KINDS = { 'with sizes': {}, 'with names only, in streams': { tellsSizes: false, tellsTimes: false, chunkSize: 3 } };

for (const script of SCRIPTS) {
  test(script, async () => {
    const inMemory = await Shell.create({ cwd: '/m', files: TREE });
    const expected = brief(await inMemory.exec(script));
    assert.ok(expected.stdout);
    for (const mode of ['overlay', 'rw']) {
      for (const [kind, options] of Object.entries(KINDS)) {
        // With `onCommand`, it is the host that starts each program.
        const shell = await shellOver(new MapStore(TREE, options), mode, { onCommand: mode === 'rw' ? () => {} : undefined });
        assert.equal(brief(await shell.exec(script)), expected, `${mode}, ${kind}`);
      }
    }
  });
}

test('only what a script needs is fetched, and that once', async () => {
  const store = new MapStore(TREE);
  const shell = await shellOver(store, 'ro');
  await shell.exec('echo hi; ls /tmp');
  assert.equal(store.take(), []);
  await expect(shell.exec('cat a/b/three.txt a/b/three.txt'), 'three\nthree\n');
  assert.equal(store.take(), ['list ', 'list a', 'list a/b', 'read a/b/three.txt']);
  await shell.exec('ls -l . a; cat a/b/three.txt; [ -e none/x ]');
  assert.equal(store.take(), ['list ', 'list a', 'list a/b']);
});

test('a size that the listing lacks is fetched only when it is asked for', async () => {
  const store = new MapStore(TREE, { tellsSizes: false });
  const shell = await shellOver(store, 'ro');
  await shell.exec('ls -R; find . -name "*.txt"; [ -f top.txt ]');
  assert.equal(store.take().filter((request) => request.startsWith('read')), []);
  await expect(shell.exec('stat -c %s top.txt'), '4\n');
  assert.is((await shell.fs.stat('a/two.md')).size, 10);
});

test('each call sees what others have done to the store', async () => {
  for (const tellsTimes of [true, false]) {
    const store = new MapStore({ 'same-size': 'old', 'gone': '', 'folder/gone': '', 'turns': '' }, { tellsTimes });
    const shell = await shellOver(store, 'overlay');
    await shell.exec('grep -r x .; echo mine >own');
    store.objects.clear();
    for (const path of ['same-size', 'new', 'own', 'turns/folder']) store.put(path, 'new');
    await expect(shell.exec('grep -r . . ; echo *'), './new:new\n./own:mine\n./same-size:new\n./turns/folder:new\nnew own same-size turns\n');
  }
});

test('a read-only store refuses changes', async () => {
  const shell = await shellOver(new MapStore(TREE), 'ro');
  const { stderr } = await shell.exec('echo >top.txt; rm a/one.txt; mkdir x');
  assert.is(stderr.match(/Read-only file system/g).length, 3);
});

test('an entry may have a mode, and one that no file could be called is left out', async () => {
  const entries = [{ name: 'run', mode: 0o755 }, { name: '..' }, { name: 'a/b' }, { name: '' }];
  const shell = await shellOver({ list: async () => entries, read: async () => Buffer.from('echo ran') }, 'ro');
  await expect(shell.exec('ls -A; ./run'), 'run\nran\n');
});

const numbered = (count, pathOf) => Object.fromEntries(Array.from({ length: count }, (_, index) => [pathOf(index), `text ${index}\n`]));
const LAYOUTS = {
  'one folder': (index) => `f${index}.txt`,
  '30 folders': (index) => `d${index % 30}/f${index}.txt`,
  '300 folders': (index) => `d${index}/f.txt`,
  'a tree': (index) => `d${index % 5}/e${index % 25}/g${index % 100}/f${index}.${index % 3}`,
};

for (const [layout, pathOf] of Object.entries(LAYOUTS)) {
  test(`walks read ahead in ${layout}`, async () => {
    for (const script of ['grep -r text . | wc -l', 'shopt -s globstar; cat **/f* | wc -l', 'tar c . | tar t | grep -c /f']) {
      const store = new MapStore(numbered(300, pathOf));
      const shell = await shellOver(store, 'ro');
      const rounds = await countRounds(store, () => expect(shell.exec(script), '300\n'));
      assert.ok(rounds <= (script.startsWith('grep') ? 12 : 20), `${script}: ${rounds} requests one after another`);
      assert.is(new Set(store.requests).size, store.requests.length);
    }
  });
}

test('files of another kind are not read ahead', async () => {
  const store = new MapStore(numbered(100, (index) => `f${index}.${index % 2 ? 'md' : 'png'}`));
  await (await shellOver(store, 'ro')).exec('cat *.md');
  assert.is(store.requests.length, 51);
});

test('a store larger than fileBytes can be read, and leaves room for files', async () => {
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`f${index}`, 'x'.repeat(10_000)]));
  for (const options of Object.values(KINDS)) {
    const shell = await shellOver(new MapStore(files, { ...options, chunkSize: 4096 }), 'ro', { limits: { fileBytes: 100_000 } });
    await expect(shell.exec('cat * | wc -c; head -c 99000 /dev/zero >/tmp/file; cat * | wc -c'), '1000000\n1000000\n');
  }
});

test('a file larger than fileBytes is streamed', async () => {
  const large = Array.from({ length: 100_000 }, (_, index) => `${index}\n`).join('');
  const script = `wc -l large; tail -n 1 large; { read -r a; read -r b; head -n 1; } <large; tac large | head -n 1
    sha256sum large; grep -c 99 large; while read -r n; do ((sum += n)); done <large; echo $a $b $sum; cmp large large`;
  const expected = brief(await (await Shell.create({ files: { large } })).exec(script));
  for (const options of [{}, { chunkSize: 70_000 }, { chunkSize: 70_000, tellsSizes: false }]) {
    const shell = await shellOver(new MapStore({ large }, options), 'overlay', { limits: { fileBytes: 100_000 } });
    await expect(shell.exec(script), expected);
    assert.is(await shell.fs.readFile('large', 'utf8'), large);
    assert.is((await shell.exec('echo more >>large')).limit, 'fileBytes');
  }
});

test('a failed read is an I/O error, and the next tries again', async () => {
  const store = new MapStore(TREE);
  const shell = await shellOver(store, 'ro');
  const cause = new Error('busy');
  store.before = (request) => (request.startsWith('read') ? Promise.reject(cause) : undefined);
  const stderr = 'cat: top.txt: Input/output error\nbash: line 1: top.txt: Input/output error\nsha1sum: top.txt: Input/output error\n';
  await expect(shell.exec('cat top.txt; read <top.txt; sha1sum top.txt'), { stderr, exitCode: 1 });
  const error = await shell.fs.readFile('top.txt').catch((thrown) => thrown);
  assert.equal([error.code, error.cause], ['EIO', cause]);
  store.before = () => {};
  await expect(shell.exec('cat top.txt'), 'top\n');
});

test('a stream that breaks off is an I/O error, and not a short file', async () => {
  const read = async () => new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from('a\n')), pull: (stream) => stream.error() });
  for (const size of [10, 1 << 30]) {
    const shell = await shellOver({ list: async () => [{ name: 'file', size }], read }, 'ro');
    await expect(shell.exec('cat file >/dev/null'), { stderr: 'cat: file: Input/output error\n', exitCode: 1 });
  }
});

test('a failed listing is an I/O error, and is told even if a glob hides it', async () => {
  const store = new MapStore(TREE);
  store.before = (request) => (request === 'list a' ? Promise.reject(new Error('busy')) : undefined);
  const shell = await shellOver(store, 'ro');
  const told = 'wabash: cannot list /m/a: busy\n';
  await expect(shell.exec('ls a'), { stderr: `ls: cannot open directory 'a': Input/output error\n${told}`, exitCode: 2 });
  await expect(shell.exec('echo a/*'), { stdout: 'a/*\n', stderr: told });
  store.before = () => {};
  await expect(shell.exec('echo a/*.md'), 'a/two.md\n');
});

const WAITS = ['[ -f a/x ]', 'echo a/* >/dev/null', 'cd a/b', 'cat a/x', 'find a', 'tar cf /tmp/t a', 'compgen -f a/', 'PATH=/m/a x'];

for (const script of WAITS) {
  test(`a time limit and an abort end \`${script}\` on a store that does not answer`, async () => {
    const store = new MapStore(TREE);
    const shell = await shellOver(store, 'ro');
    const aborter = new AbortController();
    store.before = (request) => (request === 'list a' ? never() : undefined);
    const timed = await shell.exec(`kept=yes; ${script} || echo failed; echo after`, { limits: { timeMs: 300 } });
    assert.equal([timed.limit, timed.stderr], ['timeMs', 'wabash: time limit exceeded (timeMs: 300)\n']);
    assert.not.match(timed.stdout, /failed|after/);
    store.before = (request) => (request === 'list a' ? (setTimeout(() => aborter.abort()), never()) : undefined);
    assert.is((await shell.exec(`${script}; echo after`, { signal: aborter.signal })).exitCode, 137);
    store.before = () => {};
    await expect(shell.exec('cat /m/a/one.txt; echo $kept'), 'one\nyes\n');
  });
}

test("they also end the wait for a call's directory", async () => {
  const store = new MapStore(TREE);
  const shell = await shellOver(store, 'ro');
  await expect(shell.exec('echo *', { cwd: 'a/b/c' }), 'four.txt\n');
  store.before = never;
  assert.is((await shell.exec('pwd', { cwd: 'a/b', limits: { timeMs: 20 } })).limit, 'timeMs');
  const aborter = new AbortController();
  setTimeout(() => aborter.abort(), 20);
  await expect(shell.exec('pwd', { cwd: 'a/b', signal: aborter.signal }), { exitCode: 137 });
});

test('timeout ends a program that waits for a store', async () => {
  const store = new MapStore(TREE);
  store.before = never;
  const script = 'for program in cat ls find "grep -r x" "tar c"; do timeout 0.02 $program a/b >/dev/null; echo $?; done';
  await expect((await shellOver(store, 'ro')).exec(script), '124\n'.repeat(5));
});

test('a signal reaches a shell that was waiting for a listing', async () => {
  const store = new MapStore(TREE);
  const [asked, answer] = [gate(), gate()];
  store.before = () => (asked.open(), answer);
  const job = (await shellOver(store, 'ro')).spawn('trap "echo trapped" TERM; (echo a/b/* >/dev/null; sleep 1000)');
  await asked;
  job.kill();
  answer.open();
  assert.is(await textOf(job.stdout), 'trapped\n');
});

test('a command may start a program while the shell waits for a listing', async () => {
  const store = new MapStore(TREE);
  const [asked, answer] = [gate(), gate()];
  store.before = () => (asked.open(), answer);
  const late = defineCommand('late', async (args, { run, fs, stdout }) => {
    await asked;
    setTimeout(answer.open, 10);
    await run(['seq', '2']);
    await stdout.write(await fs.readFile('a/b/c/four.txt'));
  });
  await expect((await shellOver(store, 'ro', { commands: [late] })).exec('late >/tmp/out & sleep 0.01; echo *.txt; wait; cat /tmp/out'), 'top.txt\n1\n2\nfour\n');
});

test('shell.fs waits for a store', async () => {
  const fresh = async () => (await shellOver(new MapStore(TREE), 'overlay')).fs;
  assert.equal(await (await fresh()).readdir('a', { recursive: true }), ['b', 'one.txt', 'two.md', 'b/c', 'b/three.txt', 'b/c/four.txt']);
  assert.is(await (await fresh()).realpath('a/b/c/..'), '/m/a/b');
  assert.match(await rejection((await fresh()).rmdir('a/b/c')), 'ENOTEMPTY');
  const fs = await fresh();
  await fs.cp('a', 'd/copy', { recursive: true, preserveTimestamps: true });
  await fs.rm('a', { recursive: true });
  await fs.rename('bin', 'lib/bin');
  await fs.appendFile('top.txt', 'more');
  const texts = await Promise.all(['d/copy/b/c/four.txt', 'lib/bin/plain', 'top.txt'].map((path) => fs.readFile(path, 'utf8')));
  assert.equal(texts, ['four\n', 'echo plain\n', 'top\nmore']);
  assert.equal(await fs.readdir('.'), ['d', 'empty', 'lib', 'top.txt']);
});

test('a WASI program gets the files that its arguments name, and EAGAIN for others', async () => {
  const inner = wasiCommand('inner', readFileSync(new URL('../../dist/wabash.wasm', import.meta.url)));
  const shell = await shellOver(new MapStore(TREE), 'ro', { commands: [inner] });
  const { stdout, stderr } = await shell.exec(`inner -c 'cat "$1"; ls /m/d' inner /m/a/b/three.txt`);
  assert.is(stdout, 'three\n');
  assert.match(stderr, 'Resource temporarily unavailable');
});

test('at a terminal, names are completed, changes are written back and new files show', async () => {
  const store = new MapStore(TREE);
  let [screen, type] = [''];
  const disposable = { dispose() {} };
  const write = (data, done) => ((screen += Buffer.from(data)), done?.());
  const emulator = { rows: 24, cols: 80, write, onData: (listener) => ((type = listener), disposable), onResize: () => disposable };
  const signal = AbortSignal.timeout(120_000);
  const terminal = attachTerminal(await shellOver(store), emulator, { signal });
  const until = async (isDone) => {
    while (!isDone()) await delay(10, undefined, { signal });
  };
  await until(() => screen.includes('$ '));
  type('cp a/b/c/fo\t copy\r');
  await until(() => store.texts.copy === 'four\n');
  store.put('late', '');
  type('until [ -e late ]; do read -t 0.05 <><(:); done; exit 7\r');
  assert.is((await terminal.exited).exitCode, 7);
});

test('a source must be a store that can do what its mode needs', async () => {
  const { list, read } = new MapStore();
  assert.match(await rejection(shellOver({ list, read }, 'rw')), 'TypeError: a store in rw mode needs `write`');
  assert.match(await rejection(shellOver({ list }, 'ro')), 'TypeError: a store needs `read`');
  assert.match(await rejection(shellOver({}, 'ro')), 'TypeError: the source of a mount');
});

test.run();
