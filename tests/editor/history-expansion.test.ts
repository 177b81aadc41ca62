import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { type Expansion, type ExpansionOptions, HistoryExpander } from '../../host/editor/history/expansion.ts';
import { HistoryList } from '../../host/editor/history/list.ts';
import { runBash } from './support/bash.ts';
import { onReference } from './support/rig.ts';

const r = String.raw;
const EVENTS = ['echo "d e" f>g 2>&1 $(x y) <(z); w # c', 'solo', "ls /usr/x.tar.gz two it's'"];
const LAST = EVENTS[2];

function expandAll(lines: string[], options: ExpansionOptions = {}): Expansion {
  const history = new HistoryList();
  history.extend(EVENTS.map((line) => ({ line, time: 0 })));
  const expander = new HistoryExpander(history);
  return lines.map((line) => expander.expand(line, options)).at(-1)!;
}

/** Lines that are expanded in turn, and what the last gives. */
const EXPANSIONS: [string | string[], string][] = [
  ['!!', LAST], ['a!-2b', 'asolob'], ['!2', 'solo'], ['!so;x', 'solo;x'], ['!?ol?x', 'solox'], ['!?ol', 'solo'], ['a b !#:1', 'a b b'],
  [['!?ol?', '!??'], 'solo'], ['!?tw?%', 'two'], ['"!so"', '"solo"'], ['!l-1', 'ls /usr/x.tar.gz'],
  ['!^', '/usr/x.tar.gz'], ['!$', "it's'"], ['!:0', 'ls'], ['!!:1-2', '/usr/x.tar.gz two'], ['!!:2*', "two it's'"], ['!!:2-', 'two'],
  ['!!:3-', ''], ['!!:-1', 'ls /usr/x.tar.gz'], ['!!:2-$', "two it's'"], ['!2:*', ''], ['!2:$', 'solo'],
  ['!1:1-8', '"d e" f > g 2>&1 $(x y) <(z) ;'], ['!1:$', 'w'],
  ['!^:h', '/usr'], ['!^:t', 'x.tar.gz'], ['!^:r:r', '/usr/x'], ['!^:e', '.gz'], ['!2:e', 'solo'], ['!2:h', 'solo'],
  ['!$:q', r`'it'\''s'\'''`], ['!!:0-1:x', "'ls' '/usr/x.tar.gz'"], ['!2:q:s/o/0/', "'s0lo'"],
  ['!2:s/o/[&]/', 's[o]lo'], [r`!2:gs/o/\&/`, 's&l&'], ['!2:as,o,', 'sl'], ['!2:s/o/0/:&', 's0l0'], [r`!^:s/\//|`, '|usr/x.tar.gz'],
  ['!!:0-2:Gs/t/T/', 'ls /usr/x.Tar.gz Two'], [['!?ol?', '!2:s//_/'], 's_o'], ['^two^2^ x', "ls /usr/x.tar.gz 2 it's' x"],
  ['"\'!2\'"', '"\'solo\'"'], ['$(echo !2)', '$(echo solo)'], ['a#!2', 'a#solo'],
];
const UNCHANGED = ['! a', 'a!', 'a != b', r`\!!`, r`\\!!`, "'!!'", '"a!"', '$!', '${!a}', '[!a]', 'a #!!', r`$'\'!!'`, '"$(echo \'!!\')"', ' ^a^b'];
const FAILURES = [
  ['!nope:p', '!nope: event not found'], ['!9', '!9: event not found'], ['!-9', '!-9: event not found'], ['!?zz? x', '!?zz?: event not found'],
  ['!(x)', '!: event not found'], ['!!:9 x', ':9: bad word specifier'], ['!!:2-1:h', ':2-1: bad word specifier'],
  ['!2^', '^: bad word specifier'], ['!!:z', 'z: unrecognized history modifier'], ['!!:0:s/q/r/ x', ':s/q/r/: substitution failed'],
  ['^q^r', ':s^q^r: substitution failed'], ['!!:&', ':&: no previous substitution'],
];

for (const [input, expected] of [...EXPANSIONS, ...UNCHANGED.map((line) => [line, line])]) {
  const lines = [input].flat();
  test(lines.join(' then '), () => {
    if (onReference) {
      const script = 'set -H; for event in "${@:1:3}"; do history -s "$event"; done; history -p "${@:4}" | tail -n 1';
      return assert.is(runBash(['-c', script, 'bash', ...EVENTS, ...lines]).stdout, expected + '\n');
    }
    assert.equal(expandAll(lines), { kind: input === expected ? 'unchanged' : 'expanded', line: expected });
  });
}

for (const [line, message] of FAILURES) {
  test(`${line} fails`, () => {
    if (onReference) assert.match(runBash([], `set -H -o history; history -c\n: a b\n:\n${line}\n`).stderr, `: ${message}\n`);
    else assert.equal(expandAll([line]), { kind: 'failed', message });
  });
}

const WITH_OPTIONS: [string, ExpansionOptions, Expansion][] = [
  ['!2:p', {}, { kind: 'print', line: 'solo' }],
  ['!(x) !2', { extglob: true }, { kind: 'expanded', line: '!(x) solo' }],
  ['"!2" !2', { posix: true }, { kind: 'expanded', line: '"!2" solo' }],
  ["!2' !2", { openQuote: "'" }, { kind: 'expanded', line: "!2' solo" }],
  ["'!2'", { openQuote: '"' }, { kind: 'expanded', line: "'solo'" }],
  ['!!', { overlook: 1 }, { kind: 'expanded', line: 'solo' }],
  ['!2 @2 ;@2', { histchars: '@,;' }, { kind: 'expanded', line: '!2 solo ;@2' }],
  [',two,2', { histchars: '@,' }, { kind: 'expanded', line: "ls /usr/x.tar.gz 2 it's'" }],
  ['!2', { histchars: '' }, { kind: 'unchanged', line: '!2' }],
  ['a' + '!#'.repeat(40), {}, { kind: 'failed', message: 'history expansion: result too long' }],
  ['!2' + ':gs/o/oooo/'.repeat(40), {}, { kind: 'failed', message: 'history expansion: result too long' }],
];

for (const [line, options, expected] of WITH_OPTIONS) {
  test(`${line} ${JSON.stringify(options)}`, () => assert.equal(expandAll([line], options), expected));
}

test.run();
