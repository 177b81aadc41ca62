import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Signal } from '../../assembly/system/signals.ts';
import { addFiles } from '../../host/sandbox/files/entries.ts';
import { waitStatus } from '../../host/sandbox/kernel/task.ts';
import { readAll } from '../../host/utilities/support/input.ts';
import { parseOptions } from '../../host/utilities/support/options.ts';
import { Failure, type Utility } from '../../host/utilities/support/process.ts';
import { outcome, Rig, settle } from './support.ts';

const endings: [string, Utility, string | RegExp, number][] = [
  ['a status', async () => 259, '', 3],
  ['a failure', async () => Promise.reject(new Failure('bad', 4)), 'tool: bad\n', 4],
  ['a failed call', async (process) => process.files.status('/missing').size, 'tool: No such file or directory\n', 1],
  ['an exception', async () => Promise.reject(new TypeError('é')), 'tool: é\n', 1],
  ['an exception before any promise', () => { throw new Error('early'); }, 'tool: early\n', 1],
  ['a request for help', async (process) => parseOptions(process, {}, { args: ['--help'] }).operands.length, /^Usage: tool/, 0],
  ['a full file left open', async (process) => ((await process.files.openOutput('/dev/full')).write('x'), 0), /No space left/, 1],
  ['a timer left behind', async (process) => Promise.race([process.sleep(1e9), process.sleep(1)]).then(() => 0), '', 0],
];
for (const [title, tool, output, status] of endings) {
  test(`ending with ${title}`, async () => {
    const result = await new Rig({ tool }).run(['tool']);
    (typeof output === 'string' ? assert.is : assert.match)(result[0], output);
    assert.is(result[1], status);
  });
}

const scripts: [content: string, expected: string][] = [
  ['#!/bin/say\n', './script|x\n'],
  ['#! /bin/say  -a  -b \t\nrest', '-a  -b|./script|x\n'],
  ['#!/inner one', 'two|/inner|one|./script|x\n'],
  ['#!/missing\n', 'ENOENT'],
  ['#!/bin/say\r\n', 'ENOENT'],
  ['#!/tmp\n', 'EACCES'],
  ['#!./script\n', 'ELOOP'],
  ['#!\n', 'ENOEXEC'],
  ['echo text\n', 'ENOEXEC'],
  ['', 'ENOEXEC'],
];
for (const [content, expected] of scripts) {
  test(`running ${JSON.stringify(content)}`, async () => {
    const rig = new Rig();
    addFiles(rig.kernel.fileSystem.view, { '/script': { content, mode: 0o755 }, '/inner': { content: '#!/bin/say two', mode: 0o755 } });
    assert.is(await outcome(async () => (await rig.run(['./script', 'x']))[0]), expected);
  });
}

test('a copy of a program runs, if its mode allows', async () => {
  const rig = new Rig();
  await rig.fs.copyFile('/bin/say', '/tmp/mine');
  assert.equal(await rig.run(['/tmp/mine', 'a']), ['a\n', 0]);
  await rig.fs.chmod('/tmp/mine', 0o644);
  assert.is(await outcome(() => rig.spawn(['/tmp/mine'])), 'EACCES');
});

test('a script runs once it has been fetched', async () => {
  const rig = new Rig();
  addFiles(rig.kernel.fileSystem.view, {
    '/good': { content: async () => '#!/bin/say', mode: 0o755 },
    '/bad': { content: () => Promise.reject(), mode: 0o755 },
  });
  assert.equal(await rig.run(['/good', 'a']), ['/good|a\n', 0]);
  assert.equal(await rig.run(['/bad']), ['bad: Input/output error\n', 126]);
});

test('a shell gets handles of its own, signals through the listener, and reports its end', async () => {
  const rig = new Rig();
  const { files } = rig.kernel;
  const [reader, writer] = files.pipe();
  const pid = rig.spawn(['sh', '-c', ':'], { 1: writer });
  const [[started, program]] = rig.shells;
  assert.equal([started, program.args, files.pathOf(program.directory)], [pid, ['sh', '-c', ':'], '/']);
  assert.is(await outcome(() => files.read(reader, new Uint8Array(1))), 'EAGAIN');
  files.close(program.descriptors.get(1)!);
  assert.is(files.read(reader, new Uint8Array(1)), 0);
  rig.kernel.kill(pid, Signal.USR1);
  assert.equal(rig.signals, []);
  await rig.until(() => rig.signals.length > 0);
  assert.equal(rig.signals, [[pid, Signal.USR1]]);
  rig.kernel.shellEnded(pid, waitStatus.exited(7));
  assert.is(await rig.statusOf(pid), 7);
  assert.is(await outcome(() => rig.kernel.kill(pid, 0)), 'ESRCH');
});

test('signals end a process, unless they are ignored or harmless', async () => {
  const rig = new Rig();
  const pid = rig.spawn(['nap'], {}, { ignoredSignals: [Signal.INT, Signal.KILL] });
  for (const signal of [0, Signal.INT, Signal.CHLD, Signal.WINCH, Signal.CONT, Signal.KILL]) rig.kernel.kill(pid, signal);
  assert.is(await rig.statusOf(pid), 137);
  assert.is(rig.changes.length, 1);
});

test('a stopped process makes no progress until it continues', async () => {
  let rounds = 0;
  const rig = new Rig({ count: async (process) => { for (;; rounds++) await process.pause(); } });
  const pid = rig.spawn(['count']);
  await settle();
  rig.kernel.kill(pid, Signal.STOP);
  const before = rounds;
  await settle();
  assert.is(rounds, before);
  rig.kernel.kill(pid, Signal.CONT);
  await settle();
  assert.ok(rounds > before);
  rig.kernel.kill(pid, Signal.TERM);
  await rig.statusOf(pid);
  assert.equal(rig.changes.map(([, status]) => status), [0x137f, 0xffff, 15]);
});

test('a negative pid names a process group', async () => {
  const rig = new Rig();
  const leader = rig.spawn(['nap'], {}, { group: { id: 0 } });
  const [member, stranger] = [rig.spawn(['spin'], {}, { group: { id: leader } }), rig.spawn(['nap'])];
  rig.kernel.kill(-leader, Signal.HUP);
  rig.kernel.kill(stranger, Signal.TERM);
  assert.equal([await rig.statusOf(leader), await rig.statusOf(member), await rig.statusOf(stranger)], [129, 129, 143]);
});

test('a killed process unwinds, and can change nothing more', async () => {
  let isAborted = false;
  const rig = new Rig({
    tool: (process) => process.sleep(Infinity).then(() => 0).finally(() => {
      isAborted = process.abortSignal.aborted;
      process.files.makeDirectory('/late');
    }),
  });
  const pid = rig.spawn(['tool']);
  await settle();
  rig.kernel.kill(pid, Signal.TERM);
  await settle();
  assert.equal([isAborted, await outcome(() => rig.fs.stat('/late')), rig.output], [true, 'ENOENT', '']);
});

test('a child is fed and read at once, with more than a pipe holds', async () => {
  const rig = new Rig({
    async tool(process) {
      const child = await process.spawn(['copy'], { stdin: 'pipe', stdout: 'pipe' });
      child.stdin!.write('x'.repeat(1e6));
      const [, bytes] = await Promise.all([child.stdin!.close(), readAll(process, child.stdout!)]);
      process.stdout.write(`${bytes.length}`);
      return (await child.wait()).status;
    },
  });
  assert.equal(await rig.run(['tool']), ['1000000', 0]);
});

test('a utility searches PATH, and hands plain text to sh', async () => {
  const rig = new Rig({ tool: async (process) => (await (await process.spawn(process.args, { directory: '/tmp' })).wait()).status });
  addFiles(rig.kernel.fileSystem.view, { '/tmp/say': 'not executable', '/tmp/text': { content: ':', mode: 0o755 } });
  const withPath = { environment: ['PATH=:/bin'] };
  assert.equal(await rig.run(['tool', 'say', 'a'], {}, withPath), ['a\n', 0]);
  assert.equal(await rig.run(['tool', 'say'], {}, { environment: ['PATH=/tmp'] }), ['tool: Permission denied\n', 1]);
  rig.spawn(['tool', 'text', 'a'], {}, withPath);
  await rig.until(() => rig.shells.length > 0);
  assert.equal(rig.shells[0][1].args, ['/bin/sh', './text', 'a']);
});

test('signalling a group reaches what its shell has started', async () => {
  const rig = new Rig({});
  const leader = rig.kernel.addStandIn(0, undefined);
  rig.kernel.foundGroup(leader);
  rig.spawn(['bash'], {}, { parent: leader });
  await settle();
  const [[shell]] = rig.shells;
  const grandchild = rig.spawn(['nap'], {}, { parent: shell });
  rig.kernel.kill(-leader, Signal.TERM);
  assert.equal([await rig.statusOf(grandchild), rig.signals], [143, [[leader, Signal.TERM], [shell, Signal.TERM]]]);
});

test('a process that has replaced itself passes signals on', async () => {
  const rig = new Rig({ tool: (process) => process.replace(process.args) });
  assert.equal(await rig.run(['tool', 'say', 'a']), ['a\n', 0]);
  const pid = rig.spawn(['tool', 'nap']);
  await settle();
  rig.kernel.kill(pid, Signal.TERM);
  assert.equal([await rig.statusOf(pid), rig.kernel.processCount], [143, 0]);
});

test('a script behind `env` keeps its pid', async () => {
  const rig = new Rig({ env: (process) => process.replace(process.args) });
  await rig.fs.writeFile('/script', '#!/usr/bin/env bash', { mode: 0o755 });
  const pid = rig.spawn(['/script', 'a']);
  await rig.until(() => rig.shells.length > 0);
  rig.kernel.kill(pid, Signal.TERM);
  await rig.until(() => rig.signals.length > 0);
  assert.equal([rig.shells[0][0], rig.shells[0][1].args, rig.signals, rig.changes], [pid, ['bash', '/script', 'a'], [[pid, Signal.TERM]], []]);
});

test('only allowed origins are fetched, and no redirect is followed', async () => {
  const asked: unknown[] = [];
  const fetch = async (url: string, { redirect }: RequestInit) => (asked.push([url, redirect]), new Response());
  const get: Utility = async (process) => process.fetch(process.args[0], { redirect: 'follow' }).then(() => 0);
  assert.match((await new Rig({ get }).run(['get', 'https://good.test/']))[0], 'no origin is allowed');
  const rig = new Rig({ get }, {}, { network: { allowedOrigins: ['https://good.test'], fetch } });
  for (const url of ['http://good.test/', 'https://good.test:444/', 'https://good.test.bad.test/', 'https://good.test@bad.test/', 'blob:https://good.test/x']) {
    assert.match((await rig.run(['get', url]))[0], 'is not an allowed origin');
  }
  assert.equal([await rig.run(['get', 'https://GOOD.test:443/a']), asked], [['', 0], [['https://good.test/a', 'manual']]]);
});

test.run();
