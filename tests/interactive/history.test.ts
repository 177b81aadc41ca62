import fs from 'node:fs';
import * as assert from 'uvu/assert';
import { Session, sessions } from './session.ts';

const numbered = (count: number, lead: string): string[] => Array.from({ length: count }, (_, index) => `: ${lead} ${index}`);

function withSecondShell(first: Session, use: (second: Session) => void): void {
  const second = new Session(first.home);
  try {
    second.untilPrompt();
    use(second);
  } finally {
    second.close();
  }
}

sessions('history at the prompt', [
  ['expansion', { files: { '.bash_history': 'echo /a/b.c d\n' } }, [
    ['echo !:1:t:r !$\r', 'echo b d\nb d\n'],
    ['^b^x\r', 'echo x d\nx d\n'],
    ['!nothing\r', 'bash: !nothing: event not found\n'],
    ['!1:p\r', 'echo /a/b.c d\n'],
    ['cat <<E\r', ''], ['!!\r', ''], ['E\r', '!!\n'],
    ["echo '\r", ''], ["!!'\r", '\n!!\n'],
  ]],
  ['histverify and histreedit offer the line again', { rc: 'shopt -s histverify histreedit' }, [
    ['echo a\r', 'a\n'], ['!! b\r', ''], [' c\r', 'a b c\n'],
    ['echo !x\r', 'bash: !x: event not found\n'], ['\x7f\x7fy\r', 'y\n'],
  ]],
  ['the variables decide what is kept', { rc: 'HISTCONTROL=ignoreboth HISTIGNORE="true*" HISTSIZE=3' }, [
    [': 1\r', ''], [': 2\r', ''], [': 2\r', ''], [' : hidden\r', ''], ['true x\r', ''],
    ['for i in 1\r', ''], ['do :\r', ''], ['done\r', ''],
    ['(history -c); history\r', '    2  : 2\n    3  for i in 1; do :; done\n    4  (history -c); history\n'],
  ]],
  ['fc', {}, [
    ['echo one\r', 'one\n'],
    ['fc -s one=two\r', 'echo two\ntwo\n'],
    ['fc -e "sed -i s/o/0/2" 1 2\r', 'echo 0ne\n0ne\necho tw0\ntw0\n'],
    ['fc -lr -3\r', '4\t echo tw0\n3\t echo 0ne\n2\t echo two\n'],
    ['fc -ln -1\r', '\t fc -lr -3\n'],
  ]],
  ['control characters are shown escaped', { files: { '.bash_history': ': \x1b]0;title\x07\n' }, differs: 'bash lists them raw' }, (shell) => {
    shell.press('\x10', ': ^[]0;title^G');
    shell.check(['\x15history | wc -c; history 9; fc -l 1 1\r', /1 {2}: \^\[]0;title\^G\n.*\n1\t : \^\[]0;title\^G\n$/]);
    assert.not.ok(shell.output.includes('\x1b]0;'));
  }],
  ['it is saved at exit, with timestamps', { rc: 'HISTTIMEFORMAT="%Y "', files: { '.bash_history': '#100000000\nold\n' } }, (shell) => {
    shell.check(['history 2 | head -1\r', '    1  1973 old\n']);
    shell.write('exit\r');
    shell.wait();
    assert.match(shell.file('.bash_history'), /^#100000000\nold\n#\d+\nhistory 2 \| head -1\n#\d+\nexit\n$/);
  }],
  ['it is saved on a hangup', {}, (shell) => {
    shell.check([': before\r', '']);
    process.kill(shell.pid, 'SIGHUP');
    shell.wait();
    assert.is(shell.file('.bash_history'), ': before\n');
  }],
  ['it is saved before exec', {}, (shell) => {
    shell.write('exec true\r');
    shell.wait();
    assert.is(shell.file('.bash_history'), 'exec true\n');
  }],
  ['two shells that append and truncate at once lose nothing', {
    rc: 'HISTSIZE=-1 HISTFILESIZE=-1', files: { '.bash_history': numbered(500, 'old').join('\n') + '\n' }, differs: 'bash takes no lock',
  }, (first) => withSecondShell(first, (second) => {
    const shells = Object.entries({ first, second });
    for (const [name, shell] of shells) shell.write(` set +o history; history -c; for i in {0..99}; do history -s ": ${name} $i"; history -a; HISTFILESIZE=400; done\r`);
    for (const [, shell] of shells) shell.untilPrompt();
    const lines = first.file('.bash_history').split('\n');
    for (const [name] of shells) assert.equal(lines.filter((line) => line.startsWith(`: ${name}`)), numbered(100, name));
    assert.equal(lines.slice(0, 200), numbered(500, 'old').slice(300));
  })],
  ['a shell that is killed while saving leaves the file whole, and no lock', {
    rc: 'HISTSIZE=-1 HISTFILESIZE=-1', files: { '.bash_history': numbered(20_000, 'old').join('\n') + '\n' }, differs: 'bash takes no lock',
  }, (shell) => {
    const before = shell.file('.bash_history');
    shell.write('while :; do history -w; done\r');
    shell.until('a save in progress', () => fs.readdirSync(shell.home).find((name) => name.endsWith('.tmp')));
    process.kill(shell.pid, 'SIGKILL');
    shell.wait();
    withSecondShell(shell, (second) => second.check(['history -a\r', '']));
    assert.ok(shell.file('.bash_history').startsWith(before));
    assert.ok(shell.file('.bash_history').endsWith('\nhistory -a\n'));
  }],
]);
