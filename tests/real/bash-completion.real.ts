// Debian's bash-completion, with git and tar. WABASH_REFERENCE=1 checks the expectations against bash.
import * as assert from 'uvu/assert';
import { type Session, sessions } from '../interactive/session.ts';

const setting = {
  files: {
    'my file.txt': '', 'my folder/a b.tar': '', 'my folder/other': '', 'src/main.c': '', 'Makefile': '',
    '.inputrc': 'set completion-query-items 0\nset page-completions off\nset completion-ignore-case on\n',
  },
  rc: `. /usr/share/bash-completion/bash_completion
    bind -x '"\\C-t": echo "<$READLINE_LINE>"; READLINE_LINE='`,
};

/** Keys, and the line that they leave. */
const LINES = [
  ['git chec\t', 'git checkout '],
  ['git checkout top\t', 'git checkout topic '],
  ['git log --onel\t', 'git log --oneline '],
  ['git add sr\t\t', 'git add src/main.c '],
  ['tar --extr\t', 'tar --extract '],
  ['cat my\\ fo\ta\t', 'cat my\\ folder/a\\ b.tar '],
  ['cd my\t', 'cd my\\ folder/'],
  ['cd $HOME/sr\t', 'cd $HOME/src/'],
  ['ls my\\ fi\t', 'ls my\\ file.txt '],
  ['ls "my fi\t', 'ls "my file.txt" '],
  ["ls 'my fi\t", "ls 'my file.txt' "],
  ['ls ~/sr\t\t', 'ls ~/src/main.c '],
  ['ls makef\t', 'ls Makefile '],
  ['ls --colo\t', 'ls --color'],
  ['ls >Makef\t', 'ls >Makefile '],
  ['echo $BASH_VERSIO\t', 'echo $BASH_VERSION '],
  ['unknown-command sr\t', 'unknown-command src/'],
  ['time git chec\t', 'time git checkout '],
  ['kill -TER\t', 'kill -TERM '],
  ['export HISTFILES\t', 'export HISTFILESIZE='],
  ['find . -maxd\t', 'find . -maxdepth '],
  ['chown roo\t', 'chown root '],
];

function lineAfter(shell: Session, keys: string): string {
  const output = shell.press(`${keys}\x14`, /<.*>\r\n/);
  assert.not.match(output, 'bash: ', output);
  shell.readUntil('$ ');
  return /<(.*)>\r\n$/.exec(output)![1];
}

sessions('bash-completion', [
  ['it completes words', setting, (shell) => {
    shell.check(['git init -q -b main && git -c user.name=a -c user.email=a@b commit -q --allow-empty -m a && git branch topic\r', '']);
    assert.equal(LINES.map(([keys]) => `${keys} → ${lineAfter(shell, keys)}`).join('\n'), LINES.map((row) => row.join(' → ')).join('\n'));
  }],
  ['it lists commands and options', setting, (shell) => {
    shell.press('git ch\t\t\t', /checkout +cherry +cherry-pick/);
    assert.is(lineAfter(shell, ''), 'git che');
    shell.press('tar --\t\t', /--absolute-names.*--create.*--zstd/s);
  }],
]);
