import * as assert from 'uvu/assert';
import { EDITING, NOT_EDITING, sessions } from './session.ts';

sessions('editing at the prompt', [
  ['emacs mode: the kill ring, undo, arguments, search and paste', {}, [
    ['one two\x17\x01echo \x19 \r', 'two one\n'],
    ['echo kept\x17\x1f\r', 'kept\n'],
    ['echo \x1b3x\r', 'xxx\n'],
    ['\x12two\r', 'two one\n'],
    ['\x1b[200~echo "a\tb"\necho c\x1b[201~\r', 'a\tb\nc\n'],
    ['echo 日本é\u0301x\x02\x02\x7f\r', '日é\u0301x\n'],
  ]],
  ['a paste of 100 KB arrives whole', {}, [[`\x1b[200~x='${'wörd\r'.repeat(17_000)}'; echo \${#x}\x1b[201~\r`, '85000\n']]],
  ['keyboard macros', { differs: 'bash loses a key when they all arrive at once' }, [['echo \x18(ab\x18)\x18e\r', 'abab\n']]],
  ['vi mode', { rc: 'set -o vi' }, [
    ['echo one two three\x1bbbdw\r', 'one three\n'],
    ['\x1bk$bcwfour\r', 'one four\n'],
    ['set -o emacs\r', ''],
    ['cho back\x01e\r', 'back\n'],
  ]],
  ['a long line of wide characters wraps', { columns: 20 }, async (shell) => {
    shell.check(['本日は晴天なり本日は晴天なり\x01: \r', '']);
    assert.equal((await shell.screen()).slice(0, 2), ['$ : 本日は晴天なり本', '日は晴天なり']);
  }],
  ['inputrc and bind', { files: { '.inputrc': '$if Bash\n"\\C-xa": "echo from file"\n$else\n"\\C-xa": "no"\n$endif\n' } }, [
    ['\x18a\r', 'from file\n'],
    ['bind \'"\\C-xb": "echo bound"\'; (bind \'"\\C-xb": "subshell"\'; bind -s | grep -c subshell)\r', '1\n'],
    ['\x18b\r', 'bound\n'],
    ['bind "set editing-mode vi"; [[ -o vi ]] && echo vi\r', 'vi\n'],
  ]],
  ['bind -x reads and changes the line', {
    rc: 'f() { READLINE_LINE="echo [$READLINE_LINE] $READLINE_POINT $? end"; READLINE_POINT=5; }; bind -x \'"\\C-t": f\'',
  }, (shell) => {
    shell.check(['false\r', '']);
    shell.press('aé\x14', ' end');
    shell.check(['X\r', 'X[aé] 2 1 end\n'], ['echo ${READLINE_LINE-unset}\r', 'unset\n']);
  }],
  ['the line can be expanded, or handed to an editor', { rc: 'alias e="echo e"; v=value; VISUAL="sed -i s/old/new/"' }, [
    ['e $v\x1b\x05\x7f\r', 'e valu\n'],
    ['echo old\x18\x05', /echo new\nnew\n$/],
  ]],
  ['read -e', { files: { 'some file': '' } }, (shell) => {
    shell.press('read -e -i start -p "name: " a b; echo "<$a|$b>"\r', 'name: start');
    shell.press(' so\t\x01re\r', '<restart|some file>');
    shell.untilPrompt();
    shell.press('read -e -n 2 x; echo "<$x>"; echo "$(read -e -t 0.1 -p "$((1+1))?"; echo $?)"\r', EDITING);
    shell.press('ab', '<ab>');
    shell.readUntil(/2\?.*142/s);
  }],
  ['what is typed ahead goes to the program that reads it', {}, (shell) => {
    shell.press('head -c 3 | tr a-z A-Z\rabc\n', 'ABC');
  }],
  ['the terminal is put right when a signal ends the shell at its prompt', { differs: 'bash leaves it in editing mode' }, (shell) => {
    assert.not.ok(shell.hasOriginalModes);
    process.kill(shell.pid, 'SIGUSR2');
    shell.readUntil(NOT_EDITING);
    shell.wait();
    assert.ok(shell.hasOriginalModes);
  }],
]);
