// less and vim, started from the prompt.
import { spawnSync } from 'node:child_process';
import * as assert from 'uvu/assert';
import { sessions, type Session } from '../interactive/session.ts';

const files = { text: Array.from({ length: 100 }, (_, index) => `line ${index + 1}\n`).join('') };

function assertUsualModes(shell: Session): void {
  shell.readUntil('$ ');
  shell.press('stty -a | grep -c -e " -echo " -e -icanon -e -opost; echo $((6*7))\r', /0\r\n42\r\n/);
  shell.untilPrompt();
}

/** A signal that comes while less is still drawing is not noticed until the next key. */
function untilLessWaits(shell: Session): void {
  const state = (): string => spawnSync('ps', ['-o', 'stat=,comm=', '-t', shell.name], { encoding: 'utf8' }).stdout;
  for (let tries = 0; !/^S\S* +less$/m.test(state()); tries++) assert.ok(tries < 1000, 'less never waited for a key');
}

sessions('full-screen programs', [
  ['less pages, stops, goes on and takes Ctrl-C for itself', { files }, (shell) => {
    shell.press('cat text | less; echo "status $?"\r', 'line 23');
    untilLessWaits(shell);
    shell.press('\x1a', /Stopped +cat text \| less/);
    assertUsualModes(shell);
    shell.press('fg; echo "status $?"\r', 'line 23');
    shell.press('G', '(END)');
    untilLessWaits(shell);
    shell.press('\x03', '\x07');
    shell.press('g', 'line 1\r');
    shell.press('q', 'status 0');
    assertUsualModes(shell);
  }],
  ['vim edits, stops, goes on and is killed', { files }, (shell) => {
    shell.press('vim.tiny -n -u NONE text\r', 'line 23');
    shell.press('dd\x1a', /Stopped +vim/);
    assertUsualModes(shell);
    shell.press('fg\r', 'line 24');
    shell.press(':w\r', 'written');
    shell.press(':!kill -KILL $PPID\r', 'Killed');
    assertUsualModes(shell);
    assert.ok(shell.file('text').startsWith('line 2\n'));
  }],
  ['fc hands a command to vim', { rc: 'FCEDIT="vim.tiny -n -u NONE"' }, (shell) => {
    shell.check(['echo before\r', 'before\n']);
    shell.press('fc\r', 'echo before');
    shell.press('wcwaf""ter\x1b:wq\r', 'after\r\n');
  }],
]);
