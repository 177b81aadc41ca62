import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Signal } from '../../assembly/system/signals.ts';
import { echoes, getModes } from '../../host/native/terminal.ts';
import { Pty } from '../support/pty.ts';
import { probeCommand, probeEnvironment } from './probe.ts';

function onTerminal(name: string, code: string, check: (pty: Pty) => void): void {
  test(name, () => {
    const pty = new Pty(probeCommand(code), { env: probeEnvironment, rows: 30, columns: 100 });
    try {
      check(pty);
    } finally {
      pty.close();
    }
  });
}

const SILENCE = `files.setTerminalMode(0, { echo: false, lines: false }); say('ready');`;
const KEY = 'patiently(() => read(0), 0)';

onTerminal('its name, keys and size', `
  const { interrupt } = terminal.specialCharacters(terminal.getModes(0));
  processes.setDisposition(Signal.WINCH, Disposition.Catch);
  const size = () => Object.values(terminal.windowSize(0));
  say(files.isTerminal(0), terminal.terminalName(0), interrupt, size());
  while (core.signals.length === 0) processes.wait([], Infinity);
  say(size())`, (pty) => {
  assert.is(pty.readUntil('\n'), `true ${pty.name} 3 30,100\r\n`);
  pty.resize(10, 40);
  assert.is(pty.readUntil('\n'), '10,40\r\n');
});

onTerminal('single keys without echo, then lines again', `${SILENCE}
  const key = ${KEY}; files.setTerminalMode(0, null); say('got', key); say(read(0).length)`, (pty) => {
  pty.readUntil('ready\r\n');
  pty.write('k');
  assert.is(pty.readUntil('\n'), 'got k\r\n');
  pty.write('ab\r');
  assert.is(pty.readUntil('3\r\n'), 'ab\r\n3\r\n');
});

onTerminal('editing modes pass Return unchanged, and end with the shell', `
  terminal.changeModes(0, terminal.editingModes); say('ready'); say(${KEY}.charCodeAt(0)); endProcess(0)`, (pty) => {
  pty.readUntil('ready\r\n');
  pty.write('\r');
  assert.is(pty.readUntil('\n'), '13\r\n');
  assert.equal([pty.wait(), echoes(getModes(pty.terminal))], [0, true]);
});

onTerminal('Ctrl-C at a password prompt brings the echo back', SILENCE + KEY, (pty) => {
  pty.readUntil('ready');
  pty.write('\x03');
  assert.equal([pty.wait(), echoes(getModes(pty.terminal))], [Signal.INT, true]);
});

onTerminal('what stty has set outlasts the shell', `
  nextChange(processes.spawn(program(['/bin/stty', '-echo']))); endProcess(0)`, (pty) => {
  assert.equal([pty.wait(), echoes(getModes(pty.terminal))], [0, false]);
});

onTerminal('a job gets the terminal, is stopped, and gives it back', `
  const pid = processes.spawn(program(['/bin/cat'], { group: { id: 0, terminal: 0 } }));
  say(terminal.foregroundGroup(0) === pid);
  const status = nextChange(pid);
  terminal.setForegroundGroup(0, terminal.processGroup());
  say('stopped by', status >> 8, terminal.foregroundGroup(0) === startup.pid);
  processes.kill(pid, Signal.KILL)`, (pty) => {
  assert.is(pty.readUntil('\n'), 'true\r\n');
  pty.write('\x1a');
  assert.match(pty.readUntil(/stopped.*\r\n/), `stopped by ${Signal.TSTP} true`);
});

test.run();
