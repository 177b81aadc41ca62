import { scripts } from '../support/scripts.mjs';

/** Feeds lines to an interactive shell, whose prompts and echoes are left out. */
const typing = (...lines) => `bash --norc -i 2>/dev/null <<'END'\n${lines.join('\n')}\nEND`;

scripts('history and bind without a terminal', [
  [typing('echo a', 'fi', 'echo $? !:0', 'history -d 2', 'history -p !1:1 "x"', 'history -s put in', 'history', 'exit 4'), {
    stdout: 'a\n2 fi\na\nx\n    1  echo a\n    2  echo $? fi\n    3  history -d 2\n    4  put in\n    5  history\n', status: 4,
  }],
  [typing(': 1', ': 2', ': 3', 'history -d 2--2', 'history -d 9 || history -d x || history -ar || history -w f', 'history -c; history -r f; history -n f; history 2'),
    '    2  history -d 2--2\n    3  history -d 9 || history -d x || history -ar || history -w f\n'],
  ['echo "alias x=echo; v=rc" > rc; bash --rcfile rc -ic "x \\$v \\${-/m}; echo \\${u?}\nx next; history" 2>/dev/null', 'rc hiBHc\nnext\n'],
  ['set -o history -H\necho a\n!! b\n!none\nif :\nthen history\nfi\necho $HISTCMD; fc -l -1', {
    stdout: 'a\na b\n    1  echo a\n    2  echo a b\n    3  if :; then history; fi\n4\n3\t if :; then history; fi\n',
    stderr: 'echo a b\nbash: line 4: !none: event not found\n',
  }],
  ['seq 5 > f; HISTFILE=f; history -r; HISTSIZE=3; history | cut -c 8-; HISTFILESIZE=1; cat f; history x; history 1 2; echo skipped', {
    stdout: '3\n4\n5\n5\n', stderr: 'bash: line 1: history: x: numeric argument required\nbash: line 1: history: too many arguments\n', status: 1,
  }],
  ['exec 2>&1; set -o emacs; bind -m vi -x \'"q": ls\'; bind -X; bind -m vi -X; bind -q none; bind -m none; bind -u yank; bind -q yank', {
    stdout: '"q": "ls"\nbash: line 1: bind: `none\': unknown function name\nbash: line 1: bind: `none\': invalid keymap name\nyank is not bound to any keys.\n',
    status: 1,
  }],
  ['echo text | { read -e -i other -p prompt: x; echo $x; }', 'text\n'],
]);
