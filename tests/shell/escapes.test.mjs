import { scripts } from '../support/scripts.mjs';

scripts('backslash escapes', [
  [
    String.raw`printf '%q ' $'\a\b\e\E\f\n\r\t\v' $'\\\'\"\?' $'\z\8' $'\101\1011\501' $'\x41\x414\xg' $'\x{41}\x{141}'`,
    String.raw`$'\a\b\E\E\f\n\r\t\v' \\\'\"\? \\z\\8 AA1A AA4\\xg AA `,
  ],
  [String.raw`printf '%q ' $'\ca\cZ\c?\c[' $'\c\\x' $'\c' $'a\0b' $'a\x00b'c $'a\c@b'`, String.raw`$'\001\032\177\E' $'\034x' \\c a ac a `],
  [String.raw`echo $'\u41\ue9\u20acx\U1F600 \u \Ug'`, 'Aé€x😀 \\u \\Ug\n'],
  [String.raw`LC_ALL=C; echo -e '\u41 \ue9 \U1f600'`, 'A \\u00E9 \\U0001F600\n'],
  [String.raw`echo -e '\0101 \101 \x41 \x \" \? \\ \z' 'end\'`, 'A \\101 A \\x \\" \\? \\ \\z end\\\n'],
  [String.raw`echo -e 'a\cb' c; echo d`, 'ad\n'],
  [String.raw`printf '\101 \0101 \x41 \" \? \c \z \045s\n' | cat -v`, 'A ^H1 A " ? \\c \\z %s\n'],
  [String.raw`printf '%b ' '\101' '\0101' '\"' 'a\tb' '%s'; printf '[%4b] [%.1b]' '\x41' '\x41B'`, 'A A \\" a\tb %s [   A] [A]'],
  [String.raw`printf '%s %3b %s' a 'b\cc' d e`, 'a   b'],
  [String.raw`printf '\x \u %b\n' '\U'`, {
    stdout: '\\x \\u \\U\n',
    stderr: 'bash: line 1: printf: missing hex digit for \\x\n'
      + 'bash: line 1: printf: missing unicode digit for \\u\n'
      + 'bash: line 1: printf: missing unicode digit for \\U\n',
  }],
]);
