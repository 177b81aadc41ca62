// Where regular expressions match. WABASH_REFERENCE=1 checks the first table against GNU sed.
import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeText, encodeText, toBytes } from '../../host/core/bytes.ts';
import type { RegexOptions } from '../../host/core/regex.ts';
import { compileRegex } from '../support/regex.ts';
import { onReference } from '../support/scripts.mjs';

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

function mark(flags: string, pattern: string, subject: string): string {
  const [extended, ignoreCase, multiline, bytewise] = [...'EIMC'].map((flag) => flags.includes(flag));
  const regex = compileRegex(encodeText(pattern), { syntax: extended ? 'extended' : 'basic', utf8: !bytewise, ignoreCase, multiline });
  if (onReference) {
    const groups = Array.from({ length: regex.groupCount }, (_, index) => `:\\${index + 1}`).join('');
    const script = `:a; $!{N;ba}; s#${pattern}#<&${groups}>#${flags.replace(/[BEC]/g, '')}`;
    const env = { ...process.env, LC_ALL: bytewise ? 'C' : 'C.UTF-8' };
    return spawnSync('sed', [extended ? '-E' : '-e', script], { input: subject, env, encoding: 'utf8' }).stdout;
  }
  const text = encodeText(subject);
  const bounds = regex.search(text);
  assert.is(regex.test(text), bounds !== null);
  if (!bounds) return subject;
  const groups = Array.from({ length: bounds.length / 2 }, (_, index) => text.slice(bounds[2 * index], bounds[2 * index + 1]));
  return decodeText(`${text.slice(0, bounds[0])}<${groups.join(':')}>${text.slice(bounds[1])}`);
}

for (const [flags, pattern, subject, marked] of MATCHES) {
  test(`${flags} ${pattern}`, () => assert.is(mark(flags, pattern, subject), marked));
}

const BOUNDS: [patterns: string | string[], options: Partial<RegexOptions>, subject: string, from: number, bounds: number[] | null][] = [
  ['^a', {}, 'aa', 1, null],
  ['\\<a', {}, 'aa a', 1, [3, 4]],
  ['a*$', {}, 'aaa', 2, [2, 3]],
  ['ab', {}, 'abab', 1, [2, 4]],
  ['', {}, 'a', 1, [1, 1]],
  ['', {}, 'a', 2, null],
  ['(a)|(b)', {}, 'b', 0, [0, 1, -1, -1, 0, 1]],
  ['a.b|a[^x]b', {}, 'a\xffb', 0, null],
  ['\xff+', {}, 'a\xff\xffb', 0, [1, 3]],
  ['a.b', {}, 'a\0b', 0, [0, 3]],
  [['a.', '[b]*'], { syntax: 'fixed' }, 'ab[b]*', 0, [2, 6]],
  [['(a)\\1', '(b)\\1'], {}, 'abb', 0, [1, 3, -1, -1, 1, 2]],
  [[], {}, 'a', 0, null],
  ['\\t[\\]\\n]\\/\\101\\x42\\y', { syntax: 'awk' }, '\t]/AB', 0, [0, 5]],
  ['+a{x', { syntax: 'awk' }, 'a+a{x', 0, [1, 5]],
  ['*a{1', { lenient: true }, '*a{1', 0, [1, 4]],
  ['\\{1\\}', { syntax: 'basic', lenient: true }, '{1}', 0, [0, 3]],
];

for (const [patterns, options, subject, from, bounds] of BOUNDS) {
  test(`${JSON.stringify(patterns)} from ${from}`, () => {
    assert.equal(compileRegex(patterns, { syntax: 'extended', utf8: true, ...options }).search(subject, from), bounds);
  });
}

const LINES: [pattern: string, block: string, lines: string[]][] = [
  ['b', 'ab\nc\nbb', ['ab', 'bb']],
  ['^$', '\na\n\n', ['', '']],
  ['x*', 'a\n\nb\n', ['a', '', 'b']],
  ['a\\sb', 'a\nb\na b\n', ['a b']],
  ['[^a]$', 'a\nab\nba\n', ['ab']],
  ['(.)\\1', 'ab\nbb\n', ['bb']],
  ['', '', []],
];

for (const [pattern, block, lines] of LINES) {
  test(`lines that match ${pattern}`, () => {
    const bounds = compileRegex(pattern, { syntax: 'extended', utf8: true }).matchingLines(toBytes(block));
    assert.equal(Array.from({ length: bounds.length / 2 }, (_, index) => block.slice(bounds[2 * index], bounds[2 * index + 1])), lines);
  });
}

test.run();
