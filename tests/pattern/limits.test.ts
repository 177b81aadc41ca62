// Faulty, hostile and very many regular expressions.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { RegexLimitError, RegexSyntaxError, type Regex } from '../../host/core/regex.ts';
import { compileRegex, coreExports } from '../support/regex.ts';

const extended = (patterns: string | string[]): Regex => compileRegex(patterns, { syntax: 'extended', utf8: true });

const FAULTS: [syntax: 'basic' | 'extended', message: string, patterns: string[]][] = [
  ['extended', 'Unmatched ( or \\(', ['(a', '((a)|b']],
  ['basic', 'Unmatched ) or \\)', ['a\\)']],
  ['extended', 'Unmatched [, [^, [:, [., or [=', ['[a', '[]', '[[:alpha]', '[a-']],
  ['basic', 'Unmatched \\{', ['a\\{1']],
  ['extended', 'Invalid content of \\{\\}', ['a{}', 'a{2,1}', 'a{x}']],
  ['extended', 'Invalid preceding regular expression', ['*a', 'a|+b', '(?a)', '^*', '{1}']],
  ['extended', 'Invalid range end', ['[z-a]', '[a-c-e]', '[[:alpha:]-z]']],
  ['extended', 'Invalid character class name', ['[[:nope:]]', '[[:word:]]']],
  ['extended', 'Invalid collation character', ['[[.ab.]]']],
  ['extended', 'Invalid back reference', ['\\1', '(a\\1)', '(a)|\\1']],
  ['extended', 'Trailing backslash', ['a\\']],
  ['basic', 'character class syntax is [[:space:]], not [:space:]', ['[:digit:]']],
  ['extended', 'Regular expression too big', ['a{32768}', '(a{9999}){9999}', '('.repeat(50_000), `a${'*'.repeat(50_000)}`]],
];

for (const [syntax, message, patterns] of FAULTS) {
  test(message, () => {
    const isExpected = (error: Error): boolean => error instanceof RegexSyntaxError && error.message === message;
    for (const pattern of patterns) assert.throws(() => compileRegex(pattern, { syntax, utf8: true }), isExpected, pattern.slice(0, 20));
  });
}

test('groups nest a thousand deep', () => {
  assert.equal(extended(`${'('.repeat(1000)}a${')+'.repeat(1000)}`).search('baa')?.slice(0, 2), [1, 3]);
});

test('ambiguous repetitions do not explode', () => {
  const run = 'a'.repeat(20_000);
  assert.is(extended('^(a|aa)+(a*)*[bc]').test(run), false);
  assert.equal(extended('(a*)*b|(a+)+c').search(`${run}c`), [0, 20_001, -1, -1, 0, 20_000]);
});

test('an automaton with more states than its cache holds still finds the match', () => {
  const noise = Array.from({ length: 9000 }, (_, index) => (index * 7919).toString(2)).join('');
  assert.equal(extended('1[01]{20}x').search(`${noise}1${'0'.repeat(20)}x`), [noise.length, noise.length + 22]);
});

test('a long list of words', () => {
  const regex = extended(Array.from({ length: 20_000 }, (_, index) => `w${index * 3}x`));
  assert.equal(regex.search('w1x w59996x w59997x'), [12, 19]);
});

test('back-references give up rather than run for ever', () => {
  const regex = extended('^(a*)*(a*)*\\1\\2b$');
  assert.throws(() => regex.test(`${'a'.repeat(60)}cb`), (error: Error) => error instanceof RegexLimitError);
  assert.is(regex.test('aab'), true);
});

test('expressions outlive their slots, collections and the growth of memory', () => {
  const first = extended('^(x+)y');
  const others = Array.from({ length: 3000 }, (_, index) => extended(`^a${index}$`));
  assert.ok(others.every((regex, index) => regex.test(`a${index}`) && !regex.test(`a${index + 1}`)));
  assert.equal(first.search('xxy'), [0, 3, 0, 2]);
  coreExports.memory.grow(1);
  assert.equal(first.search('xxy'), [0, 3, 0, 2]);
  assert.equal(first.search(`xy${'z'.repeat(6 << 20)}`), [0, 2, 0, 1]);
  assert.equal(first.search('xxxy'), [0, 4, 0, 3]);
});

test.run();
