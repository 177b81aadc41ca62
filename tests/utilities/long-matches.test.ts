// Searches and calculations that take many turns: they give way to others, and go on from where they stopped.
import { commands } from '../support/utilities.ts';

const FILLER = 'aé '.repeat(200_000);
const LONG = `<${FILLER}>\n`;
const NO_PATIENCE = 'GNU may end first, or never';

commands('a search within one long line', [
  { run: ['grep', '-c', '<.*>'], stdin: LONG + LONG.slice(1), stdout: '1\n' },
  { run: ['grep', '-c', '<.*>$'], stdin: LONG + LONG.slice(1), stdout: '1\n' },
  { run: ['grep', '-ob', '<[^>]*>'], stdin: `x${LONG}`, stdout: `1:${LONG}` },
  { run: [['grep', '-ow', 'aé'], ['wc', '-l']], stdin: LONG, stdout: '200000\n' },
  { run: ['grep', '-oP', '<[^>]*\\K.'], stdin: LONG, stdout: '>\n' },
  { run: ['grep', '-cF', `${'a'.repeat(100)}b`], stdin: `${'a'.repeat(300)}\n${'a'.repeat(300)}b\n`, stdout: '1\n' },
  { run: ['sed', '-E', 's/(<).*( )(>)/\\3\\2\\1/'], stdin: LONG, stdout: '> <\n' },
  { run: ['sed', 's/é//g; y/a/b/'], stdin: LONG, stdout: `<${'b '.repeat(200_000)}>\n` },
  { run: ['sed', '-n', '/<.*>/,/<.*>/='], stdin: `a\n${LONG}b\n${LONG}c\n`, stdout: '2\n3\n4\n' },
  { run: ['sed', 's/^\\(a*\\)b\\1$/same/'], stdin: `${'a'.repeat(40_000)}b${'a'.repeat(40_000)}\n`, stdout: 'same\n', incomparable: NO_PATIENCE },
  { run: ['expr', `<${'a'.repeat(90_000)}>`, ':', '<a*\\(.\\)'], stdout: '>\n' },
]);

const [LARGE, LESSER] = [7n ** 20_000n, 3n ** 9_000n];

commands('expr with long numbers', [
  { run: ['expr', `${LARGE}`, '*', `-${LESSER}`], stdout: `${LARGE * -LESSER}\n` },
  { run: ['expr', `${LARGE}`, '/', `${LESSER}`], stdout: `${LARGE / LESSER}\n` },
  { run: ['expr', `-${LARGE}`, '%', `${LESSER}`], stdout: `${-LARGE % LESSER}\n` },
  { run: ['expr', `${LESSER}`, '-', `${LARGE}`], stdout: `${LESSER - LARGE}\n` },
]);

const AMBIGUOUS = `${'a'.repeat(60)}cb`;
const COSTLY = [
  "grep -E '^(a*)*(a*)*\\1\\2b$' f", "grep -P '^(a*)*(a*)*\\1\\2b$' f", "sed -E '/^(a*)*(a*)*\\1\\2b$/d' f",
  `expr ${AMBIGUOUS} : '\\(a*\\)*\\(a*\\)*\\1\\2b$'`, "sed -i ':a;ba' f",
];

commands('a costly search', [
  ...COSTLY.map((command) => ({
    run: ['bash', '-c', `${command} & for ((i = 0; i < 20000; i++)); do :; done; kill $!; wait $!; echo $? *`],
    files: { f: `${AMBIGUOUS}\n` }, stdout: '143 f\n', incomparable: NO_PATIENCE,
  })),
  {
    run: ['grep', '-E', '^(a*)*(a*)*\\1\\2b$'],
    stdin: AMBIGUOUS, stderr: 'grep: regular expression is too costly to match\n', status: 2, incomparable: NO_PATIENCE,
  },
  {
    run: ['grep', '-P', '^(a*)*(a*)*\\1\\2b$'],
    stdin: AMBIGUOUS, stderr: 'grep: exceeded the backtracking limit\n', status: 2, incomparable: NO_PATIENCE,
  },
]);
