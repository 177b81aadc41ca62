import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { HistoryList, parseHistoryLimit, type RecordingRules } from '../../host/editor/history/list.ts';
import { runBash } from './support/bash.ts';
import { onReference } from './support/rig.ts';

function matches(pattern: string, line: string): boolean {
  const source = pattern.replace(/\\?./g, (piece) => (piece === '*' ? '.*' : '[]'.includes(piece) ? piece : piece.at(-1)!.replace(/\W/, '\\$&')));
  return new RegExp(`^${source}$`).test(line);
}

/** Each command is its lines, joined by newlines. */
function record(commands: string[], given: Partial<RecordingRules>): string[] {
  const rules = { cmdhist: true, lithist: false, matches, ...given };
  if (onReference) {
    const options = (['cmdhist', 'lithist'] as const).map((name) => `shopt -${rules[name] ? 's' : 'u'} ${name}`).join('; ');
    const input = [`${options}; trap 'HISTTIMEFORMAT=@@ history' EXIT; history -c`, ...commands].join('\n') + '\n';
    const { stdout } = runBash(['--norc', '--noediting', '-i'], input, { HISTCONTROL: rules.control ?? '', HISTIGNORE: rules.ignore ?? '' });
    return stdout.slice(0, -1).split(/\n? +\d+ {2}@@/).slice(1);
  }
  const history = new HistoryList();
  for (const [first, ...rest] of commands.map((command) => command.split('\n'))) {
    history.record(first, rules);
    for (const line of rest) history.recordContinuation(line, rules);
  }
  return history.entries.map((entry) => entry.line);
}

const FILTERS: [Partial<RecordingRules>, string[], string[]][] = [
  [{}, [': a', ': a', '', ' : b'], [': a', ': a', ' : b']],
  [{ control: 'ignorespace' }, [': a', ': a', ' : b'], [': a', ': a']],
  [{ control: 'x:ignoredups' }, [': a', ': a', ' : b', ': a'], [': a', ' : b', ': a']],
  [{ control: 'ignoreboth' }, [': a', ': a', ' : b'], [': a']],
  [{ control: 'erasedups' }, [': a', ': b', ': a'], [': b', ': a']],
  [{ control: 'ignorespace' }, [': a', ' {\n:\n}'], [': a']],
  [{ control: 'ignorespace' }, ['{\n :\n}'], ['{  :; }']],
  [{ ignore: 'true*:false' }, ['true x', 'false', 'false x'], ['false x']],
  [{ ignore: '&' }, [': *', ': *', ': a'], [': *', ': a']],
  [{ ignore: '[:x] a:*\\&' }, [': a', ': b', ': &'], [': b']],
  [{ cmdhist: false }, ['{\n:\n}'], ['{', ':', '}']],
  [{ lithist: true }, ['if :\nthen :\nfi'], ['if :\nthen :\nfi']],
];

for (const [rules, commands, expected] of FILTERS) test(JSON.stringify([rules, commands]), () => assert.equal(record(commands, rules), expected));

const JOINED = [
  ['if :\nthen\n:\nelif :\nthen :\nelse\n:\nfi', 'if :; then :; elif :; then :; else :; fi'],
  ['for i in 1\ndo\n: do\ndone', 'for i in 1; do : do; done'],
  ['for i\nin 1; do :\ndone', 'for i in 1; do :; done'],
  ['for i\ndo :\ndone', 'for i;do :; done'],
  ['for ((;0;))\ndo :\ndone', 'for ((;0;)); do :; done'],
  [': |\n: &&\n: ||\n:', ': | : && : || :'],
  ['f()\n{\n:\n}', 'f() { :; }'],
  ['function f\n{\n:\n}', 'function f { :; }'],
  ['case x\nin\na)\n:\n;;\n(b) : ;;\nesac', 'case x in a) :; ;; (b) : ;; esac'],
  ['{\n(:)\n(\n:\n)\n}', '{ (:); ( :; ); }'],
  ['{ a=(1\n2\n)\n}', '{ a=(1 2 ); }'],
  [': "a\n\nb" \'c\nd\'', ': "a\n\nb" \'c\nd\''],
  [': $(:\n:)', ': $(:\n:)'],
  [': a\\\nb', ': ab'],
  [': <<E\nit\'s\nE', ': <<E\nit\'s\nE\n'],
  ['{ : <<-"E"\nx\n\tE\n}', '{ : <<-"E"\nx\n\tE\n }'],
  ['{ : # note\n}', '{ : # note\n}'],
  ['{ :\n# note\n}', '{ :\n}'],
  ['{ :\n\n}', '{ :;  }'],
  ['{ : $((1 << 2))\n[[ a < b &&\nc ]]\n}', '{ : $((1 << 2)); [[ a < b && c ]]; }'],
];

for (const [command, expected] of JOINED) test(JSON.stringify(command), () => assert.equal(record([command], {}), [expected]));

test('the limit drops the oldest entries', () => {
  const history = new HistoryList();
  history.setLimit(2);
  for (const line of 'abc') history.record(line, { cmdhist: true, lithist: false, matches });
  assert.equal([history.base, history.nextNumber, history.entries.map((entry) => entry.line)], [2, 4, ['b', 'c']]);
});

test('only a number that is not negative is a limit', () => {
  assert.equal(['5', ' 0 ', '-1', '', 'x', '5x', undefined].map(parseHistoryLimit), [5, 0, ...Array(5).fill(Infinity)]);
});

test.run();
