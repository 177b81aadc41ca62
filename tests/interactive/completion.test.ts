import fs from 'node:fs';
import * as assert from 'uvu/assert';
import { sessions } from './session.ts';

const files = { 'my file (1).txt': 'content\n', 'folder/inner': 'deep\n', 'hosts': '127.0.0.1 alpha.example\n', 'note-a': '', 'note-b': '' };

sessions('completion at the prompt', [
  ['commands, files, variables, users and hosts', { files, rc: 'my_own_function() { echo called; }; unusual_name=value; HOSTFILE=hosts' }, [
    ['my_own_f\t\r', 'called\n'],
    ['cat my\t\r', 'content\n'],
    ['cat "my\t\r', 'content\n'],
    ['cat fo\t\t\r', 'deep\n'],
    ['cat ~/fo\t\t $HOME/folder/i\t\r', 'deep\ndeep\n'],
    ['echo $unusual_\t\r', 'value\n'],
    ['echo ~roo\t\x1bb\\\r', /^~\\?root\/?\n$/],
    ['echo me@alph\t\r', 'me@alpha.example\n'],
    ['echo note*\x18*\r', 'note-a note-b\n'],
  ]],
  ['a second Tab lists the candidates', { files }, (shell) => {
    shell.press('echo no\t\t\t', /note-a +note-b/);
    shell.check(['b\r', 'note-b\n']);
  }],
  ['complete and compopt', {
    files, rc: `show() { printf '<%s>' "$@"; echo; }; complete -W 'start stop' show
      f() { compopt -o nospace; COMPREPLY=("$1,$2,$3,$COMP_CWORD,$(echo $COMP_POINT)"); false; }; complete -F f echo`,
  }, [
    ['show sta\tsto\t\r', '<start><stop>\n'],
    ['echo a b\t$?\r', 'a echo,b,a,2,80\n'],
  ]],
  ['dirspell and direxpand', { files, rc: 'shopt -s dirspell direxpand; place=folder' }, [
    ['echo fodler/i\t\r', /folder\/inner\n$/],
    ['echo $place/i\t\x01place=; \r', /folder\/inner\n$/],
  ]],
  ['Ctrl-C ends a completion function that hangs', {
    rc: 'f() { echo started; while :; do :; done; }; complete -F f x', differs: 'bash does not come back to its prompt',
  }, (shell) => {
    shell.press('x \t', 'started');
    shell.press('\x03', /\n.*\$ /s);
    shell.check(['echo back\r', 'back\n']);
  }],
  ['control characters in names are shown escaped', {}, (shell) => {
    for (const name of ['x\x1b[31ma', 'x\x1b[31mb']) fs.writeFileSync(`${shell.home}/${name}`, '');
    shell.press(': x\t\t\t', /x\^\[\[31ma +x\^\[\[31mb/);
    assert.not.ok(shell.output.includes('\x1b[31m'));
  }],
]);
