// Deep input works up to the limits that docs/limits.md states, and past them gives a message that names one.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertResult, onReference, runShell, scripts } from '../support/scripts.mjs';

const nest = (opener, core, closer) => (levels) => opener.repeat(levels) + core + closer.repeat(levels);
const within = (before, inner, after = '') => (levels) => before + inner(levels) + after;

/** Each prints `ok`. */
const SHAPES = {
  groups: nest('{ ', 'echo ok', '; }'),
  subshells: nest('( ', 'echo ok', ' )'),
  conditions: nest('if ', 'echo ok', '; then :; fi'),
  cases: nest('case a in a) ', 'echo ok', ';; esac'),
  substitutions: within('echo ', nest('"$(echo ', 'ok', ')"')),
  parameters: within('echo ', nest('"${x:-', 'ok', '}"')),
  slices: within('x=0; : ', nest('${x:', '0', '}'), '; echo ok'),
  parentheses: within('((', nest('(1*', '1', ')'), ')) && echo ok'),
  subscripts: within('((', nest('a[', '0', ']'), ')) || echo ok'),
  brackets: within('[[ ', nest('( ', 'a', ' )'), ' ]] && echo ok'),
  patterns: within('[[ a = ', nest('@(', 'a', ')'), ' ]] && echo ok'),
  'regular expressions': within("r='", nest('(', 'a', ')'), "'; [[ a =~ $r ]] && echo ok"),
  prefixes: nest('command ', 'echo ok', ''),
  aliases: (levels) => `shopt -s expand_aliases; for i in {1..${levels}}; do BASH_ALIASES[a$i]=a$((i + 1)); done; alias a$i='echo ok'\na1`,
};
const NAMES_A_LIMIT = /^.*(limit|maximum nesting level).*\n$/;

for (const [name, shape] of Object.entries(SHAPES)) {
  if (onReference) break; // Bash has no such limits, and crashes instead.
  test(`1,000 levels of ${name}`, () => assertResult(runShell([], { input: shape(1000) }), 'ok\n'));
  test(`100,000 levels of ${name}`, () => assert.match(runShell([], { input: shape(100_000) }).stderr, NAMES_A_LIMIT));
}
test.run();

const tooDeep = (name) => ({ stderr: `${name}: calls nested deeper than the limit of 65536 levels\n`, status: 1, differs: 'bash crashes' });

scripts('recursion and size', [
  ['f() { if (($1)); then f $(($1 - 1)); else echo ${#FUNCNAME[@]}; fi; }; f 10000', { stdout: '10001\n', differs: 'bash runs out of stack' }],
  ['f() { f; }; f', tooDeep('environment: line 1: f')],
  ['x=\'eval "$x"\'; eval "$x"', tooDeep('bash: line 1: eval')],
  ['f() { x=$(f); }; f', tooDeep('environment: line 1: f')],
  ['echo a; echo b; printf -v x %2000000000s', { stdout: 'a\nb\n', stderr: /out of memory/, status: 2, differs: 'bash has no such limit' }],
  ['x=x; ((x))', { stderr: 'bash: line 1: ((: x: expression recursion level exceeded (error token is "x")\n', status: 1 }],
  [`[[ ${'0'.repeat(60)} = *(*(0)*(0))1 ]]`, { status: 1, differs: 'bash takes exponential time' }],
  [`: ${'{a,b}'.repeat(60)}`, { stderr: /brace expansion: more than the limit/, status: 1, differs: 'bash runs out of memory' }],
]);
