// An interactive shell on a real terminal.
import fs from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { echoes, getModes } from '../../host/native/terminal.ts';
import { Pty } from '../support/pty.ts';
import { executable, inTemporaryFolder } from '../support/scripts.mjs';

const [STATE, FOREGROUND_GROUP] = [0, 5];
const PROMPT = 'ready> ';
const [CTRL_C, CTRL_D, CTRL_Z] = ['\x03', '\x04', '\x1a'];
/** Says when it has the terminal, and then lasts. */
const SLEEPER = 'sh -c "echo star\'\'ted; exec sleep 60"';

class Session extends Pty {
  constructor(folder: string) {
    super([executable, '--norc', '-i'],
      { cwd: folder, env: { PATH: process.env.PATH, HOME: folder, TERM: 'dumb', PS1: PROMPT, HISTFILE: '' } });
    this.readUntil(PROMPT);
  }

  /** What comes between the echo of the line and the next prompt. */
  run(line: string): string {
    this.write(`${line}\n`);
    this.readUntil('\n');
    return this.toPrompt();
  }

  start(line: string): void {
    this.write(`${line}\n`);
    this.readUntil('started\r\n');
  }

  press(key: string): string {
    this.write(key);
    return this.toPrompt();
  }

  /** Returns the pid. */
  startInBackground(command: string): number {
    return Number(/^\[\d\] (\d+)\n/.exec(this.run(`${command} &`))![1]);
  }

  awaitState(pid: number, states: string): void {
    this.until(`${pid} to be ${states}`, () => states.includes(factsOf(pid)[STATE]) || undefined);
  }

  pause(milliseconds: number): void {
    const end = Date.now() + milliseconds;
    this.until('the end of a pause', () => Date.now() >= end || undefined);
  }

  private toPrompt(): string {
    return this.readUntil(PROMPT).slice(0, -PROMPT.length).replaceAll('\r', '');
  }
}

/** A process that is gone counts as a zombie. */
function factsOf(pid: number): string[] {
  try {
    return fs.readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1].split(' ');
  } catch {
    return ['Z'];
  }
}

const test = suite('job control');

function session(title: string, use: (shell: Session) => void): void {
  test(title, () => inTemporaryFolder((folder: string) => {
    const shell = new Session(folder);
    try {
      use(shell);
    } finally {
      shell.close();
    }
  }));
}

session('Ctrl-Z stops a program, and bg, fg and Ctrl-C take it from there', (shell) => {
  shell.start(SLEEPER);
  assert.is(shell.press(CTRL_Z), `^Z\n[1]+  Stopped                 ${SLEEPER}\n`);
  assert.is(shell.run('echo $?; bg; jobs'), `148\n[1]+ ${SLEEPER} &\n[1]+  Running                 ${SLEEPER} &\n`);
  shell.write('fg; echo skipped\n');
  shell.readUntil(`${SLEEPER}\r\n`);
  shell.until('the job to have the terminal', () => factsOf(shell.pid)[FOREGROUND_GROUP] !== String(shell.pid) || undefined);
  assert.is(shell.press(CTRL_C), '^C\n');
  assert.is(shell.run('echo $?; jobs'), '130\n');
});

session('shell code stops and goes on like a program', (shell) => {
  shell.start('(x=kept; echo star""ted; read y; echo $x $y) | cat');
  assert.match(shell.press(CTRL_Z), /^\^Z\n\[1\]\+ {2}Stopped +\( x=kept;.* \) \| cat\n$/);
  shell.write('%1\n');
  shell.readUntil('| cat\r\n');
  assert.is(shell.run('typed'), 'kept typed\n');
  shell.start('(echo star""ted; while :; do :; done)');
  assert.match(shell.press(CTRL_Z), /\[1\]\+ {2}Stopped/);
  shell.run('kill %1');
  shell.until('the job to end', () => shell.run('jobs') === '' || undefined);
  assert.match(shell.output, /\[1\]\+ {2}Terminated/);
});

session('Ctrl-Z may come while a program is being started', (shell) => {
  for (const command of ['(echo star""ted; while :; do /bin/true; done)', `${executable} -c 'echo star""ted; while :; do /bin/true; done'`]) {
    shell.start(command);
    for (let round = 0; round < 40; round++) {
      assert.match(shell.press(CTRL_Z), /\[1\]\+ {2}Stopped/);
      shell.write('fg\n');
      shell.readUntil(/done.*\r\n/);
      shell.until('the job to go on', () => {
        const leader = Number(factsOf(shell.pid)[FOREGROUND_GROUP]);
        return (leader !== shell.pid && factsOf(leader)[STATE] !== 'T') || undefined;
      });
      shell.pause(round % 10);
    }
    shell.press(CTRL_Z);
    shell.run('kill -9 %1');
    shell.until('the job to end', () => shell.run('jobs') === '' || undefined);
  }
});

session('Ctrl-C abandons the line, whatever it is doing', (shell) => {
  for (const command of ['while :; do :; done', 'read', 'x=$(sleep 60)', 'while :; do sleep 60; done', '(while :; do :; done)']) {
    shell.start(`echo star""ted; ${command}; echo skipped`);
    shell.pause(300);
    assert.is(shell.press(CTRL_C), '^C\n', command);
    assert.is(shell.run('echo $?'), '130\n', command);
  }
});

session('changes are told before the prompt, or at once under set -b', (shell) => {
  shell.run('mkfifo gate');
  const pid = shell.startInBackground('{ read < gate; exit 3; }');
  assert.is(shell.run(`echo > gate; while kill -0 ${pid} 2> /dev/null; do :; done`),
    '[1]+  Exit 3                  { read < gate; exit 3; }\n');
  shell.awaitState(shell.startInBackground('cat'), 'T');
  assert.match(shell.run('sleep 0; jobs -l; kill -9 %1; wait -f %1'), /\[1\]\+ +\d+ Stopped \(tty input\) +cat\n/);
  shell.run('set -b');
  process.kill(shell.startInBackground('sleep 60'), 'SIGTERM');
  shell.readUntil(/\[\d\]\+ {2}Terminated {14}sleep 60/);
});

session('modes survive a job that exits, but not one that is killed', (shell) => {
  const check = 'stty -a | grep -o -- "-*ixon"';
  assert.is(shell.run(`sh -c 'stty -ixon; kill -9 $$'; ${check}`), 'Killed\nixon\n');
  assert.is(shell.run(`stty -ixon; ${check}`), '-ixon\n');
  assert.is(shell.run('./missing; kill -TERM $$; kill -QUIT $$; kill -TSTP $$; echo alive').split('\n')[1], 'alive');
  shell.write('exit\n');
  shell.wait();
  assert.ok(echoes(getModes(shell.terminal)));
});

session('exit warns of jobs once, and leaves none stopped', (shell) => {
  const pid = shell.startInBackground('sleep 60');
  assert.is(shell.run('shopt -s checkjobs; exit'), 'exit\nThere are running jobs.\n[1]+  Running                 sleep 60 &\n');
  shell.run('shopt -u checkjobs; kill -STOP %1; wait %1');
  assert.is(shell.press(CTRL_D), 'exit\nThere are stopped jobs.\n');
  shell.write(CTRL_D);
  shell.wait();
  shell.awaitState(pid, 'Z');
});

session('a hangup is passed on to the jobs that have not been disowned', (shell) => {
  const [spared, hit] = [shell.startInBackground('sleep 60'), shell.startInBackground('sleep 61')];
  shell.run('disown -h %1');
  process.kill(shell.pid, 'SIGHUP');
  assert.is(shell.wait() & 0x7f, 1);
  shell.awaitState(hit, 'Z');
  assert.is.not(factsOf(spared)[STATE], 'Z');
  process.kill(spared);
});

session('a shell within a shell can be suspended, and hands the terminal back', (shell) => {
  assert.is(shell.run(`${executable} --norc -i`), '');
  assert.match(shell.run('suspend'), /\[1\]\+ {2}Stopped/);
  shell.run('fg');
  assert.is(shell.run('exit 7'), 'exit\n');
  assert.is(shell.run('echo $?'), '7\n');
});

test.run();
