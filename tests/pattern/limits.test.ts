// Faulty, hostile and very many regular expressions.
import { commands } from '../support/utilities.ts';

const OTHER_LIMITS = 'its limits are others';

/** sed stands in where grep lets a fault pass. */
const FAULTS: [command: 'grep -G' | 'grep -E' | 'sed -E', message: string, patterns: string[]][] = [
  ['grep -E', 'Unmatched ( or \\(', ['(a', '((a)|b']],
  ['grep -G', 'Unmatched ) or \\)', ['a\\)']],
  ['grep -E', 'Unmatched [, [^, [:, [., or [=', ['[a', '[]', '[[:alpha]', '[a-']],
  ['grep -G', 'Unmatched \\{', ['a\\{1']],
  ['sed -E', 'Invalid content of \\{\\}', ['a{}', 'a{2,1}', 'a{x}']],
  ['sed -E', 'Invalid preceding regular expression', ['*a', 'a|+b', '(?a)', '^*', '{1}']],
  ['grep -E', 'Invalid range end', ['[z-a]', '[a-c-e]', '[[:alpha:]-z]']],
  ['grep -E', 'Invalid character class name', ['[[:nope:]]', '[[:word:]]']],
  ['grep -E', 'Invalid collation character', ['[[.ab.]]']],
  ['grep -E', 'Invalid back reference', ['\\1', '(a\\1)', '(a)|\\1']],
  ['grep -E', 'Trailing backslash', ['a\\']],
  ['grep -G', 'character class syntax is [[:space:]], not [:space:]', ['[:digit:]']],
  ['grep -E', 'Regular expression too big', ['a{32768}', '(a{9999}){9999}', '('.repeat(50_000), `a${'*'.repeat(50_000)}`]],
];

commands('faults', FAULTS.flatMap(([command, message, patterns]) => patterns.map((pattern) => ({
  run: [...command.split(' '), '-f', 'f'],
  ...(command === 'sed -E'
    ? { files: { f: `/${pattern}/p` }, stderr: `sed: file f line 1: ${message}\n`, status: 1 }
    : { files: { f: pattern }, stderr: `grep: ${message}\n`, status: 2 }),
  differs: 'GNU words some of them otherwise',
}))));

const RUN = 'a'.repeat(20_000);
const NOISE = Array.from({ length: 9000 }, (_, index) => (index * 7919).toString(2)).join('');
const NEEDLE = `1${'0'.repeat(20)}x`;
const numbered = (count: number, line: (index: number) => string) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

commands('groups nest a thousand deep', [
  { run: ['sed', '-Ef', 'f'], files: { f: `s/${'('.repeat(1000)}a${')+'.repeat(1000)}/<\\1>/` }, stdin: 'baa', stdout: 'b<aa>', differs: OTHER_LIMITS },
]);

commands('ambiguous repetitions do not explode', [
  { run: ['grep', '-E', '^(a|aa)+(a*)*[bc]'], stdin: RUN, status: 1 },
  { run: ['sed', '-E', 's/(a*)*b|(a+)+c/<\\1:\\2>/'], stdin: `${RUN}c`, stdout: `<:${RUN}>`, differs: OTHER_LIMITS },
]);

commands('an automaton with more states than its cache holds still finds the match', [
  { run: ['grep', '-obE', '1[01]{20}x'], stdin: NOISE + NEEDLE, stdout: `${NOISE.length}:${NEEDLE}\n`, differs: OTHER_LIMITS },
]);

commands('very many patterns', [
  { run: ['grep', '-obEf', 'f'], files: { f: numbered(20_000, (index) => `w${index * 3}x`) }, stdin: 'w1x w59996x w59997x', stdout: '12:w59997x\n' },
  { run: ['sed', '-f', 'f'], files: { f: numbered(3000, (index) => `s/^a${index}$/a${index + 1}/`) }, stdin: 'a0\nb\na7\n', stdout: 'a3000\nb\na3000\n' },
]);

commands('a costly pattern still matches a short line', [
  { run: ['grep', '-E', '^(a*)*(a*)*\\1\\2b$'], stdin: 'aab\n', stdout: 'aab\n' },
]);
