import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Signal } from '../../assembly/system/signals.ts';
import { decodeText } from '../../host/core/bytes.ts';
import type { Handle } from '../../host/core/system.ts';
import { addFiles, bytesOf } from '../../host/sandbox/files/entries.ts';
import { streamingReceiver } from '../../host/sandbox/kernel/endpoints.ts';
import { outcome, Rig, settle } from './support.ts';

function readText({ kernel }: Rig, handle: Handle, how: 'read' | 'peek' = 'read'): Promise<unknown> {
  const into = new Uint8Array(100);
  return outcome(() => decodeText(into.subarray(0, kernel.files[how](handle, into))));
}

test('a pipe: waiting, peeking, and its end', async () => {
  const rig = new Rig();
  const { files } = rig.kernel;
  const [reader, writer] = files.pipe();
  assert.is(await readText(rig, reader), 'EAGAIN');
  const waiting = rig.kernel.wait([{ handle: reader, direction: 'read' }], Infinity);
  const reused = bytesOf('a');
  files.write(writer, reused);
  files.write(writer, reused.fill(98));
  await waiting;
  files.close(writer);
  assert.equal([await readText(rig, reader, 'peek'), await readText(rig, reader), await readText(rig, reader)], ['ab', 'ab', '']);
  assert.is(await outcome(() => files.seek(reader, 0, 'current')), 'ESPIPE');
  assert.is(await outcome(() => files.close(writer)), 'EBADF');
});

test('a pipe fills, and breaks', async () => {
  const { files } = new Rig().kernel;
  const [reader, writer] = files.pipe();
  assert.is(files.write(writer, new Uint8Array(1e6)), 65536);
  assert.is(await outcome(() => files.write(writer, bytesOf('x'))), 'EAGAIN');
  files.close(reader);
  assert.is(await outcome(() => files.write(writer, bytesOf('x'))), 'EPIPE');
});

for (const [ignoredSignals, expected] of [[[], ['', 141]], [[Signal.PIPE], ['flood: write error: Broken pipe\n', 1]]] as [Signal[], unknown][]) {
  test(`a writer whose reader goes, ignoring [${ignoredSignals}]`, async () => {
    const rig = new Rig();
    const [reader, writer] = rig.kernel.files.pipe();
    const running = rig.run(['flood'], { 1: writer }, { ignoredSignals });
    await settle();
    rig.kernel.files.close(reader);
    assert.equal(await running, expected);
  });
}

test('chunks pass through a pipeline without a copy', async () => {
  const buffers = new Set<ArrayBufferLike>();
  const rig = new Rig({
    async take(process) {
      for (let total = 0; total < 2 ** 30; total += 65536) buffers.add((await process.stdin.read())!.buffer);
      return 0;
    },
  }, { memoryBytes: 1 << 20 });
  const [first, second] = [rig.kernel.files.pipe(), rig.kernel.files.pipe()];
  const pids = [rig.spawn(['flood'], { 1: first[1] }), rig.spawn(['copy'], { 0: first[0], 1: second[1] }), rig.spawn(['take'], { 0: second[0] })];
  assert.equal([await rig.statusOf(pids[0]), await rig.statusOf(pids[1]), await rig.statusOf(pids[2]), buffers.size], [141, 141, 0, 1]);
});

test('text and bytes for several outputs keep their order', async () => {
  const pieces = Array.from({ length: 3000 }, (_, index) => `${index},`.repeat(index % 500 === 7 ? 3000 : 20));
  const rig = new Rig({
    async tool({ stdout, stderr }) {
      pieces.forEach((piece, index) => (index % 1100 < 2 ? stderr : stdout).write(index % 3 ? bytesOf(piece) : piece));
      return 0;
    },
  });
  assert.ok((await rig.run(['tool']))[0] === pieces.join(''));
});

test('a write that fails is reported, even the last', async () => {
  const rig = new Rig();
  const full = rig.kernel.files.open(rig.root, '/dev/full', { write: true });
  assert.equal(await rig.run(['say'], { 1: full }), ['say: write error: No space left on device\n', 1]);
  assert.equal(await rig.run(['copy', '/bin/say', '/dev/full']), ['copy: No space left on device\n', 1]);
});

test('/dev/fd shows the descriptors of the process', async () => {
  const rig = new Rig();
  assert.equal(await rig.run(['copy', '/dev/stdin', '/dev/stderr'], { 0: rig.kernel.openInput(bytesOf('piped')) }), ['piped', 0]);
  assert.equal(await rig.run(['copy', '/dev/fd/63'], { 63: rig.kernel.files.temporaryFile(bytesOf('unnamed')) }), ['unnamed', 0]);
  assert.equal(await rig.run(['copy', '/dev/fd/63']), ['copy: No such file or directory\n', 1]);
});

test('opening a named pipe waits for the other end, which may come and go meanwhile', async () => {
  const rig = new Rig();
  const { files, fileSystem } = rig.kernel;
  fileSystem.view.makeFifo('/pipe');
  const open = () => files.open(rig.root, 'pipe', { read: true });
  assert.is(await outcome(open), 'EAGAIN');
  const waiting = rig.kernel.wait([], Infinity);
  await rig.fs.writeFile('/pipe', 'sent');
  await waiting;
  const reader = open();
  assert.equal([await readText(rig, reader), await readText(rig, reader)], ['sent', '']);
  files.close(reader);
  const running = rig.run(['copy', '/pipe']);
  await settle();
  await rig.fs.writeFile('/pipe', 'again');
  assert.equal(await running, ['again', 0]);
});

test('the core repeats the opening of a file that is being fetched', async () => {
  const rig = new Rig();
  addFiles(rig.kernel.fileSystem.view, { '/lazy': () => settle().then(() => 'arrived') });
  let handle: unknown;
  while ((handle = await outcome(() => rig.kernel.files.open(rig.root, 'lazy', { read: true }))) === 'EAGAIN') await rig.kernel.wait([], Infinity);
  assert.is(await readText(rig, handle as Handle), 'arrived');
});

test('a slow reader of a stream holds back the stream that feeds the command, and cancelling ends both', async () => {
  const rig = new Rig();
  let [pulled, isCancelled] = [0, false];
  const source = new ReadableStream({
    pull: (controller) => controller.enqueue(new Uint8Array(65536).fill(++pulled)),
    cancel: () => void (isCancelled = true),
  });
  const receiver = streamingReceiver();
  const pid = rig.spawn(['copy'], { 0: rig.kernel.openInput(source), 1: rig.kernel.openOutput(receiver) });
  const reader = receiver.stream.getReader();
  for (let count = 1; count <= 20; count++) assert.is((await reader.read()).value![0], count);
  await settle();
  assert.ok(pulled < 30);
  await reader.cancel();
  assert.equal([await rig.statusOf(pid), isCancelled], [141, true]);
});

test('a stream of output ends with its last writer', async () => {
  const rig = new Rig();
  const receiver = streamingReceiver();
  rig.spawn(['copy'], { 0: rig.kernel.openInput(new Blob(['one ', 'two']).stream()), 1: rig.kernel.openOutput(receiver) });
  assert.is(await new Response(receiver.stream).text(), 'one two');
});

test.run();
