import * as assert from 'uvu/assert';
import { EDITING, sessions } from './session.ts';

sessions('prompts', [
  ['an interactive shell has its own options and variables', { rc: 'alias hi="echo hello"' }, [
    ['echo $- $HISTSIZE $HISTFILESIZE ${HISTFILE#$HOME} $MAILCHECK $LINES $COLUMNS\r', 'himBHs 500 500 /.bash_history 60 24 80\n'],
    ['hi\r', 'hello\n'],
  ]],
  ['PS0 to PS4 and their escapes', { files: { 'a/b/file': '' } }, (shell) => {
    shell.check([String.raw`cd a/b; PS0='go \#\n' PS1='\[\e[1m\]\! \# \w \W \j \l \s-\v $((6*7))\[\e[m\]: ' PS2='\!+ '` + '\r', '']);
    shell.readUntil(`\x1b[1m2 2 ~/a/b b 0 ${shell.name.split('/').at(-1)} bash-5.2 42\x1b[m: `);
    shell.check(['echo "a\r', '']);
    shell.readUntil('2+ ');
    shell.check(['b"\r', 'go 2\na\nb\n'], ['PS0= PS3="pick: " PS4="[\\W] "; (set -x; :)\r', 'go 3\n[b] :\n']);
    shell.press('select x in one; do echo "got $x"; break; done\r', '1) one\r\npick: ');
    shell.press('1\r', 'got one');
  }],
  ['PROMPT_COMMAND sees the last status and leaves it alone', {}, [
    ['PROMPT_COMMAND=\'echo "[$?]"; false\'; (exit 3)\r', '[3]\n'],
    ['\r', '[3]\n'],
    ['PS1=\'$(exit 9)$ \'; PROMPT_COMMAND=("echo a" false \'echo "b$?"\'); true | (exit 4)\r', 'a\nb4\n'],
    ['if true\r', ''],
    ['then echo $?; fi\r', '0\na\nb0\n'],
    ['PROMPT_COMMAND=fi; unset "PROMPT_COMMAND[1]" "PROMPT_COMMAND[2]"\r', /^bash: PROMPT_COMMAND: line \d: syntax error near unexpected token `fi'\n/],
  ]],
  ['errors return to the prompt', {}, [
    ['echo a; fi\r', "bash: syntax error near unexpected token `fi'\n"],
    ['echo $?; echo ${nothing?}; echo not reached\r', '2\nbash: nothing: parameter not set\n'],
    ['PS1=\'$((1/0)) \'\r', /^bash: 1\/0: division by 0/],
    ['PS1="$ "; echo alive\r', 'alive\n'],
  ]],
  ['Ctrl-D within quotes returns to the prompt', { differs: 'bash 5.2.15 hangs' }, [
    ['echo "open\r', ''], ['\x04', /unexpected EOF while looking for matching `"'\n/], ['echo $?\r', '2\n'],
  ]],
  ['Ctrl-D ends a here-document', {}, [
    ['cat <<E\r', ''], ['text\r', ''], ['\x04', /delimited by end-of-file.*\ntext\n$/], ['echo still here\r', 'still here\n'],
  ]],
  ['a trapped Ctrl-C drops the line too', { rc: 'trap "echo trapped" INT' }, (shell) => {
    shell.press('half', 'half');
    shell.press('\x03', 'trapped');
    shell.untilPrompt();
    shell.check(['echo $?\r', '130\n']);
  }],
  ['Ctrl-C drops the line, and the command that it continues', {}, (shell) => {
    shell.check(['for i in 1\r', '']);
    shell.press('do echo never', 'never');
    shell.press('\x03', /\^C.*\n/s);
    shell.untilPrompt();
    shell.check(['echo $?\r', '130\n']);
  }],
  ['Ctrl-D leaves, unless IGNOREEOF says otherwise', { rc: 'IGNOREEOF=2; trap "echo bye" EXIT' }, (shell) => {
    const refusal = /^\n?Use "exit" to leave the shell.\n$/;
    shell.check(['\x04', refusal], ['(exit 7)\r', ''], ['\x04', refusal], ['\x04', refusal]);
    shell.press('\x04', 'exit\r\nbye\r\n');
    assert.is(shell.wait(), 7 << 8);
  }],
  ['Ctrl-D within a compound command leaves too', {}, (shell) => {
    shell.check(['if true\r', '']);
    shell.press('\x04', 'bash: syntax error: unexpected end of file\r\nexit\r\n');
    assert.is(shell.wait(), 2 << 8);
  }],
  ['TMOUT ends an idle shell', {}, (shell) => {
    shell.press('TMOUT=1\r', 'timed out waiting for input: auto-logout');
    assert.is(shell.wait(), 0);
    assert.ok(shell.hasOriginalModes);
  }],
  ['new mail is announced once', { files: { box: '', other: '' }, rc: 'MAILCHECK=0 MAILPATH=\'box:other?post in $_\'' }, [
    ['echo letter >> box; touch -md "1 hour" box\r', /^You have (new )?mail in \S*box\n$/],
    ['\r', ''],
    ['echo letter >> other; touch -md "1 hour" other\r', /^post in \S*other\n$/],
  ]],
  ['a trap runs while a line is being edited', { rc: 'trap "echo trapped" ALRM', differs: 'bash sometimes puts it off' }, (shell) => {
    shell.press('echo ke', 'ke');
    process.kill(shell.pid, 'SIGALRM');
    shell.readUntil('trapped');
    shell.check(['pt\r', 'kept\n']);
  }],
  ['LINES and COLUMNS follow the window', {}, (shell) => {
    shell.press('a', 'a');
    shell.resize(30, 100);
    shell.readUntil('$ a');
    shell.check(['\x15echo $LINES $COLUMNS; stty cols 70; echo $COLUMNS\r', '30 100\n70\n']);
  }],
  ['autocd and cdspell', { files: { 'projects/wabash/file': '' }, rc: 'shopt -s autocd cdspell' }, [
    ['projects\r', 'cd -- projects\n'],
    ['cd ../projcets/wabsh; echo ${PWD#$HOME}\r', '../projects/wabash\n/projects/wabash\n'],
    ['cd nowhere\r', 'bash: cd: nowhere: No such file or directory\n'],
  ]],
  ['a login shell reads its profile and its logout file', {
    args: ['--login'], files: { '.bash_profile': 'PS1="in: "', '.bash_logout': 'echo "left with $?"' },
  }, (shell) => {
    shell.readUntil('in: ');
    shell.press('false; exit 3\r', /logout\r\nleft with \d/);
    assert.is(shell.wait(), 3 << 8);
  }],
  ['--sandbox has a prompt too', { args: ['--sandbox', '--norc'], differs: 'bash has no sandbox' }, (shell) => {
    shell.untilPrompt();
    shell.check(['touch made; echo ma\t$COLUMNS\r', 'ma80\n'], ['echo ma\t\r', 'made\n']);
    shell.write('exit 5\r');
    assert.is(shell.wait(), 5 << 8);
    assert.ok(shell.hasOriginalModes);
  }],
  ['--noediting leaves editing to the terminal', { args: ['--noediting'] }, (shell) => {
    shell.readUntil('$ ');
    shell.press('echo "$((1+1))x\x7f\r', '> ');
    shell.press('"; sleep 0; history 1\r', /2\r\n\r\n +1 {2}echo.*\$ /s);
    shell.press('TMOUT=1\r', 'auto-logout');
    assert.not.ok(shell.output.includes(EDITING));
  }],
]);
