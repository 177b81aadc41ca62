import { env } from '../support/jq.ts';
import { commands } from '../support/utilities.ts';

const BACKTRACKS = 'PCRE gives up on it';

/** Pattern, line, and the matches. */
const MATCHES = [
  ['(\\w)\\1', 'a bb cc', 'bb cc'], ['(?i)(?<x>a)\\k<x>\\g{-1}', 'aAa', 'aAa'], ['a+(?=b)b', 'aab ac', 'aab'], ['\\b(?!un)\\w+', 'undo it', 'it'],
  ['(?<=é|ab)\\d', 'é1 ab2 b3', '1 2'], ['(?<!\\$)\\b\\d+', '$10 20', '20'], ['<.+?>', '<a><b>', '<a> <b>'], ['a++a|(?>b+)b|c', 'aabbc', 'c'],
  ['\\d{2,3}?|x{2}|y{2,}', '123 xxx yyy', '12 xx yyy'], ['(a*)*b|(|c)+d', 'aab ccd', 'aab ccd'], ['[^\\W\\d]+|[]-]', 'a1-]', 'a - ]'],
  ['[[:upper:]\\x61-\\x{63}]+', 'AbcdE', 'Abc E'], ['\\p{Lu}\\p{Greek}.', 'Éα😀', 'Éα😀'], ['(?x) a + \\  b # note', 'aa b', 'aa b'],
  ['\\p{Cyrl}\\PL|\\p{N}', 'я! ½ яя', 'я! ½'], ['(?<=ab|c)d|(?<!xy)z', 'abd bd cd xyz z', 'd d z'], ['(?=(a))\\1b', 'ab', 'ab'],
  ['a(?i:b)c|(?i)d(?-i)e', 'aBc aBC De DE', 'aBc De'], ['\\Qa.*\\E+', 'abc a.**', 'a.**'], ['k=\\K\\S+|a{,', 'k=v a{,', 'v a{,'],
];

const FAULTY = ['(', ')', '[a', '*a', 'a{2,1}', '\\2', '[z-a]', '\\p{Nope}', '\\y', 'a\\', '(?z)', '[[:no:]]', '(a{999}){999}', '('.repeat(5000)];

commands('Perl expressions', [
  ...MATCHES.map(([pattern, line, found]) => ({
    run: [['grep', '-oP', pattern], ['paste', '-sd', ' ']], stdin: `${line}\n`, stdout: `${found}\n`,
  })),
  ...FAULTY.map((pattern) => ({
    run: ['grep', '-P', pattern], stderr: /^grep: .+\n$/, status: 2, differs: pattern.length > 9 ? 'its limits are others' : undefined,
  })),
  {
    run: ['grep', '-cP', '^(a+)+$|(x+x+)+y'],
    stdin: `${'a'.repeat(5000)}${'x'.repeat(5000)}\n`, stdout: '0\n', status: 1, incomparable: BACKTRACKS,
  },
  { run: ['jq', '-nc', '"a1b22" | [scan("(?<=[ab])\\\\d+(?!c)")], gsub("(?<d>\\\\d)\\\\1"; .d)'], stdout: '["1","22"]\n"a1b2"\n' },
  { run: ['grep', '-oP', "(?'n'a)(?P=n)\\Eb"], stdin: 'ab aab\n', stdout: 'aab\n' },
  { run: ['grep', '-P', '(?z)'], stderr: 'grep: unrecognized character after (? or (?-\n', status: 2 },
]);

// jq has a matcher of its own, in the host. Its dialect has neither `\g{-1}` nor `\PL`.
commands("jq's expressions", [
  ...MATCHES.filter(([pattern]) => !/\\g|\\PL/.test(pattern)).map(([pattern, line, found]) => ({
    run: ['jq', '-Rr', '--arg', 'p', pattern, '[match($p; "g").string] | join(" ")'],
    env, stdin: line, stdout: `${found}\n`,
    differs: /^\(\?<=\S*\|/.test(pattern) ? 'Oniguruma looks behind only for a fixed length' : undefined,
  })),
  ...FAULTY.map((pattern) => ({
    run: ['jq', '-n', '--arg', 'p', pattern, '"" | test($p)'], env, stderr: /Regex failure: .+\n$/, status: 5,
    differs: ['\\y', '(a{999}){999}'].includes(pattern) ? 'Oniguruma accepts it' : undefined,
  })),
]);
