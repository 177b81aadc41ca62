// Where regular expressions match.
import { commands, type Row } from '../support/utilities.ts';

/** Flags: Basic or Extended, I to ignore case, M for multiline, C for the C locale. The result marks the match, then lists groups. */
const MATCHES: [flags: string, pattern: string, subject: string, marked: string][] = [
  ['E', 'b+', 'abbbc', 'a<bbb>c'],
  ['E', 'a|ab|abc', 'xabcd', 'x<abc>d'],
  ['E', 'bcd|abcde|c', 'abcdx', 'a<bcd>x'],
  ['E', 'x*', 'abc', '<>abc'],
  ['E', 'a{2,3}', 'a aaaa', 'a <aaa>a'],
  ['E', 'a{,2}b', 'aaab', 'a<aab>'],
  ['E', 'ab+c', 'ab abbc', 'ab <abbc>'],
  ['E', '[0-9]+px', 'a rather long line, with 12 pt and then 345px', 'a rather long line, with 12 pt and then <345px>'],
  ['E', 'one|two|three|four|five|six|seven|sixteen|t.n', 'a sixteenth', 'a <sixteen>th'],
  ['E', '(^a|\\<b|bc|bcd$|c+|d|e|f|)x', 'abccx', 'ab<ccx:cc>'],
  ['E', '(a|ab)(c|bcd)(d*)', 'abcd', '<abcd:a:bcd:>'],
  ['E', '((a)|(b))*', 'ab', '<ab:b:a:b>'],
  ['E', '(a*)*b', 'aab', '<aab:aa>'],
  ['E', '(|a)(a*)', 'aa', '<aa:a:a>'],
  ['E', '(.+){0,2}', 'abc', '<abc:c>'],
  ['E', '([0-9]*\\.?){1,2}', '22', '<22:22>'],
  ['E', '^(.*)/(.*)$', 'a/b/c', '<a/b/c:a/b:c>'],
  ['E', ' +$', 'a b  ', 'a b<  >'],
  ['E', '^b|a$', 'a\nb', 'a\nb'],
  ['EM', '^b$', 'a\nb\nc', 'a\n<b>\nc'],
  ['EM', '\\`.*', 'ab\nc', '<ab>\nc'],
  ['E', 'a.b', 'a\nb', '<a\nb>'],
  ['E', '\\<is\\>', 'this is', 'this <is>'],
  ['E', '\\Bs\\b', 's is', 's i<s>'],
  ['E', '\\w+\\s\\W\\S', '- né_1 +x', '- <né_1 +x>'],
  ['E', '[]a-]+', 'x]-a', 'x<]-a>'],
  ['E', '[^]\\]+', ']\\ab', ']\\<ab>'],
  ['E', '[[:upper:][.-.][=x=]]+', 'aÉ-xy', 'a<É-x>y'],
  ['E', '.{2}$', 'a€😀', 'a<€😀>'],
  ['EC', '^.{3}$', '€', '<€>'],
  ['EC', '[[:alpha:]]+', 'éab', 'é<ab>'],
  ['EI', 'école [a-c]+', 'ÉCOLE AbD', '<ÉCOLE Ab>D'],
  ['EI', 'needle', 'a haystack of some length with a NeEdLe in it, and more', 'a haystack of some length with a <NeEdLe> in it, and more'],
  ['EI', '[^a][[:lower:]]', 'AaBC', 'Aa<BC>'],
  ['B', 'a+(b|c){1}?', 'a+(b|c){1}?', '<a+(b|c){1}?>'],
  ['B', '\\(a\\|b\\)\\+c\\{2\\}d\\?', 'abccc', '<abcc:b>c'],
  ['B', '*a\\(*b\\)', '*a*b', '<*a*b:*b>'],
  ['B', '^*a^$b$', '*a^$b', '<*a^$b>'],
  ['B', '\\(..*\\)\\1', 'xabababab', 'x<abababab:abab>'],
  ['B', '\\(a*\\)*b\\1', 'aabaa', '<aabaa:aa>'],
  ['BI', '\\(.\\)\\1', 'abBc', 'a<bB:b>c'],
  ['E', '(a)?b\\1', 'bb', 'bb'],
];

function marking([flags, pattern, subject, marked]: (typeof MATCHES)[number]): Row[] {
  const groupCount = pattern.split(flags.includes('E') ? '(' : '\\(').length - 1;
  const groups = Array.from({ length: groupCount }, (_, index) => `:\\${index + 1}`).join('');
  const modifiers = flags.replace(/[BEC]/g, '');
  const row = (command: string, stdout: string): Row => ({
    run: ['sed', flags.includes('E') ? '-E' : '-e', `:a; $!{N;ba}; ${command}`],
    env: flags.includes('C') ? { LC_ALL: 'C' } : {}, stdin: subject, stdout,
  });
  // An address only asks whether there is a match, which takes another path.
  return [row(`s#${pattern}#<&${groups}>#${modifiers}`, marked), row(`\\#${pattern}#${modifiers}d`, marked === subject ? subject : '')];
}

commands('the first match and its groups', MATCHES.flatMap(marking));

commands('the matches after the first', [
  { run: ['sed', 's/^a/-/g'], stdin: 'aa', stdout: '-a' },
  { run: ['sed', 's/\\<a/-/g'], stdin: 'aa a', stdout: '-a -' },
  { run: ['sed', '-E', 's/^aa|a*$/<&>/g'], stdin: 'aaab', stdout: '<aa>ab<>' },
  { run: ['sed', 's/ab/-/2'], stdin: 'abab', stdout: 'ab-' },
  { run: ['sed', '-E', 's/()/-/g'], stdin: 'a', stdout: '-a-' },
  { run: ['sed', '-E', 's/(a)|(b)/<\\1:\\2>/g'], stdin: 'ab', stdout: '<a:><:b>' },
]);

commands('odd bytes, lists of patterns, and dialects', [
  { run: ['grep', '-acE', 'a.b|a[^x]b'], stdin: Uint8Array.of(97, 255, 98), stdout: '0\n', status: 1 },
  { run: ['sed', '-E', 's/\\xff+/-/'], stdin: Uint8Array.of(97, 255, 255, 98), stdout: 'a-b' },
  { run: ['sed', 's/a.b/-/'], stdin: 'a\0b', stdout: '-' },
  { run: ['grep', '-obF', '-e', 'a.', '-e', '[b]*'], stdin: 'ab[b]*', stdout: '2:[b]*\n' },
  { run: ['grep', '-obE', '-e', '(a)\\1', '-e', '(b)\\1'], stdin: 'abb', stdout: '1:bb\n' },
  { run: ['grep', '-Lf', '/dev/null'], stdin: 'a', stdout: '(standard input)\n', status: 1 },
  { run: ['awk', '{ print match($0, /\\t[\\]\\n]\\/\\101\\x42\\y/), RLENGTH }'], stdin: '\t]/AB', stdout: '1 5\n', differs: 'it takes gawk' },
  { run: ['awk', '{ print match($0, /+a{x/), RLENGTH }'], stdin: 'a+a{x', stdout: '2 4\n', differs: 'it takes gawk' },
  { run: ['grep', '-obE', '*a{1'], stdin: '*a{1', stdout: '1:a{1\n', differs: 'GNU warns of the star' },
  { run: ['grep', '-ob', '\\{1\\}'], stdin: '{1}', stdout: '0:{1}\n' },
]);

const LINES: [pattern: string, block: string, lines: string[]][] = [
  ['b', 'ab\nc\nbb', ['ab', 'bb']],
  ['^$', '\na\n\n', ['', '']],
  ['x*', 'a\n\nb\n', ['a', '', 'b']],
  ['a\\sb', 'a\nb\na b\n', ['a b']],
  ['[^a]$', 'a\nab\nba\n', ['ab']],
  ['(.)\\1', 'ab\nbb\n', ['bb']],
  ['', '', []],
];

commands('the lines that match', LINES.map(([pattern, stdin, lines]) => ({
  run: ['grep', '-E', pattern], stdin, stdout: lines.map((line) => `${line}\n`).join(''), status: Number(lines.length === 0),
})));
