import fs from 'node:fs';
import * as assert from 'uvu/assert';
import { type Session, sessions } from './session.ts';

/** A program that says when it has the terminal, and then copies its input in capitals. */
const rc = 'alias shout=\'sh -c "echo rea\\dy; exec sed -u s/.*/\\\\\\\\U\\&/"\'';

function start(shell: Session, command: string): void {
  shell.press(`${command}\r`, 'ready\r\n');
}

/** Types a key that sends a signal, and returns what is printed before the next prompt. */
function signal(shell: Session, key: string): string {
  shell.write(key);
  return shell.untilPrompt();
}

function hasEnded(pid: number): true | undefined {
  try {
    return / Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1')) || undefined;
  } catch {
    return true;
  }
}

sessions('job control at the prompt', [
  ['a job has its own process group, and the terminal', {}, [
    ['cut -d " " -f 1,5,8 /proc/self/stat > ids; read pid group owner < ids; echo $((pid == group && group == owner && group != $$))\r', '1\n'],
  ]],
  ['Ctrl-Z, bg, fg and Ctrl-C', { rc }, (shell) => {
    start(shell, 'shout');
    assert.match(signal(shell, '\x1a'), /^\^Z\n\[1\]\+ {2}Stopped +sh -c/);
    shell.check(['echo $?\r', '148\n'], ['bg; wait %1; jobs\r', /^\[1\]\+ sh -c.* &\n.*\[1\]\+ {2}Stopped/s]);
    shell.press('fg\r', /sh -c.*\r\n/);
    shell.press('again\r', 'AGAIN');
    assert.match(signal(shell, '\x03'), /\^C\n$/);
    shell.check(['echo $?; jobs\r', '130\n']);
  }],
  ['Ctrl-C ends a loop of builtins, a loop of programs, and read', { rc }, (shell) => {
    for (const command of ['echo rea\\dy; while :; do :; done', 'while :; do shout; done', 'echo rea\\dy; read', '(echo rea\\dy; while :; do :; done)']) {
      start(shell, `${command}; echo not reached`);
      assert.is(signal(shell, '\x03'), '^C\n', command);
      shell.check(['echo $?\r', '130\n']);
    }
  }],
  ['Ctrl-Z stops a subshell of builtins', {}, (shell) => {
    start(shell, '(echo rea\\dy; until [[ -e go ]]; do :; done; echo went)');
    assert.match(signal(shell, '\x1a'), /Stopped +\( echo/);
    shell.check([': > go; fg\r', /\nwent\n$/]);
  }],
  ['jobs that end are announced before a prompt, or at once under set -b', {}, (shell) => {
    shell.check(['mkfifo f; sh -c "read x < f; exit 3" &\r', /^\[1\] \d+\n$/], [': > f; while [[ -e /proc/$! ]]; do :; done\r', /^\[1\]\+ {2}Exit 3 +sh -c/]);
    const [pid] = /\d+(?=\n)/.exec(shell.enter('set -b; sleep 100 &\r'))!;
    shell.press('echo ke', 'ke');
    process.kill(Number(pid), 'SIGTERM');
    shell.readUntil(/Terminated +sleep 100/);
    shell.check(['pt\r', 'kept\n']);
  }],
  ['the first exit warns of stopped jobs', { rc }, (shell) => {
    start(shell, 'shout');
    signal(shell, '\x1a');
    shell.check(['\x04', /exit\nThere are stopped jobs.\n$/]);
    shell.press('\x04', 'exit');
    shell.wait();
  }],
  ['a hangup reaches the jobs that were not spared', {}, (shell) => {
    const [doomed, spared] = shell.enter('sleep 100 & sleep 100 & disown -h\r').match(/\d+(?=\n)/g)!.map(Number);
    try {
      process.kill(shell.pid, 'SIGHUP');
      shell.wait();
      shell.until('the end of the job', () => hasEnded(doomed));
      assert.not.ok(hasEnded(spared));
    } finally {
      process.kill(spared, 'SIGKILL');
    }
  }],
  ['the modes come back after a job that is stopped or killed, and stay after stty', {}, (shell) => {
    const echoes = 'stty -a | grep -o -- " -\\?echo "\r';
    shell.check(['sh -c \'stty raw -echo; kill -KILL $$\'\r', /Killed/], [echoes, ' echo \n']);
    shell.check(['sh -c \'stty raw -echo; kill -STOP $$\'\r', /Stopped/], [echoes, ' echo \n'], ['kill -KILL %1; wait; stty -echo\r', /^/]);
    shell.check([echoes, / -echo \n/]);
  }],
]);
