import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { signalName } from '../../assembly/system/signals.ts';
import { core, Disposition, failure, files, nextChange, processes, program, read, Signal, write } from './harness.ts';

// These tests are about the queue, which needs the C library. Before that is loaded, Node's listeners deliver signals asynchronously.
processes.limit('n');

function signalsAfter(action: () => void): Signal[] {
  action();
  assert.is(processes.wait([], 0), undefined);
  return core.signals.splice(0);
}

for (let signal = Signal.HUP; signal <= Signal.RTMAX; signal++) {
  if (signalName(signal) === '' || signal === Signal.KILL || signal === Signal.STOP) continue;
  test(`${signalName(signal)} is caught, ignored and caught again`, () => {
    for (const disposition of [Disposition.Catch, Disposition.Ignore, Disposition.Catch]) {
      processes.setDisposition(signal, disposition);
      assert.equal(signalsAfter(() => processes.kill(process.pid, signal)), disposition === Disposition.Catch ? [signal] : []);
    }
    processes.setDisposition(signal, Disposition.Default);
  });
}

test('a read does not block while a signal is caught, and the signal ends the wait', () => {
  processes.setDisposition(Signal.USR1, Disposition.Catch);
  const [reader] = files.pipe();
  assert.is(failure(() => read(reader)), 'EAGAIN');
  const pid = processes.spawn(program(['/bin/sh', '-c', 'kill -USR1 $PPID; exec sleep 60']));
  while (core.signals.length === 0) processes.wait([{ handle: reader, direction: 'read' }], Infinity);
  assert.equal(core.signals.splice(0), [Signal.USR1]);
  processes.kill(pid, Signal.KILL);
  assert.is(nextChange(pid), Signal.KILL);
});

test('no signal from a child is lost', () => {
  for (let i = 0; i < 200; i++) nextChange(processes.spawn(program(['/bin/sh', '-c', 'kill -USR1 $PPID'])));
  while (core.signals.length < 200) processes.wait([], Infinity);
  assert.is(core.signals.splice(0).length, 200);
});

for (const disposition of [Disposition.Default, Disposition.Ignore, Disposition.Catch]) {
  test(`a broken pipe is an error and no signal under ${Disposition[disposition]}`, () => {
    processes.setDisposition(Signal.PIPE, disposition);
    const [reader, writer] = files.pipe();
    files.close(reader);
    assert.equal(signalsAfter(() => assert.is(failure(() => write(writer, 'x')), 'EPIPE')), []);
  });
}

test.run();
