// The prompt on the portable host.
import * as assert from 'uvu/assert';
import { sessions } from '../interactive/session.ts';

const portable = { env: { WABASH_HOST: 'portable' }, differs: 'it has job control' };

sessions('the prompt on the portable host', [
  ['editing, history and completion', { ...portable, files: { 'unique-name': 'inside\n' } }, [
    ['cho one\x01e\r', 'one\n'],
    ['\x1b[A two\r', 'one two\n'],
    ['cat uniq\t\r', 'inside\n'],
  ]],
  ['Ctrl-C drops a line and ends a program, but spares a job', portable, (shell) => {
    shell.enter('sleep 60 &\r');
    shell.press('half', 'half');
    shell.write('\x03');
    shell.untilPrompt();
    shell.press('sh -c "echo run\'\'ning; exec sleep 60"\r', 'running');
    shell.write('\x03');
    shell.untilPrompt();
    shell.check(['echo $?; kill $!; wait $! 2> /dev/null; echo $?\r', /^130\n(.*Terminated.*\n)?143\n/]);
  }],
  ['Ctrl-Z and fg say that there is no job control', portable, (shell) => {
    shell.press('sh -c "echo run\'\'ning; read line; echo got \\$line"\r', 'running');
    shell.press('\x1a', 'cannot suspend a program');
    shell.press('it\r', 'got it');
    shell.untilPrompt();
    shell.check(['fg\r', /no job control/]);
  }],
  ['the modes come back when Ctrl-C ends `read -s`', { ...portable, args: ['-c', 'read -s secret'] }, (shell) => {
    shell.until('silence', () => !shell.hasOriginalModes || undefined);
    shell.write('\x03');
    assert.is(shell.wait() & 0x7f, 2);
    assert.ok(shell.hasOriginalModes);
  }],
]);
