import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toBytes } from '../../host/core/bytes.ts';
import type { Program } from '../../host/core/system.ts';
import { core, Disposition, failure, files, nextChange, open, outputOf, processes, program, Signal, terminal } from './harness.ts';
import { folder } from './probe.ts';

const sh = (script: string, changes: Partial<Program> = {}): string => outputOf(['/bin/sh', '-c', script], changes);
const signalState = (changes: Partial<Program>): string[] =>
  outputOf(['/bin/cat', '/proc/self/status'], changes).match(/^Sig(Blk|Ign).*/gm)!.map((line) => line.replace(/.*\t0*(?=.)/, ''));
const countDescriptors = (): number => fs.readdirSync('/proc/self/fd').length;
fs.writeFileSync(`${folder}/plain`, 'echo hi\n', { mode: 0o755 });

// A limit makes the program start the other way.
const ways: [string, Partial<Program>][] = [['posix_spawn', {}], ['steps', { limits: new Map([['c', { soft: 0n, hard: 0n }]]) }]];
for (const [name, way] of ways) {
  test(`${name}: arguments and environment are bytes`, () => {
    const changes = { ...way, path: '/bin/sh', environment: ['V=\xfe'] };
    assert.is(outputOf(['name', '-c', 'printf "[%s]" "$V" "$@"', 'zero', '', '\xff'], changes), '[\xfe][][\xff]');
    assert.is(outputOf(['name', '-c', 'echo $0'], changes), 'name\n');
  });

  test(`${name}: directory and umask`, () => {
    assert.is(sh('pwd; umask', { ...way, directory: open(folder, { directory: true }), umask: 0o27 }), `${folder}\n0027\n`);
  });

  test(`${name}: descriptors in a cycle, in place, and no others`, () => {
    const [a, b, c, d] = [...'abcd'].map((text) => files.temporaryFile(toBytes(text)));
    const descriptors = new Map([[a, b], [b, c], [c, a], [d, d]]);
    assert.is(outputOf(['/bin/cat', ...[a, b, c, d].map((number) => `/dev/fd/${number}`)], { ...way, descriptors }), 'bcad');
    const listed = outputOf(['/bin/ls', '/proc/self/fd'], { ...way, descriptors }).trim().split('\n').map(Number);
    assert.equal(listed.sort(), [0, 1, a, b, c, d].sort());
  });

  test(`${name}: no signal is blocked, and only those asked for are ignored`, () => {
    processes.setDisposition(Signal.HUP, Disposition.Ignore);
    processes.setDisposition(Signal.INT, Disposition.Catch);
    assert.equal(signalState(way), ['0', '0']);
    assert.equal(signalState({ ...way, ignoredSignals: [Signal.HUP, Signal.PIPE] }), ['0', '1001']);
    assert.equal(signalState({ ...way, ignoredSignals: [Signal.INT, Signal.QUIT] }), ['0', '6']);
    for (const signal of [Signal.HUP, Signal.INT]) processes.setDisposition(signal, Disposition.Default);
  });

  test(`${name}: failures are execve's`, () => {
    const paths = [`${folder}/missing`, folder, `${folder}/plain`];
    assert.equal(paths.map((path) => failure(() => processes.spawn(program([path], way)))), ['ENOENT', 'EACCES', 'ENOEXEC']);
    assert.is(failure(() => processes.spawn(program(['/bin/sh', 'x'.repeat(1 << 20)], way))), 'E2BIG');
  });

  test(`${name}: many programs leave no zombie and no descriptor`, () => {
    const before = countDescriptors();
    for (let i = 0; i < 200; i++) assert.is(outputOf(['/bin/echo', `${i}`], way), `${i}\n`);
    assert.is(countDescriptors(), before);
    assert.not.match(sh('for pid in $(cat /proc/$PPID/task/$PPID/children); do cat /proc/$pid/status; done'), 'zombie');
  });
}

test('limits reach the child and not the parent', () => {
  const before = processes.limit('n');
  const limits: Program['limits'] = new Map([['n', { soft: 20n, hard: 30n }], ['v', { soft: 1n << 26n, hard: 1n << 26n }]]);
  assert.is(sh('ulimit -Sn; ulimit -Hn; ulimit -v', { limits }), '20\n30\n65536\n');
  assert.equal(processes.limit('n'), before);
});

test('a group is founded, joined, stopped, continued and killed', () => {
  const leader = processes.spawn(program(['/bin/sleep', '60'], { group: { id: 0 } }));
  const member = processes.spawn(program(['/bin/sleep', '60'], { group: { id: leader } }));
  assert.equal([leader, member].map((pid) => terminal.processGroup(pid)), [leader, leader]);
  for (const [signal, status] of [[Signal.STOP, 0x137f], [Signal.CONT, 0xffff], [Signal.TERM, 15]]) {
    processes.kill(-leader, signal);
    assert.equal([leader, member].map(nextChange), [status, status]);
  }
  assert.is(failure(() => processes.kill(leader, 0)), 'ESRCH');
});

test('a child ends a wait for something else, even while SIGCHLD is ignored', () => {
  processes.setDisposition(Signal.CHLD, Disposition.Ignore);
  const [reader] = files.pipe();
  const pid = processes.spawn(program(['/bin/sh', '-c', 'sleep 0.05; exit 3']));
  while (!core.changes.has(pid)) assert.is(processes.wait([{ handle: reader, direction: 'read' }], Infinity), undefined);
  assert.is(nextChange(pid), 3 << 8);
});

test('a shell that is not the process is not replaced', () => assert.is(processes.replace(process.pid + 1, program(['/bin/false'])), false));

test('the time of children is counted', () => {
  const { childrenUser, childrenSystem } = processes.times();
  assert.ok(childrenUser + childrenSystem > 0);
});

test.run();
